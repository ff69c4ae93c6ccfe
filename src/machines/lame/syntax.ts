import { type Operand, registerOperand } from '../../program/ast.ts';
import type { OperandReader, Range } from '../assembly/operand-reader.ts';
import { showOperand } from '../assembly/printer.ts';
import type { Syntax } from '../assembly/syntax.ts';
import { dataWord, decodeInstruction } from './encoding.ts';
import { DATA, modeOf, OPERATION_NAMED, sizeOf, usesArgument } from './instructions.ts';

export const LARGEST_MEMORY = 2 ** 24;
export const ORIGINS: Range = { min: 0, max: LARGEST_MEMORY - 1 };

const REGISTER_NAMES = ['x', 'y', 's', 'q1', 'q2'];

function readOperand(reader: OperandReader): Operand {
  const isCell = reader.accept('[');
  const register = REGISTER_NAMES.find((name) => reader.accept(name))?.toUpperCase();
  const operand = register
    ? registerOperand(isCell ? `[${register}]` : register, 0)
    : reader.address(modeOf(isCell ? '[A]' : 'A'));
  if (isCell) reader.expect(']');
  return operand;
}

function readAllowed(reader: OperandReader, opcode: string, allowed: readonly string[]): Operand {
  const start = reader.next;
  const operand = readOperand(reader);
  if (allowed.includes(operand.mode)) return operand;
  const plainly = (location: string): string => location.replace('A', 'number');
  const choices = allowed.map(plainly).join(', ');
  return reader.fail(`${opcode} takes one of ${choices} here, not ${plainly(operand.mode)}`, start);
}

export const syntax: Syntax = {
  commentMarks: [';'],
  mnemonics: [...Object.keys(OPERATION_NAMED).map((name) => name.toLowerCase()), DATA, '.origin'],
  reservedWords: REGISTER_NAMES,
  attributes: { origin: ORIGINS },
  parse(mnemonic, reader) {
    if (mnemonic === DATA) return reader.list(() => dataWord(reader.address(modeOf('A'))));
    const opcode = mnemonic.toUpperCase();
    if (!Object.hasOwn(OPERATION_NAMED, opcode)) return undefined;
    const { read, write } = OPERATION_NAMED[opcode];
    const start = reader.next;
    const operands = [read, write].flatMap((slot) =>
      slot ? readAllowed(reader, opcode, slot) : [],
    );
    if (operands.filter(({ mode }) => usesArgument(mode)).length > 1) {
      reader.fail('only one operand may hold a number or a label: there is one argument', start);
    }
    return { opcode, modifier: '', operands };
  },
  print({ opcode, operands }, show) {
    const texts = operands.map((operand) => operand.mode.replace('A', () => show(operand)));
    return `${opcode} ${texts.join(', ')}`.trimEnd();
  },
  sizeOf,
};

export function describe(word: number, argument?: number): { text: string; size: number } {
  const instruction = decodeInstruction(word, argument);
  return { text: syntax.print(instruction, showOperand), size: sizeOf(instruction) };
}
