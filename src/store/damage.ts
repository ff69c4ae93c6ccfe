import type { Program } from '../program/ast.ts';
import { unpackProgram } from '../program/codec.ts';
import { InputError } from '../program/diagnostics.ts';
import { formOf, type InstructionSet } from '../program/instruction-set.ts';

/** A row that is missing, or that no run could have written. */
export class DamagedRow extends InputError {
  override name = 'DamagedRow';
  readonly row: string;
  readonly fault: string;

  constructor(file: string, row: string, fault: string) {
    super(`${file}: ${row}: ${fault}`);
    this.row = row;
    this.fault = fault;
  }
}

/** A row by its table and its primary key, in words that paste into a query. */
export function rowName(table: string, key: Readonly<Record<string, string | number>>): string {
  const terms = Object.entries(key).map(
    ([column, value]) => `${column} = ${typeof value === 'string' ? `'${value}'` : value}`,
  );
  return `${table} where ${terms.join(' and ')}`;
}

/**
 * A stored program, or what is wrong with it. The machines trust whatever they are given.
 * An opponent or an external candidate is not bred from, so it may start outside its code, as the assemblers allow.
 */
export function checkedProgram(
  text: string,
  set: InstructionSet,
  isRival: boolean,
): Program | string {
  let program: Program;
  try {
    program = unpackProgram(text);
  } catch {
    return 'its program cannot be read';
  }
  const { instructions, start } = program;
  const isInside = (index: number): boolean => Number.isInteger(index) && index in instructions;
  if (!(isRival ? Number.isInteger(start) : isInside(start)))
    return 'its program starts outside itself';
  const illegal = instructions.findIndex(
    (instruction) =>
      !formOf(set, instruction) ||
      instruction.operands.some(
        (each) =>
          each.kind === 'reference' && !(isInside(each.target) && Number.isInteger(each.offset)),
      ),
  );
  return illegal < 0 ? program : `instruction ${illegal} of its program is illegal on this hill`;
}
