/** Turns SMite's instructions into a byte stream, and back. */
import type { Program, Reference } from '../../../program/ast.ts';
import { MOST_INSTRUCTIONS } from '../../assembly/assembler.ts';
import type { WordFormat } from '../core/word.ts';
import type { Encoding, Operation } from '../language/dialect.ts';
import { alignUp, labelOf, toProgram } from '../language/operations.ts';
import { ACTIONS, type Action, decodeInstruction, encodeNumber } from './encoding.ts';

interface Item extends Operation {
  readonly index: number;
  address: number;
  size: number;
}

/** Growing one number can make another grow. After so many rounds, all take their full size. */
const PATIENCE = 8;

const ADDRESS_USERS = ['branch', 'branchz', 'call', 'load', 'store', 'loadb', 'storeb'];

export function layOut(
  instructions: readonly (readonly Operation[])[],
  word: WordFormat,
): Encoding {
  const firstSize = ({ name, value }: Operation): number => {
    if (name === 'push' && typeof value === 'bigint') return encodeNumber(value).length;
    return name === '.word' ? word.bytes : 1;
  };
  const groups = instructions.map((operations, index) =>
    operations.map(
      (each): Item => ({
        name: each.name,
        value: each.value,
        index,
        address: 0,
        size: firstSize(each),
      }),
    ),
  );
  const items = groups.flat();
  const addressOf = ({ target, offset }: Reference): bigint =>
    word.signed(BigInt(groups[target][0].address + offset));

  const ends: number[] = [];
  for (let round = 0, grown = true; grown; round++) {
    let end = 0;
    for (const item of items) {
      item.address = item.name === '.word' ? alignUp(end, word) : end;
      end = item.address + item.size;
      ends[item.index] = end;
    }
    grown = false;
    for (const item of items) {
      if (item.name !== 'push' || typeof item.value !== 'object') continue;
      const longest = round < PATIENCE ? addressOf(item.value) : -1n << BigInt(word.bits - 1);
      const size = encodeNumber(longest, item.size).length;
      grown ||= size > item.size;
      item.size = size;
    }
  }

  const bytes = new Uint8Array(ends.at(-1) ?? 0);
  const resolved = new Map<number, bigint>();
  for (const { name, value = 0n, index, address, size } of items) {
    const number = typeof value === 'bigint' ? value : addressOf(value);
    if (typeof value !== 'bigint') resolved.set(index, number);
    if (name === 'push') bytes.set(encodeNumber(number, size), address);
    else if (name.startsWith('.')) word.write(bytes, address, number, size);
    else bytes[address] = ACTIONS.indexOf(name as Action);
  }
  return { bytes, starts: groups.map(([first]) => first.address), ends, resolved, faults: [] };
}

/** The instruction at an address, or its bytes as data if no source would assemble to them. */
function operationsAt(bytes: Uint8Array, at: number, word: WordFormat): [Operation[], number] {
  const decoded = decodeInstruction((offset) => bytes[at + offset], word);
  const own = bytes.subarray(at, at + decoded.size);
  if (decoded.type === 'action' && decoded.opcode < ACTIONS.length) {
    return [[{ name: ACTIONS[decoded.opcode] }], 1];
  }
  if (decoded.type === 'number' && encodeNumber(decoded.value).join() === own.join()) {
    return [[{ name: 'push', value: decoded.value }], decoded.size];
  }
  return [Array.from(own, (byte) => ({ name: '.byte', value: BigInt(byte) })), decoded.size];
}

export function readBack(bytes: Uint8Array, word: WordFormat): Program | undefined {
  const operations: Operation[] = [];
  const indexAt = new Map<number, number>();
  for (let at = 0; at < bytes.length;) {
    const [found, size] = operationsAt(bytes, at, word);
    indexAt.set(at, operations.length);
    if (operations.push(...found) > MOST_INSTRUCTIONS) return undefined;
    at += size;
  }

  const labelled = operations.map((operation, index) => {
    const { name, value } = operation;
    const isAddress = name === 'push' && ADDRESS_USERS.includes(operations[index + 1]?.name);
    const target = isAddress ? indexAt.get(Number(value)) : undefined;
    return target === undefined ? operation : { name, value: labelOf(target) };
  });
  // Labels could settle on shorter numbers than the file has, and must then stay numbers.
  const again = layOut(
    labelled.map((each) => [each]),
    word,
  ).bytes;
  const isSame = again.length === bytes.length && again.every((byte, at) => byte === bytes[at]);
  return toProgram(isSame ? labelled : operations, word);
}
