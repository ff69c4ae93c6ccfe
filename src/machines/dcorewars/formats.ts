import type { Program } from '../../program/ast.ts';
import type { Warn } from '../../program/diagnostics.ts';
import { lookAlikeIn, QUIRK_NAMES, quirksOf } from '../../program/saved-form.ts';
import { decodeVerbatim, extensionOf, type SourceFile } from '../../program/text.ts';
import { fileFormats, refuseFile } from '../assembly/formats.ts';
import { Layout, lengthFault } from '../assembly/layout.ts';
import { printInstructions } from '../assembly/printer.ts';
import { bytesOfWords } from '../assembly/words.ts';
import type { FileFormats } from '../contract/hill.ts';
import { toHex } from '../parts/hex.ts';
import { decode, encode, recoverReferences, resolve } from './encoding.ts';
import { LARGEST_CORE } from './settings.ts';
import { syntax } from './syntax.ts';

const list = (program: Program): string[] => printInstructions(resolve(program), syntax);

/** Big-endian, as the original's Java writes an integer. */
const encodeImage = (program: Program): Uint8Array => bytesOfWords(encode(program), 'big');

export function readImage(file: SourceFile): Int32Array {
  const { buffer, byteOffset, length } = file.bytes;
  if (length % 4 !== 0) refuseFile(file, `${length} bytes are not a whole number of 4-byte words`);
  if (length > 4 * LARGEST_CORE) {
    refuseFile(file, `the image is over the limit of ${LARGEST_CORE} words`);
  }
  const view = new DataView(buffer, byteOffset, length);
  return Int32Array.from({ length: length / 4 }, (_, index) => view.getInt32(4 * index));
}

/** Names the first of each thing in a `.war` that the original assembler does not know. */
function warnOfOriginal(file: SourceFile, warn: Warn): void {
  const tell = (line: number, trouble: string): void => {
    const remedy = '"assemble FILE -o NEW.war" writes a file that it takes';
    const message = `the original assembler ${trouble}; ${remedy}`;
    warn({ file: file.name, line, message, portability: true });
  };
  for (const { kind, line } of quirksOf(file)) {
    if (kind !== 'crlf' && kind !== 'cr') tell(line, `may refuse ${QUIRK_NAMES[kind]}`);
  }
  const lines = decodeVerbatim(file).split('\n');
  const marks = [':', ...syntax.commentMarks];
  const marked = lines.findIndex((line) => marks.some((mark) => line.includes(mark)));
  if (marked >= 0) tell(marked + 1, 'has no labels or comments');
  const pasted = lines.findIndex(lookAlikeIn);
  if (pasted >= 0) tell(pasted + 1, `may refuse ${lookAlikeIn(lines[pasted])?.name}`);
}

export function createFormats(maxLength: number): FileFormats {
  const formats = fileFormats({
    syntax,
    sourceExtension: '.dcw',
    extension: '.war',
    codeFormats: {
      // The original assembler knows neither labels nor comments.
      '.war': { encode: (program) => new TextEncoder().encode(`${list(program).join('\n')}\n`) },
      '.dcb': { decode: (file) => decode(readImage(file)), encode: encodeImage },
    },
    list,
    image: (program) => ({ start: 0, hex: toHex(encodeImage(program)) }),
    overLimit: ({ instructions }) =>
      lengthFault(new Layout(instructions, () => 1), maxLength, 'words'),
  });
  return {
    ...formats,
    read(file, options) {
      const warrior = formats.read(file, options);
      if (options?.warn && extensionOf(file.name) === '.war') warnOfOriginal(file, options.warn);
      return { ...warrior, program: recoverReferences(warrior.program) };
    },
  };
}
