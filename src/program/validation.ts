/** The machines trust what they are given, so programs and options from outside are checked here. */
import type { Instruction, Operand, Program } from './ast.ts';
import { didYouMean, InputError, UsageError } from './diagnostics.ts';
import { formOf, type InstructionSet } from './instruction-set.ts';

function isInstruction(value: Instruction | undefined): boolean {
  const isOperand = (operand: Operand | undefined): boolean =>
    ['number', 'register', 'reference'].includes(operand?.kind ?? '');
  return Array.isArray(value?.operands) && Array.from(value.operands).every(isOperand);
}

/** Why the hill cannot load this program, or undefined if it can. */
export function programFault(set: InstructionSet, program: Program): string | undefined {
  if (!Array.isArray(program?.instructions)) return 'it has no list of instructions';
  const { instructions, start } = program;
  const { length } = instructions;
  if (length > set.maxInstructions) {
    return `it has ${length} instructions, and the limit is ${set.maxInstructions}`;
  }
  const isInside = (index: number): boolean =>
    Number.isInteger(index) && index >= 0 && index < length;
  const pointsInside = (operand: Operand): boolean =>
    operand.kind !== 'reference' || (isInside(operand.target) && Number.isInteger(operand.offset));
  const illegal = Array.from(instructions).findIndex(
    (each) => !isInstruction(each) || !formOf(set, each) || !each.operands.every(pointsInside),
  );
  if (illegal >= 0) return `instruction ${illegal} is illegal there`;
  // The assemblers accept a start outside the code, and a champion with no code at all.
  if (!Number.isInteger(start)) return 'its start is not a whole number';
  return (set.unrestricted ?? set).fits(program) ? undefined : 'it is too long';
}

/** `caller` names the library's function, for the message. */
export function checkProgram(
  caller: string,
  hill: { readonly name: string; readonly instructionSet: InstructionSet },
  program: Program,
  which = 'the program',
): void {
  const fault = programFault(hill.instructionSet, program);
  if (fault) throw new InputError(`${caller}: ${which} does not fit hill ${hill.name}: ${fault}`);
}

export function checkOptionNames(caller: string, options: object, names: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new UsageError(`${caller}: there is no option "${unknown}".${didYouMean(unknown, names)}`);
}
