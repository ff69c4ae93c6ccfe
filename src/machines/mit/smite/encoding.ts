import type { WordFormat } from '../core/word.ts';

export const WORD_SIZES = [2, 4, 8, 16, 32];

/** Table 5, in the order of the opcodes. */
// biome-ignore format: eight opcodes to a row
export const ACTIONS = [
  'halt', 'pop', 'dup', 'swap', 'rotate', 'eq', 'lt', 'ult',
  'negate', 'add', 'mul', 'divmod', 'udivmod', 'lshift', 'rshift', 'arshift',
  'not', 'and', 'or', 'xor', 'load', 'store', 'loadb', 'storeb',
  'branch', 'branchz', 'call', 'get_word_size', 'get_stack_depth', 'set_stack_depth', 'extra', 'nop',
] as const;

export type Action = (typeof ACTIONS)[number];

export type Decoded =
  | { readonly type: 'number'; readonly value: bigint; readonly size: number }
  | { readonly type: 'action'; readonly opcode: number; readonly size: 1 }
  | { readonly type: 'invalid' | 'cut short'; readonly size: number };

const GROUP_BITS = 6;
const MORE = 0x40;
const LAST = 0x80;

/** Section 3.12: 01xxxxxx is six more bits, lowest first; 1sxxxxxx is the signed rest. */
export function encodeNumber(value: bigint, leastSize = 1): number[] {
  const bytes: number[] = [];
  let rest = value;
  while (rest < -64n || rest > 63n || bytes.length + 1 < leastSize) {
    bytes.push(MORE | Number(rest & 0x3fn));
    rest >>= BigInt(GROUP_BITS);
  }
  return [...bytes, LAST | Number(rest & 0x7fn)];
}

/** Decodes one instruction. `byteAt` counts from its start, and gives undefined past the end. */
export function decodeInstruction(
  byteAt: (offset: number) => number | undefined,
  word: WordFormat,
): Decoded {
  let value = 0n;
  for (let groups = 0; ; groups++) {
    const byte = byteAt(groups);
    if (byte === undefined) return { type: 'cut short', size: groups };
    const [size, shift] = [groups + 1, BigInt(GROUP_BITS * groups)];
    if (byte >= LAST) {
      value |= BigInt.asIntN(7, BigInt(byte)) << shift;
      return { type: 'number', value: word.signed(value), size };
    }
    if (byte < MORE && groups === 0) return { type: 'action', opcode: byte, size: 1 };
    if (byte < MORE || GROUP_BITS * size >= word.bits) return { type: 'invalid', size };
    value |= BigInt(byte & 0x3f) << shift;
  }
}

export function describeDecoded(decoded: Decoded): string {
  if (decoded.type === 'number') return `push ${decoded.value}`;
  return decoded.type === 'action' ? (ACTIONS[decoded.opcode] ?? 'invalid') : 'invalid';
}
