import { numberOperand, type Program } from '../../program/ast.ts';
import { InputError } from '../../program/diagnostics.ts';
import { extensionOf, MAX_FILE_BYTES, type SourceFile } from '../../program/text.ts';
import { assemble, MOST_INSTRUCTIONS } from '../assembly/assembler.ts';
import { fileFormats, refuseFile } from '../assembly/formats.ts';
import { mapOperands } from '../assembly/layout.ts';
import { printInstructions } from '../assembly/printer.ts';
import type { FileFormats } from '../contract/hill.ts';
import { toHex } from '../parts/hex.ts';
import type { WordFormat } from './core/word.ts';
import { encodeProgram } from './language/operations.ts';
import { syntaxOf } from './language/syntax.ts';
import type { Version } from './version.ts';

export function imageOf(program: Program, { dialect }: Version, word: WordFormat): Uint8Array {
  const { bytes, faults } = encodeProgram(program, dialect, word);
  for (const { index, message } of faults) throw new InputError(`instruction ${index}: ${message}`);
  return bytes;
}

function codeInModule(file: SourceFile, version: Version, word: WordFormat): Uint8Array {
  if (file.bytes.length > MAX_FILE_BYTES) {
    refuseFile(file, `the file is over the limit of ${MAX_FILE_BYTES} bytes`);
  }
  const code = version.readModule(file.bytes, word);
  return code instanceof Uint8Array ? code : refuseFile(file, code.message);
}

/** The bytes that a file of either format loads, with no detour through a disassembly. */
export function codeInFile(file: SourceFile, version: Version, word: WordFormat): Uint8Array {
  if (extensionOf(file.name) === version.moduleExtension) return codeInModule(file, version, word);
  return imageOf(assemble(file, syntaxOf(version.dialect, word)).program, version, word);
}

export function formatsOf(version: Version, word: WordFormat, maxLength: number): FileFormats {
  const { dialect, sourceExtension, moduleExtension } = version;
  const syntax = syntaxOf(dialect, word);
  return fileFormats({
    syntax,
    sourceExtension,
    extension: moduleExtension,
    codeFormats: {
      [moduleExtension]: {
        encode: (program) => version.writeModule(imageOf(program, version, word), word),
        decode: (file) =>
          dialect.decode(codeInModule(file, version, word), word) ??
          refuseFile(file, `the program is over the limit of ${MOST_INSTRUCTIONS} instructions`),
      },
    },
    list(program) {
      const { resolved } = encodeProgram(program, dialect, word);
      const plain = mapOperands(program, (operand, _, index) =>
        resolved.has(index) ? numberOperand(operand.mode, Number(resolved.get(index))) : operand,
      );
      return printInstructions(plain, syntax);
    },
    image: (program) => ({ start: 0, hex: toHex(imageOf(program, version, word)) }),
    startsOf(program) {
      const { starts, bytes } = encodeProgram(program, dialect, word);
      return [...starts, bytes.length];
    },
    overLimit(program) {
      const { bytes, ends } = encodeProgram(program, dialect, word);
      const index = ends.findIndex((end) => end > maxLength * word.bytes);
      const words = Math.ceil(bytes.length / word.bytes);
      const message = `the program has ${words} words, over the hill's limit of ${maxLength}`;
      return index < 0 ? undefined : { index, message };
    },
  });
}
