/** The object format of 1984: each opcode's number, then a mode and a value per operand. */
import type { Program, Warrior } from '../../program/ast.ts';
import type { Warn } from '../../program/diagnostics.ts';
import { readPlainText } from '../../program/saved-form.ts';
import { type SourceFile, stemOf } from '../../program/text.ts';
import type { Completed, Field } from '../redcode/assembler/dialect.ts';
import { recoverReferences, signed } from '../redcode/assembler/references.ts';
import { Report } from '../redcode/assembler/report.ts';
import type { Place } from '../redcode/assembler/tokens.ts';
import { operandValue, wrap } from '../redcode/cell.ts';
import type { CoreSettings } from '../redcode/settings.ts';
import { opcodeNamed } from './code.ts';
import { type Edition, slotsOf } from './edition.ts';
import { MODES } from './word.ts';

export const OBJECT_EXTENSION = '.o84';

export function writeObject({ instructions }: Program, edition: Edition, coreSize: number): string {
  const lines = instructions.map(({ opcode, operands }, index) => {
    const numbers = operands.flatMap((operand) => {
      const value = signed(operandValue(operand, index, coreSize), coreSize);
      return opcode === 'DAT' ? [value] : [MODES.indexOf(operand.mode), value];
    });
    return `${[edition.operations[opcode].number, ...numbers].join(' ')}\n`;
  });
  return lines.join('');
}

interface PlacedNumber extends Place {
  readonly value: number;
}

function* numbersIn(text: string, report: Report): Generator<PlacedNumber, undefined> {
  for (const [index, row] of text.split('\n').entries()) {
    if (row === '') continue;
    for (const word of row.matchAll(/\S+/g)) {
      const place = { line: index + 1, column: word.index + 1 };
      if (!/^[-+]?\d{1,15}$/.test(word[0])) report.giveUp(place, 'expected a whole number');
      yield { ...place, value: Number(word[0]) };
    }
  }
}

/** Lines mean nothing, so after one bad number the rest cannot be read. */
export function readObject(
  file: SourceFile,
  edition: Edition,
  { coreSize, maxLength }: CoreSettings,
  warn?: Warn,
): Warrior {
  const report: Report = new Report(file.name, warn);
  const numbers = numbersIn(readPlainText(file, warn), report);
  const code: Completed[] = [];
  for (const head of numbers) {
    const opcode = opcodeNamed(edition, head.value);
    if (!opcode) report.giveUp(head, `${head.value} is not an opcode, which run from 0 to 8`);
    if (code.length === maxLength) report.giveUp(head, `the hill allows ${maxLength} instructions`);
    const take = (): PlacedNumber =>
      numbers.next().value ?? report.giveUp(head, `the file ends inside this ${opcode}`);
    const fields = slotsOf(edition.operations[opcode]).map((allowed): Field => {
      const given = opcode === 'DAT' ? { ...head, value: 0 } : take();
      const mode =
        MODES[given.value] ??
        report.giveUp(given, `${given.value} is not a mode, which run from 0 to 3`);
      if (!allowed.includes(mode))
        report.warn(given, `an immediate here makes the ${opcode} fatal to run`);
      return { mode, value: wrap(take().value, coreSize) };
    });
    code.push({ opcode, modifier: '', fields });
  }
  if (code.length === 0) report.giveUp({ line: 1, column: 1 }, 'there are no instructions');
  const program = { instructions: recoverReferences(code, coreSize), start: 0 };
  return { name: stemOf(file.name), author: 'Anonymous', notes: [], program };
}
