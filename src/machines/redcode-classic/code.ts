/** From a program to the cells of the core, and from a cell to text. */
import { numberOperand, type Program } from '../../program/ast.ts';
import { operandValue } from '../redcode/cell.ts';
import type { Edition } from './edition.ts';
import { aModeOf, bModeOf, type Code, MODES, opcodeOf, wordOf } from './word.ts';

const UNUSED = numberOperand('#', 0);

export function encode(program: Program, edition: Edition, coreSize: number): Code {
  const { length } = program.instructions;
  const code = {
    words: new Uint8Array(length),
    aFields: new Uint16Array(length),
    bFields: new Uint16Array(length),
    start: edition.fixedStart?.(program) ?? program.start,
  };
  program.instructions.forEach(({ opcode, operands }, index) => {
    const operation = edition.operations[opcode];
    const a = operation.a ? operands[0] : UNUSED;
    const b = operation.b ? operands[operands.length - 1] : UNUSED;
    code.words[index] = wordOf(operation.number, MODES.indexOf(a.mode), MODES.indexOf(b.mode));
    code.aFields[index] = operandValue(a, index, coreSize);
    code.bFields[index] = operandValue(b, index, coreSize);
  });
  return code;
}

export function opcodeNamed({ operations }: Edition, number: number): string | undefined {
  return Object.keys(operations).find((name) => operations[name].number === number);
}

/** With both fields, used or not, since a program can read and change either. */
export function formatCell(cells: Omit<Code, 'start'>, at: number, edition: Edition): string {
  const word = cells.words[at];
  const a = MODES[aModeOf(word)] + cells.aFields[at];
  const b = MODES[bModeOf(word)] + cells.bFields[at];
  return `${opcodeNamed(edition, opcodeOf(word))} ${a}, ${b}`;
}
