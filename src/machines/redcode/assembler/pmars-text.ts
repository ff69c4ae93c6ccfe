/** Warns where pMARS would trip over the way that a file is saved. */
import {
  findUndecodableLines,
  lookAlikeIn,
  QUIRK_NAMES,
  type Quirk,
  quirksOf,
} from '../../../program/saved-form.ts';
import { decodeVerbatim, type SourceFile } from '../../../program/text.ts';
import { OPCODES } from '../cell.ts';
import type { Expansion } from './expander.ts';
import type { Report } from './report.ts';
import { endOfCode, isContinued, type Source } from './source.ts';

const MAX_LINE_BYTES = 255;
const NON_ASCII = /\P{ASCII}/u;
const REMEDY = '"assemble FILE -o NEW.red" writes a file that it takes';

/**
 * pMARS copies such an EQU's text over the name without a terminator, so it reads the modifier
 * correctly only if both have the same length.
 */
function isUnterminatedOpcodeAlias(text: string): boolean {
  const [, name, alias, opcode] = /^\s*(\w+):?\s+equ\s+(([a-z]{3})\.\w+)$/i.exec(text) ?? [];
  return OPCODES.some((each) => each === opcode?.toUpperCase()) && name.length !== alias.length;
}

export function warnOfPmarsText(
  file: SourceFile,
  { preamble, header, secondHeader }: Source,
  { ending, skippedLines }: Expansion,
  report: Report,
): void {
  const texts = decodeVerbatim(file).split('\n');
  const tell = (line: number, trouble: string, column = 1): void =>
    report.warnOfPmars({ line, column }, `${trouble}; ${REMEDY}`);
  const lastLine = ending?.line ?? secondHeader ?? texts.length;

  const matters = ({ kind, line }: Quirk): boolean => {
    if (kind === 'crlf' || line > lastLine) return false;
    // It passes over whatever stands above the first ;redcode.
    return kind !== 'mark' || (header ?? 1) === 1;
  };
  for (const { kind, line } of quirksOf(file).filter(matters)) {
    const verb = kind === 'cr' || kind === 'ctrlZ' ? 'refuse or misread' : 'refuse';
    tell(line, `would ${verb} ${QUIRK_NAMES[kind]}`);
  }
  if (!header && preamble > 0)
    tell(1, "would read a mail's headers as code, with no ;redcode below");
  if (ending?.by === '"--"') tell(ending.line, "would refuse a mail's signature with no END above");

  for (let line = header ?? preamble + 1; line <= lastLine; line++) {
    const text = texts[line - 1];
    const found = skippedLines.has(line) ? undefined : lookAlikeIn(text.slice(0, endOfCode(text)));
    if (found) tell(line, `would refuse ${found.name}`, found.column);
    if (!skippedLines.has(line) && isUnterminatedOpcodeAlias(text)) {
      const trouble = 'would refuse a use of this EQU: put a space or a comment after the modifier';
      report.warnOfPmars({ line, column: text.length }, trouble);
    }
  }

  // It takes in the lines below END too, before it assembles any.
  const taken = texts.slice(0, secondHeader ?? (texts.at(-1) === '' ? -1 : undefined));
  const oneByteLines = findUndecodableLines(file);
  const encoder = new TextEncoder();
  let bytes = 0;
  for (const [at, text] of taken.entries()) {
    const isShort = oneByteLines.has(at + 1) || !NON_ASCII.test(text);
    bytes += isShort ? text.length : encoder.encode(text).length;
    if (bytes > MAX_LINE_BYTES) tell(at + 1, `would hang on a line over ${MAX_LINE_BYTES} bytes`);
    bytes = isContinued(text) && bytes <= MAX_LINE_BYTES ? bytes - 1 : 0;
  }
  if (isContinued(taken.at(-1) ?? ''))
    tell(taken.length, 'would hang on a last line that ends in \\');
}
