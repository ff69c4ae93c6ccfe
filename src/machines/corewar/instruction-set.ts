import type { Instruction, Operand } from '../../program/ast.ts';
import { numberOperand, registerOperand } from '../../program/ast.ts';
import type { Form, Mode } from '../../program/instruction-set.ts';
import {
  DIRECT,
  FORK,
  INDIRECT,
  LDI,
  LFORK,
  LIVE,
  LLD,
  LLDI,
  OPERATIONS,
  type OperandKind,
  type Operation,
  REACH,
  REGISTER,
  REGISTER_COUNT,
  ST,
  STI,
} from './operations.ts';
import type { Rules } from './rules.ts';

/** The opcode of one byte that is no instruction, named after its directive. */
export const DATA = '.code';

/** The names of the modes. A constant and an offset are both written as direct operands. */
export const MODE = {
  register: 'register',
  constant: 'constant',
  offset: 'offset',
  indirect: 'indirect',
  byte: 'byte',
} as const;

export function kindOf({ mode }: Operand): OperandKind {
  if (mode === MODE.register) return REGISTER;
  return mode === MODE.indirect ? INDIRECT : DIRECT;
}

/** The operand for a number as it is written, cut to the bytes that it has. */
export function literal(operation: Operation, kind: OperandKind, value: number): Operand {
  if (kind === REGISTER) return registerOperand(MODE.register, value);
  if (kind === DIRECT && operation.directBytes === 4)
    return numberOperand(MODE.constant, value | 0);
  return numberOperand(kind === DIRECT ? MODE.offset : MODE.indirect, (value << 16) >> 16);
}

export function dataByte(byte: number): Instruction {
  return { opcode: DATA, modifier: '', operands: [numberOperand(MODE.byte, byte)] };
}

/** How often random code uses each instruction. Champions are mostly stores, lives and forks. */
const PRIORS: Readonly<Record<string, number>> = {
  live: 14,
  ld: 12,
  st: 30,
  add: 3,
  sub: 1,
  and: 1,
  or: 1,
  xor: 1.5,
  zjmp: 8,
  ldi: 2,
  sti: 8,
  fork: 8,
  lld: 0.5,
  lldi: 0.3,
  lfork: 1.5,
  aff: 0.2,
};

/** Words that do something when they are written over code. */
const NOTABLE_WORDS = [
  0, // sets the carry, and erases
  0x00000001, // ends in `live`, so a player's number written next completes one
  0x01000000,
  0x01010101,
  0x0c0c0c0c, // stalls whoever steps on it in a `fork`
  0x0f0f0f0f, // the same with `lfork`
  0x09000000, // `zjmp %0`
  0x09fffb00, // `zjmp` back to a `live`
  0x03700200, // the start of `st r2`
  0x03700300,
  0x0f037002, // `lfork`, then the start of `st r2`
  -1,
  1,
  4,
];

const SHORT = { min: -(2 ** 15), max: 2 ** 15 - 1 };

function modesOf(rules: Rules, operation: Operation, kind: OperandKind, slot: number): Mode[] {
  const { opcode, directBytes } = operation;
  if (kind === REGISTER) {
    const register = { name: MODE.register, kind: 'register', min: 1, weight: 4 } as const;
    // Code that keeps to a few registers is far likelier to read what it has written.
    return [{ ...register, max: REGISTER_COUNT, notable: [1, 1, 1, 2, 2, 2, 3, 3, 4] }];
  }
  const half = rules.memorySize / 2;
  const isLong = opcode === LFORK || opcode === LLD || opcode === LLDI;
  const edges = [1 - REACH, 4 - REACH, REACH - 4, REACH - 1];
  const notable = isLong ? [half, half / 2, -half / 2] : opcode === FORK ? [] : edges;
  // A store is mostly aimed at the operand of a `live`, and a jump at an instruction.
  const offsets = opcode === ST || opcode === STI ? [1, 1, 1, 0, 2, 3] : [0];
  const address = { kind: 'address', ...SHORT, notable, offsets } as const;
  if (kind === INDIRECT) {
    // What only the cheat sheet allows is never invented, since no assembler would take it.
    const isStandard = OPERATIONS[opcode - 1].slots[slot].includes(INDIRECT);
    const isIndex = opcode === LDI || opcode === STI || opcode === LLDI;
    const weight = directBytes === 4 && operation.slots[slot].includes(DIRECT) ? 1 : 30;
    return [{ ...address, name: MODE.indirect, weight: !isStandard ? 0 : isIndex ? 0.3 : weight }];
  }
  if (directBytes === 2) return [{ ...address, name: MODE.offset, weight: 6 }];
  const numbers = [rules.numberSign, 2 * rules.numberSign];
  return [
    {
      name: MODE.constant,
      kind: 'number',
      min: -(2 ** 31),
      max: 2 ** 31 - 1,
      weight: 5,
      notable: opcode === LIVE ? [0] : [0, 0, 0, ...NOTABLE_WORDS, ...numbers],
    },
    { ...address, name: MODE.offset, weight: opcode === LIVE ? 0 : 0.3 },
  ];
}

export function formsFor(rules: Rules): Form[] {
  const byte: Mode = { name: MODE.byte, kind: 'number', min: 0, max: 255, weight: 1 };
  return [
    ...rules.operations.map((operation) => ({
      opcode: operation.name,
      modifier: '',
      weight: PRIORS[operation.name],
      slots: operation.slots.map((kinds, slot) =>
        kinds.flatMap((kind) => modesOf(rules, operation, kind, slot)),
      ),
    })),
    { opcode: DATA, modifier: '', weight: 0, slots: [[byte]] },
  ];
}

/** An instruction of this size that touches at most r16 and the carry. */
export function filler(rules: Rules, size: number): Instruction {
  const spare = registerOperand(MODE.register, REGISTER_COUNT);
  const [constant, offset, indirect] = [MODE.constant, MODE.offset, MODE.indirect].map((mode) =>
    numberOperand(mode, 0),
  );
  const make = (opcode: string, ...operands: Operand[]): Instruction => ({
    opcode,
    modifier: '',
    operands,
  });
  // Where `ldi` leaves the carry alone, it is the most harmless instruction there is.
  const [quiet, short] = rules.ldiSetsCarry ? ['or', indirect] : ['ldi', offset];
  const bySize: Record<number, Instruction> = {
    1: dataByte(0),
    3: make('aff', spare),
    4: make('st', spare, spare),
    5: make(quiet, spare, spare, spare),
    6: make(quiet, short, spare, spare),
    7: make(quiet, short, short, spare),
    8: make('or', constant, spare, spare),
    9: make('or', constant, indirect, spare),
    11: make('or', constant, constant, spare),
  };
  return bySize[size];
}
