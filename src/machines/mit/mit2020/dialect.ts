import type { Bounds, Dialect, Operation } from '../language/dialect.ts';
import { labelsOr, numbers } from '../language/instruction-set.ts';
import { type Packed, packWords } from '../language/packing.ts';
import { describeWord, type Unpacked, type Unpacking, unpackWords } from '../language/unpacking.ts';
import {
  decodeInstruction,
  EXTRAS,
  encodePushi,
  encodePushreli,
  INSTRUCTIONS,
  TRAP,
} from './encoding.ts';

const PUSHI = numbers(-32, 31);
const PUSHRELI = labelsOr(-64, 63);
/** What the rest of `ir` may hold in a source. A 4-byte word has room for only 24 bits of it. */
const REST = { min: -(2 ** 31), max: 2 ** 31 - 1 };

const [instructions, extras]: readonly (readonly string[])[] = [INSTRUCTIONS, EXTRAS];
const JUMPS = ['jump', 'jumpz', 'call'];
const LITERALS: Readonly<Record<string, Packed['literal']>> = {
  push: 'absolute',
  pushrel: 'relative',
};

const within = ({ min, max }: Pick<Bounds, 'min' | 'max'>, n: bigint | number): boolean =>
  n >= min && n <= max;

function pack({ name, value }: Operation): Packed {
  if (name === 'pushi') return { opcode: encodePushi(Number(value)) };
  if (name === 'pushreli') {
    return { opcode: (n) => (within(PUSHRELI, n) ? encodePushreli(n) : undefined) };
  }
  if (name === 'trap') return { opcode: TRAP, rest: value };
  const extra = extras.indexOf(name);
  if (extra >= 0) return { opcode: 0, rest: BigInt(extra) };
  const opcode = 8 * instructions.indexOf(name);
  if (JUMPS.includes(name)) return { opcode, rest: value ?? 0n, isJump: value !== undefined };
  if (name === 'extra' || name === 'ret') return { opcode, rest: value ?? 0n };
  return { opcode, literal: LITERALS[name] };
}

function unpack(ir: bigint): Unpacked | undefined {
  const decoded = decodeInstruction(ir);
  if (!decoded) return undefined;
  const { name, n } = decoded;
  if (n !== undefined) return { name, value: BigInt(n), isDistance: name === 'pushreli' };
  if (extras.includes(name)) return { name, endsWord: true };
  const rest = ir >> 8n;
  const isJump = JUMPS.includes(name);
  if (isJump || name === 'ret') {
    if (rest === 0n) return { name, endsWord: true };
  } else if (name !== 'extra' && name !== 'trap') return { name, literal: LITERALS[name] };
  if (name === 'ret' || !within(REST, rest)) return undefined;
  return { name, value: rest, isDistance: isJump, endsWord: true };
}

const unpacking: Unpacking = {
  unpack,
  usesAddress: ([first = '']) => /^(jump|call|catch|load|store)/.test(first),
};

const distance = labelsOr(REST.min, REST.max);

export const dialect: Dialect = {
  bare: [...INSTRUCTIONS.filter((name) => name !== 'extra' && !LITERALS[name]), ...EXTRAS],
  operands: {
    push: 'word',
    pushrel: 'word',
    pushi: PUSHI,
    pushreli: PUSHRELI,
    jump: distance,
    jumpz: distance,
    call: distance,
    extra: numbers(REST.min, REST.max),
    trap: numbers(REST.min, REST.max),
  },
  withoutArguments: ['next', 'ret'],
  push: (value) => ({
    name: typeof value === 'bigint' && within(PUSHI, value) ? 'pushi' : 'push',
    value,
  }),
  stores: { poke: [{ name: 'store' }], pokeb: [{ name: 'store1' }] },
  idle: 'next',
  priors: (anywhere) => [
    ['push', 4, anywhere],
    ['pushi', 2, PUSHI],
    ['pushreli', 1.5, PUSHRELI],
    ['jump', 6, labelsOr(-4, -1)],
    ['jumpz', 0.7, labelsOr(-4, -1)],
    ['call', 0.1, labelsOr(-4, -1)],
    ['catch', 0.2, labelsOr(0, 0)],
    ['store1', 0.7, anywhere],
    ['store1', 0.7],
    ['load1', 0.3],
  ],
  encode: (instructions, word) => packWords(instructions, word, pack),
  decode: (bytes, word) => unpackWords(bytes, word, unpacking),
  describe: (ring, address, word) => describeWord(ring, address, word, unpacking),
};
