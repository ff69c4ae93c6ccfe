/** Warns of the instructions that a file holds outside its warrior, and of a doubtful name. */
import {
  CTRL_Z_DOUBT,
  findUndecodableLines,
  hidesTextBehindCtrlZ,
  NOT_UTF8_WARNING,
} from '../../../program/saved-form.ts';
import { decodeText, type SourceFile } from '../../../program/text.ts';
import type { Dialect } from './dialect.ts';
import type { Ending } from './expander.ts';
import type { Report } from './report.ts';
import type { Line, Source } from './source.ts';

/** An opcode after at most one label, and then operands, and not the words of a sentence. */
function isInstruction(line: Line, { opcodes, spacedOperands }: Dialect): boolean {
  const words = line.filter(({ text }) => text !== ':');
  const at = words.slice(0, 2).findIndex(({ keyword }) => opcodes.includes(keyword));
  if (at < 0 || words[0].kind !== 'name') return false;
  const operands = words.slice(words[at + 1]?.text === '.' ? at + 3 : at + 1);
  const gaps = operands.filter(
    ({ kind }, index) => kind === 'name' && operands[index + 1]?.kind === 'name',
  );
  const isSentence = gaps.length > (spacedOperands === 'never' ? 0 : 1);
  return operands.length > 0 && !isSentence && !operands.some(({ text }) => '.?\'"'.includes(text));
}

export function warnOfDroppedText(
  file: SourceFile,
  { preamble, header, secondHeader, describingLines }: Source,
  ending: Ending | undefined,
  dialect: Dialect,
  report: Report,
): void {
  const texts = decodeText(file).split('\n');
  const check = (cause: string, line: number, from: number, to: number, side: string): void => {
    const lines = texts
      .slice(from, to)
      .map((text, at) => dialect.tokenize(text.split(';', 1)[0], from + at + 1))
      .filter((tokens) => isInstruction(tokens, dialect));
    if (lines.length === 0) return;
    const [count, first] = [lines.length, lines[0][0].line];
    const dropped =
      count === 1
        ? `1 instruction ${side} it is dropped, on line ${first}`
        : `${count} instructions ${side} it are dropped, from line ${first}`;
    report.warn({ line, column: 1 }, `${cause}, so ${dropped}`);
  };

  if (header) check('the warrior starts at this ;redcode', header, 0, header, 'above');
  else check("a mail's headers end at this line", preamble + 1, 0, preamble, 'above');
  if (ending) check(`${ending.by} ends the file`, ending.line, ending.line, texts.length, 'below');
  else if (secondHeader) {
    check('this second ;redcode ends the file', secondHeader, secondHeader, texts.length, 'below');
  } else if (!dialect.followsPmars && hidesTextBehindCtrlZ(file)) {
    report.warn({ line: texts.length, column: 1 }, CTRL_Z_DOUBT);
  }

  const undecodable = findUndecodableLines(file);
  for (const line of describingLines) {
    if (undecodable.has(line)) report.warn({ line, column: 1 }, NOT_UTF8_WARNING);
  }
}
