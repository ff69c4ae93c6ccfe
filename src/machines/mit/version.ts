import type { ArenaSettings } from '../arena/settings.ts';
import type { Refusal } from './core/object-module.ts';
import type { MachineOptions, StackMachine } from './core/stack-machine.ts';
import type { Endianness, WordFormat } from './core/word.ts';
import type { DuelRules } from './duel/operations.ts';
import type { Dialect } from './language/dialect.ts';

export type FamilySettings = ArenaSettings & {
  readonly wordBytes: number;
  readonly endianness: Endianness;
  /** The words of memory and of stack that a program has when it runs alone. */
  readonly soloMemory: number;
  readonly soloStack: number;
};

/** One version of the design, under a hill's settings. */
export interface Version {
  readonly dialect: Dialect;
  readonly sourceExtension: string;
  readonly moduleExtension: string;
  /** The code in a file of the native format, or why there is none. */
  readModule(file: Uint8Array, word: WordFormat): Uint8Array | Refusal;
  writeModule(code: Uint8Array, word: WordFormat): Uint8Array;

  createMachine(options: MachineOptions & { readonly callDepth?: number }): StackMachine;
  /** The meanings of its status codes. */
  readonly errors: ReadonlyMap<bigint, string>;
  readonly duelRules: DuelRules;
  /** What the empty ring holds. */
  readonly fatalByte: number;
}

/** A status code with its meaning. */
export function describeStatus({ errors }: Version, status: bigint): string {
  return `${errors.get(status) ?? 'stopped by the program'} (${status})`;
}
