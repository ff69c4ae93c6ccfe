import type { Instruction, Operand, Program, Warrior } from '../../../program/ast.ts';
import { referencedIndices } from '../../../program/ast.ts';
import { oneLine } from '../../../program/text.ts';
import { toHex } from '../../parts/hex.ts';
import { DATA, kindOf, literal } from '../instruction-set.ts';
import { DIRECT, LONGEST_INSTRUCTION, REGISTER } from '../operations.ts';
import type { Rules } from '../rules.ts';
import { headerOf } from './cor-file.ts';
import { instructionAt } from './disassemble.ts';
import { addressesOf, operationOf, resolve, sizeOf } from './encode.ts';

type Labels = ReadonlyMap<number, string>;

const NO_LABELS: Labels = new Map();

function instructionText(
  instruction: Instruction,
  index: number,
  addresses: readonly number[],
  labels: Labels,
): string {
  const { opcode, operands } = instruction;
  if (opcode === DATA) return `${DATA} ${toHex(Uint8Array.of(resolve(operands[0], 0, [])))}`;
  const operandText = (operand: Operand): string => {
    const kind = kindOf(operand);
    const prefix = kind === REGISTER ? 'r' : kind === DIRECT ? '%' : '';
    const isLabel = operand.kind === 'reference' && operand.offset === 0;
    if (isLabel && labels.has(operand.target)) return `${prefix}:${labels.get(operand.target)}`;
    const written = literal(operationOf(instruction), kind, resolve(operand, index, addresses));
    return `${prefix}${resolve(written, index, addresses)}`;
  };
  return `${opcode} ${operands.map(operandText).join(', ')}`;
}

export function list({ instructions }: Program, labels = NO_LABELS): string[] {
  const addresses = addressesOf(instructions);
  return instructions.map((each, index) => instructionText(each, index, addresses, labels));
}

/** The instruction at an address of a battle's memory. */
export function describeAt(
  rules: Rules,
  memory: Uint8Array,
  address: number,
): { text: string; size: number } {
  const bytes = Uint8Array.from(
    { length: LONGEST_INSTRUCTION },
    (_, offset) => memory[(address + offset) % memory.length],
  );
  const instruction = instructionAt(rules, bytes, 0);
  return { text: instructionText(instruction, 0, [], NO_LABELS), size: sizeOf(instruction) };
}

/** What can stand between quotes on one line. */
export function quoted(text: string): string {
  return `"${text.replaceAll('"', "'").replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, ' ')}"`;
}

export function commentLines(text: string): string[] {
  return Array.from(oneLine(text).matchAll(/\S.{0,96}(?= |$)|\S+/g), ([line]) => `# ${line}`);
}

/**
 * Source that both schools' assemblers take. Neither can add to a label, so a reference into an
 * instruction is written as a number. Only data bytes need the old `.extend` dialect.
 */
export function printSource(warrior: Warrior): string {
  const { instructions } = warrior.program;
  const { name, comment } = headerOf(warrior);
  const addresses = addressesOf(instructions);
  const targets = [...referencedIndices(warrior.program)].sort((a, b) => a - b);
  const labels: Labels = new Map(targets.map((target, rank) => [target, `l${rank + 1}`]));
  const body = instructions.flatMap((instruction, index) => {
    const label = labels.has(index) ? `${labels.get(index)}:` : '';
    const line = `${label.padEnd(7)} ${instructionText(instruction, index, addresses, labels)}`;
    const hints = instruction.operands.flatMap((operand) =>
      operand.kind === 'reference' && operand.offset !== 0
        ? [
            `${labels.get(operand.target)} ${operand.offset > 0 ? '+' : '-'} ${Math.abs(operand.offset)}`,
          ]
        : [],
    );
    const remark = warrior.remarks?.[index];
    const heading =
      remark === undefined ? [] : [...(index > 0 ? [''] : []), ...commentLines(remark)];
    return [...heading, hints.length > 0 ? `${line.padEnd(35)} # ${hints.join(', ')}` : line];
  });
  const extend = instructions.some(({ opcode }) => opcode === DATA) ? ['.extend'] : [];
  const header = [`.name ${quoted(name)}`, `.comment ${quoted(comment)}`, ...extend];
  const notes = warrior.comment === undefined ? [] : warrior.notes.flatMap(commentLines);
  return [...notes, ...header, '', ...body, ''].join('\n');
}
