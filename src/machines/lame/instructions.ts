/**
 * A word is read + 10 write + 100 arithmetic + 1000 logic + 10000 jump + 100000 special, with one
 * operation digit at most. An operand that uses A takes it from the next cell.
 */
import type { Instruction } from '../../program/ast.ts';
import type { Mode } from '../../program/instruction-set.ts';
import { SIGNED_WORD } from '../assembly/words.ts';

/** Negative words are invalid. */
export const INVALID_WORD = -1;
/** Read-only cells that describe the memory. */
export const SIZE_CELL = -1;
export const EXTERNAL_START_CELL = -2;

export type Location = 'X' | 'Y' | 'S' | '[X]' | '[Y]' | '[A]' | 'A' | 'Q1' | 'Q2';

/** By digit. */
export const READ_LOCATIONS: readonly Location[] = ['X', 'Y', 'S', '[X]', '[Y]', '[A]', 'A'];
export const WRITE_LOCATIONS: readonly Location[] = READ_LOCATIONS.toSpliced(6, 0, 'Q1', 'Q2');

export const usesArgument = (location: string | undefined): boolean =>
  location === 'A' || location === '[A]';

const VALUES = READ_LOCATIONS;
const DESTINATIONS = WRITE_LOCATIONS.filter((location) => location !== 'A');
const COUNTERS = VALUES.filter((location) => location !== 'A' && location !== 'S');

export interface Operation {
  readonly name: string;
  /** The word, with both operand digits at 0. */
  readonly code: number;
  /** What each operand digit may name; undefined where the digit is not used. */
  readonly read?: readonly Location[];
  readonly write?: readonly Location[];
  /** How often random code uses it. */
  readonly weight: number;
}

export const OPERATIONS = [
  { name: 'MOV', code: 0, read: VALUES, write: DESTINATIONS, weight: 30 },
  { name: 'INC', code: 100, write: COUNTERS, weight: 8 },
  { name: 'DEC', code: 200, write: COUNTERS, weight: 14 },
  { name: 'ADD', code: 300, read: VALUES, write: VALUES, weight: 3 },
  { name: 'SUB', code: 400, read: VALUES, write: VALUES, weight: 1 },
  { name: 'MUL', code: 500, read: VALUES, write: VALUES, weight: 0.5 },
  { name: 'DIV', code: 600, read: VALUES, write: VALUES, weight: 0.1 },
  { name: 'MOD', code: 700, read: VALUES, write: VALUES, weight: 0.1 },
  { name: 'EQL', code: 1000, read: VALUES, write: VALUES, weight: 0.1 },
  { name: 'LES', code: 2000, read: VALUES, write: VALUES, weight: 0.1 },
  { name: 'GRT', code: 3000, read: VALUES, write: VALUES, weight: 0.1 },
  { name: 'BRL', code: 4000, read: VALUES, weight: 0.1 },
  { name: 'BRR', code: 5000, read: VALUES, weight: 0.1 },
  { name: 'AND', code: 6000, read: VALUES, write: VALUES, weight: 0.2 },
  { name: 'ORR', code: 7000, read: VALUES, write: VALUES, weight: 0.2 },
  { name: 'XOR', code: 8000, read: VALUES, write: VALUES, weight: 0.2 },
  { name: 'NOT', code: 9000, read: VALUES, weight: 0.2 },
  { name: 'JMP', code: 10_000, read: VALUES, weight: 14 },
  { name: 'JEQ', code: 20_000, read: VALUES, write: VALUES, weight: 1 },
  { name: 'JLE', code: 30_000, read: VALUES, write: VALUES, weight: 1 },
  { name: 'JGR', code: 40_000, read: VALUES, write: VALUES, weight: 1 },
  { name: 'JSR', code: 50_000, read: VALUES, weight: 0.2 },
  { name: 'RET', code: 60_000, weight: 0.1 },
  { name: 'HLT', code: 100_000, weight: 0 },
  { name: 'SEM', code: 200_000, weight: 0.1 },
] as const satisfies readonly Operation[];

export type OperationName = (typeof OPERATIONS)[number]['name'];

/** The word 0, which moves X to X. */
export const NOP: Operation = { name: 'NOP', code: 0, weight: 0.2 };
/** A cell of data, which the assembler and the operators treat as an instruction. */
export const DATA = '.word';

export const OPERATION_NAMED: Readonly<Record<string, Operation>> = Object.fromEntries(
  [...OPERATIONS, NOP].map((operation) => [operation.name, operation]),
);

/** The AST has a mode per location. Those that take no argument hold the value 0. */
export function modeOf(location: Location, weight = 1): Mode {
  return usesArgument(location)
    ? { name: location, kind: 'address', ...SIGNED_WORD, weight, notable: [0, INVALID_WORD] }
    : { name: location, kind: 'register', min: 0, max: 0, weight };
}

export function sizeOf({ opcode, operands }: Instruction): number {
  return opcode !== DATA && operands.some(({ mode }) => usesArgument(mode)) ? 2 : 1;
}

export interface DecodedWord {
  readonly name: OperationName;
  readonly read: Location | undefined;
  readonly write: Location | undefined;
  readonly size: number;
}

/** Undefined for an invalid word. A digit that its operation does not use is ignored. */
export function decodeWord(word: number): DecodedWord | undefined {
  const found = OPERATIONS.find(({ code }) => word >= code && word < code + 100);
  if (!found) return undefined;
  const operation: Operation = found;
  const readDigit = READ_LOCATIONS[word % 10];
  const writeDigit = WRITE_LOCATIONS[Math.floor(word / 10) % 10];
  const [read, write] = [operation.read && readDigit, operation.write && writeDigit];
  const isValid =
    (operation.read?.includes(readDigit) ?? true) &&
    (operation.write?.includes(writeDigit) ?? !(writeDigit === 'Q1' || writeDigit === 'Q2')) &&
    !(usesArgument(read) && usesArgument(write));
  if (!isValid) return undefined;
  return { name: found.name, read, write, size: usesArgument(read) || usesArgument(write) ? 2 : 1 };
}
