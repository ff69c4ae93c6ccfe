/** What 42's VM prints with `-v`, line for line. It needs every process, so the plain engine plays. */
import { toHex } from '../parts/hex.ts';
import type { Preview, Process } from './engine/interpreter.ts';
import type { PlainRound } from './engine/round.ts';
import { REACH } from './operations.ts';

/** The bits of `-v`. */
export const VERBOSITY = { lives: 1, cycles: 2, operations: 4, deaths: 8, moves: 16 } as const;

export interface TraceOptions {
  readonly verbosity: number;
  /** The message, or '', for a `live` with this operand. */
  readonly live: (operand: number) => string;
  /** The message, or '', for an `aff` of this byte. */
  readonly aff: (byte: number) => string;
  readonly print: (text: string) => void;
}

/** Plays one cycle. */
export function traceCycle(round: PlainRound, options: TraceOptions): void {
  const { verbosity, print } = options;
  // Children are added to this list, and a check replaces it with another.
  const { living, cycleToDie } = round;
  if (verbosity & VERBOSITY.cycles) print(`It is now cycle ${round.cycle + 1}\n`);

  // A move shows the instruction's bytes as it left them, so it is printed after it has acted.
  let move: { readonly pc: number; readonly size: number } | undefined;
  const printMove = (): void => {
    if (move) print(moveLine(round.memory, move.pc, move.size));
    move = undefined;
  };
  for (const process of round.turns()) {
    printMove();
    const instruction = round.preview(process);
    if (!instruction.fault) print(instructionLines(process, instruction, options));
    const jumps = instruction.operation.name === 'zjmp' && process.carry;
    if (verbosity & VERBOSITY.moves && !jumps) move = { pc: process.pc, size: instruction.size };
  }
  printMove();

  if (verbosity & VERBOSITY.deaths && round.living.length < living.length) {
    const spared = new Set(round.living);
    for (const process of living.toReversed()) {
      if (spared.has(process) || process.crashed) continue;
      const silence = round.cycle - process.lastLive;
      print(`Process ${process.id} hasn't lived for ${silence} cycles (CTD ${cycleToDie})\n`);
    }
  }
  if (verbosity & VERBOSITY.cycles && round.cycleToDie !== cycleToDie) {
    print(`Cycle to die is now ${round.cycleToDie}\n`);
  }
}

function instructionLines(process: Process, instruction: Preview, options: TraceOptions): string {
  const { operation, values } = instruction;
  if (operation.name === 'aff') return options.aff(values[0] & 0xff);
  const message = operation.name === 'live' ? options.live(values[0]) : '';
  if (!(options.verbosity & VERBOSITY.operations)) return message;
  const id = String(process.id).padStart(4);
  return `P ${id} | ${operation.name} ${operandText(process, instruction)}\n${message}`;
}

/** The addresses in brackets are not wrapped round the memory. */
function operandText({ pc, carry }: Process, { operation, operands, values }: Preview): string {
  const [a, b, c] = values;
  const [first, second, third] = operands.map(({ written }) => written);
  const sum = (verb: string, x: number, y: number): string => {
    const total = (x + y) | 0;
    const address =
      operation.name === 'lldi' ? `pc ${(pc + total) | 0}` : `pc and mod ${pc + (total % REACH)}`;
    return `\n       | -> ${verb} ${x} + ${y} = ${total} (with ${address})`;
  };
  switch (operation.name) {
    case 'live':
      return `${a}`;
    case 'ld':
    case 'lld':
      return `${a} r${second}`;
    case 'st':
      return `r${first} ${second}`;
    case 'add':
    case 'sub':
      return `r${first} r${second} r${third}`;
    case 'zjmp':
      return `${a} ${carry ? 'OK' : 'FAILED'}`;
    case 'ldi':
    case 'lldi':
      return `${a} ${b} r${third}${sum('load from', a, b)}`;
    case 'sti':
      return `r${first} ${b} ${c}${sum('store to', b, c)}`;
    case 'fork':
      return `${a} (${pc + (a % REACH)})`;
    case 'lfork':
      return `${a} (${pc + a})`;
    default:
      return `${a} ${b} r${third}`;
  }
}

export function hexAddress(address: number): string {
  return `0x${address.toString(16).padStart(4, '0')}`;
}

/** Each byte has a space after it, the last too. */
export function spacedHex(bytes: Uint8Array): string {
  return toHex(bytes).replace(/../g, '$& ');
}

function moveLine(memory: Uint8Array, pc: number, size: number): string {
  const bytes = new Uint8Array(size).map((_, index) => memory[(pc + index) % memory.length]);
  return `ADV ${size} (${hexAddress(pc)} -> ${hexAddress(pc + size)}) ${spacedHex(bytes)}\n`;
}
