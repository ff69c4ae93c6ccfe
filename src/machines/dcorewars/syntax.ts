import { numberOperand, type Operand, registerOperand } from '../../program/ast.ts';
import type { OperandReader } from '../assembly/operand-reader.ts';
import { showOperand } from '../assembly/printer.ts';
import type { Syntax } from '../assembly/syntax.ts';
import { decodeWord, unreachableLabels } from './encoding.ts';
import { type Field, OPERATION_NAMED, RELATIVE } from './instructions.ts';

const REGISTER_NAMES = Array.from({ length: 32 }, (_, register) => `$${register}`);

/** These write their last operand in brackets, as in `lw $1, 100($2)`. */
const hasBase = (opcode: string): boolean => opcode === 'lw' || opcode === 'sw';

function readOperand(reader: OperandReader, field: Field): Operand {
  if (field.kind === 'address') return reader.address(field);
  if (field.kind === 'number') return numberOperand(field.name, reader.number(field));
  return registerOperand(field.name, reader.oneOf(REGISTER_NAMES, 'a register, $0 to $31'));
}

function readBase(reader: OperandReader, field: Field): Operand {
  reader.expect('(');
  const base = readOperand(reader, field);
  reader.expect(')');
  return base;
}

/** The original lexer ends a mnemonic at a digit, so `j100` is a jump. */
function joinedTarget(mnemonic: string): number | undefined {
  const target = Number(/^j(\d+)$/.exec(mnemonic)?.[1]);
  return target <= OPERATION_NAMED.j.fields[0].max ? target : undefined;
}

export const syntax: Syntax = {
  commentMarks: ['#', ';'],
  mnemonics: Object.keys(OPERATION_NAMED),
  // With no line breaks to end an instruction, a missing operand must not pass for a label.
  reservedWords: Object.keys(OPERATION_NAMED),
  freeForm: true,
  parse(opcode, reader) {
    const target = joinedTarget(opcode);
    if (target !== undefined) {
      return { opcode: 'j', modifier: '', operands: [numberOperand(RELATIVE, target)] };
    }
    if (!Object.hasOwn(OPERATION_NAMED, opcode)) return undefined;
    const operands = OPERATION_NAMED[opcode].fields.map((field, slot) =>
      hasBase(opcode) && slot === 2 ? readBase(reader, field) : readOperand(reader, field),
    );
    return { opcode, modifier: '', operands };
  },
  print({ opcode, operands }, show) {
    const texts = operands.map((operand) =>
      operand.kind === 'register' ? REGISTER_NAMES[operand.value] : show(operand),
    );
    if (hasBase(opcode)) return `${opcode} ${texts[0]}, ${texts[1]}(${texts[2]})`;
    return `${opcode} ${texts.join(', ')}`.trimEnd();
  },
  sizeOf: () => 1,
  faults: unreachableLabels,
};

export function describeWord(word: number): string {
  return syntax.print(decodeWord(word), showOperand);
}
