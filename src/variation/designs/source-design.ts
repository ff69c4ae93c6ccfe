/** A person's source as a design: its numbers are parameters, so an EQU and its uses move as one. */
import { createHash } from 'node:crypto';
import type { Hill } from '../../machines/contract/hill.ts';
import { readMappedSource, stripComment } from '../../machines/parts/patching/mapped-source.ts';
import type { Program } from '../../program/ast.ts';
import { catchInputError, InputError, SourceError } from '../../program/diagnostics.ts';
import type { DesignValues } from '../genome.ts';
import { isSameOperand } from '../sites.ts';
import type { Design, DesignPart, Pin } from './design.ts';

/** A decimal number that is not part of a name, or a quoted text to step over. */
const TOKEN = /"[^"\n]*"|(?<![\w.:])\d+(?![\w:])/g;
/** In a comment: alone it pins the line, and with numbers only those. */
const PIN_MARK = /@pin\b((?:[ ,]+-?\d+\b)*)/i;

interface SourceNumber {
  readonly from: number;
  readonly digits: string;
  readonly isPinned: boolean;
}

export function hasPins(text: string): boolean {
  return PIN_MARK.test(text);
}

function scanSource(
  { files }: Hill,
  file: string,
  text: string,
): { numbers: SourceNumber[]; pinnedLines: number[] } {
  const [numbers, pinnedLines]: [SourceNumber[], number[]] = [[], []];
  let lineStart = 0;
  for (const [lineIndex, line] of text.split('\n').entries()) {
    const code = stripComment(files, line);
    const tokens = [...code.matchAll(TOKEN)].filter(([token]) => !token.startsWith('"'));
    const pin = code.trim() === '' ? null : PIN_MARK.exec(line.slice(code.length));
    const pinnedDigits: readonly string[] = pin?.[1].match(/\d+/g) ?? [];
    const missing = pinnedDigits.find((digits) => !tokens.some(([token]) => token === digits));
    if (missing !== undefined) {
      const message = `@pin names ${missing}, but the code of this line has no such number`;
      throw new SourceError([{ file, line: lineIndex + 1, message }]);
    }
    const isLinePinned = pin !== null && pinnedDigits.length === 0;
    if (isLinePinned) pinnedLines.push(lineIndex);
    for (const { 0: digits, index } of tokens) {
      const isPinned = isLinePinned || pinnedDigits.includes(digits);
      numbers.push({ from: lineStart + index, digits, isPinned });
    }
    lineStart += line.length + 1;
  }
  return { numbers, pinnedLines };
}

/** The operands in which two programs of the same length differ. */
function findChangedOperands(before: Program, after: Program): Pin[] {
  return before.instructions.flatMap(({ operands }, index) =>
    operands.flatMap((operand, slot) =>
      isSameOperand(operand, after.instructions[index].operands[slot] ?? operand)
        ? []
        : [{ index, slot }],
    ),
  );
}

/** Opens every number of `text` that is not pinned, and changes the code but not its length. */
export function createSourceDesign(
  hill: Hill,
  file: string,
  text: string,
): { design: Design; values: DesignValues } {
  const { files, instructionSet } = hill;
  const { warrior, lineIndices } = readMappedSource(files, text);
  const getImage = (program: Program): string => JSON.stringify(files.image(program));
  const originalImage = getImage(warrior.program);
  const incrementNumber = ({ from, digits }: SourceNumber): Program | undefined => {
    const changed = text.slice(0, from) + (Number(digits) + 1) + text.slice(from + digits.length);
    const program = catchInputError(() => readMappedSource(files, changed).warrior.program);
    if (program instanceof InputError) return undefined;
    const keepsLength = program.instructions.length === warrior.program.instructions.length;
    return keepsLength && getImage(program) !== originalImage ? program : undefined;
  };

  const { numbers, pinnedLines } = scanSource(hill, file, text);
  const pins: Pin[] = [...lineIndices.keys()]
    .filter((index) => pinnedLines.includes(lineIndices[index]))
    .map((index) => ({ index }));
  const parts: DesignPart[] = [];
  const values: Record<string, number> = {};
  let copiedLength = 0;
  for (const number of numbers) {
    const { from, digits, isPinned } = number;
    const [value, changed] = [Number(digits), incrementNumber(number)];
    if (changed && isPinned) pins.push(...findChangedOperands(warrior.program, changed));
    if (!changed || isPinned || String(value) !== digits) continue;
    const name = `at${from}`;
    const max = Math.max(value, instructionSet.memorySize - 1);
    const parameter = { name, min: 0, max, unordered: false, local: false };
    parts.push(text.slice(copiedLength, from), { kind: 'number', parameter });
    values[name] = value;
    copiedLength = from + digits.length;
  }
  parts.push(text.slice(copiedLength));
  const name = `source-${createHash('sha256').update(text).digest('hex').slice(0, 12)}`;
  // With no parameters, `foundersOnly` switches off the operators that change them.
  const foundersOnly = parts.length === 1;
  return { design: { name, hills: [], parts, isSource: true, foundersOnly, pins }, values };
}
