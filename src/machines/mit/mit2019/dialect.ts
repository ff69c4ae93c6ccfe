import type { Dialect, Operation, Value } from '../language/dialect.ts';
import { numbers } from '../language/instruction-set.ts';
import { type Packed, packWords } from '../language/packing.ts';
import { describeWord, type Unpacking, unpackWords } from '../language/unpacking.ts';
import { INSTRUCTIONS, type Mnemonic } from './encoding.ts';

/** These raise error 1 unless the rest of their word is empty. */
const LAST_IN_WORD = ['next', 'branch', 'branchz', 'call', 'halt'];
const LITERALS: Readonly<Record<string, Packed['literal']>> = {
  lit: 'absolute',
  lit_pc_rel: 'relative',
};

function push(value: Value): Operation {
  return value === 0n || value === 1n ? { name: `lit_${value}` } : { name: 'lit', value };
}

function pack({ name }: Operation): Packed {
  const rest = LAST_IN_WORD.includes(name) ? 0n : undefined;
  return { opcode: INSTRUCTIONS.indexOf(name as Mnemonic), literal: LITERALS[name], rest };
}

const unpacking: Unpacking = {
  unpack(ir) {
    const name = INSTRUCTIONS[Number(ir & 0xffn)];
    if (!name) return undefined;
    const endsWord = LAST_IN_WORD.includes(name);
    return endsWord && ir >> 8n !== 0n ? undefined : { name, literal: LITERALS[name], endsWord };
  },
  usesAddress: ([first, second]) =>
    ['branch', 'branchz', 'call'].includes(first) || ['load', 'store'].includes(second),
};

/** `poke` has to push the size of a word, so the dialect depends on it. */
export function dialectFor(wordBytes: number): Dialect {
  const wordSize = Math.log2(wordBytes);
  return {
    bare: INSTRUCTIONS.flatMap((name) => (name && !LITERALS[name] ? [name] : [])),
    operands: { lit: 'word', lit_pc_rel: 'word' },
    withoutArguments: ['next', 'lit_0', 'lit_1', 'halt'],
    push,
    stores: {
      poke: [push(BigInt(wordSize)), { name: 'store' }],
      pokeb: [push(0n), { name: 'store' }],
    },
    idle: 'next',
    priors: (anywhere) => [
      ['lit', 7, anywhere],
      ['branch', 12, anywhere],
      ['branchz', 1, anywhere],
      ['store', 1, numbers(0, wordSize, [0])],
      ['load', 0.5, numbers(0, wordSize, [0])],
    ],
    encode: (instructions, word) => packWords(instructions, word, pack),
    decode: (bytes, word) => unpackWords(bytes, word, unpacking),
    describe: (ring, address, word) => describeWord(ring, address, word, unpacking),
  };
}
