/** Reads packed words back, for both Mits. */
import type { Program } from '../../../program/ast.ts';
import { MOST_INSTRUCTIONS } from '../../assembly/assembler.ts';
import type { WordFormat } from '../core/word.ts';
import type { Operation } from './dialect.ts';
import { labelOf, toProgram } from './operations.ts';

export interface Unpacked {
  readonly name: string;
  /** An operand held in the instruction word. */
  readonly value?: bigint;
  /** That operand is a distance in words from `pc`. */
  readonly isDistance?: boolean;
  readonly literal?: 'absolute' | 'relative';
  readonly endsWord?: boolean;
}

export interface Unpacking {
  /** The first instruction in a signed `ir`; undefined if no source would assemble to it. */
  unpack(ir: bigint): Unpacked | undefined;
  /** Whether a number pushed before these instructions is used as an address. */
  usesAddress(following: readonly string[]): boolean;
}

interface Found extends Operation {
  /** Its address, if it is the first of its word. */
  readonly start?: number;
  /** The address that its operand would name. */
  readonly pointsAt?: bigint;
  readonly isAbsolute?: boolean;
}

function unpackWord(
  value: bigint,
  word: WordFormat,
  { unpack }: Unpacking,
): Unpacked[] | undefined {
  const all: Unpacked[] = [];
  for (let ir = value; all.length < word.bytes && !all.at(-1)?.endsWord; ir >>= 8n) {
    const unpacked = unpack(ir);
    if (!unpacked) return undefined;
    all.push(unpacked);
  }
  return all;
}

export function describeWord(
  ring: Uint8Array,
  address: number,
  word: WordFormat,
  unpacking: Unpacking,
): { text: string; size: number } {
  const within = address % word.bytes;
  const value = word.signed(word.read(ring, address - within));
  const parts = unpackWord(value, word, unpacking) ?? [{ name: '.word', value }];
  const text = parts.map((part) => [part.name, part.value].join(' ').trimEnd()).join('; ');
  return { text, size: word.bytes - within };
}

function findOperations(bytes: Uint8Array, word: WordFormat, unpacking: Unpacking): Found[] {
  const found: Found[] = [];
  let pc = 0;
  const nextWord = (): bigint => {
    pc += word.bytes;
    return word.signed(word.read(bytes, pc - word.bytes));
  };
  while (pc + word.bytes <= bytes.length && found.length <= MOST_INSTRUCTIONS) {
    const start = pc;
    const ir = nextWord();
    const parts = unpackWord(ir, word, unpacking);
    const literals = parts?.filter((part) => part.literal).length ?? 0;
    if (!parts || pc + literals * word.bytes > bytes.length) {
      found.push({ name: '.word', value: ir, start });
      continue;
    }
    parts.forEach(({ name, value, isDistance, literal }, slot) => {
      const place = { name, start: slot === 0 ? start : undefined };
      const from = BigInt(pc);
      if (literal) {
        const number = nextWord();
        const isAbsolute = literal === 'absolute';
        found.push({
          ...place,
          value: number,
          isAbsolute,
          pointsAt: isAbsolute ? number : from + number,
        });
      } else if (isDistance && value !== undefined) {
        found.push({ ...place, value, pointsAt: from + value * BigInt(word.bytes) });
      } else found.push({ ...place, value });
    });
  }
  for (const byte of bytes.subarray(pc, pc + word.bytes)) {
    found.push({ name: '.byte', value: BigInt(byte) });
  }
  return found;
}

export function unpackWords(
  bytes: Uint8Array,
  word: WordFormat,
  unpacking: Unpacking,
): Program | undefined {
  const found = findOperations(bytes, word, unpacking);
  if (found.length > MOST_INSTRUCTIONS) return undefined;

  const wordStarts = new Map(
    found.flatMap((each) => (each.start === undefined ? [] : [[each.start, each]])),
  );
  const targets = new Map<Found, Found>();
  found.forEach((each, at) => {
    const target = wordStarts.get(Number(each.pointsAt));
    if (!target) return;
    const following = found.slice(at + 1, at + 4).map(({ name }) => name);
    const isAddress =
      !each.isAbsolute || unpacking.usesAddress(following.filter((name) => name !== 'next'));
    if (isAddress) targets.set(each, target);
  });

  // The assembler ends a word by itself before a label, before data, and at the end.
  const labelled = new Set(targets.values());
  const kept = found.filter(({ name, start }, at) => {
    const after = found.at(at + 1);
    const isImplied = !after || labelled.has(after) || after.name.startsWith('.');
    return name !== 'next' || start !== undefined || !isImplied;
  });
  const indices = new Map(kept.map((each, index) => [each, index]));
  const operations = kept.map((each) => {
    const target = targets.get(each);
    return target ? { name: each.name, value: labelOf(indices.get(target) ?? 0) } : each;
  });
  return toProgram(operations, word);
}
