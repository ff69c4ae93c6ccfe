export const WORD_SIZES = [4, 8];

/** Table 2. An instruction's byte is its place here times 8. */
// biome-ignore format: eight opcodes to a row
export const INSTRUCTIONS = [
  'extra', 'not', 'and', 'or', 'xor', 'lshift', 'rshift', 'arshift',
  'pop', 'dup', 'set', 'swap', 'jump', 'jumpz', 'call', 'ret',
  'load', 'store', 'load1', 'store1', 'load2', 'store2', 'load4', 'store4',
  'push', 'pushrel', 'neg', 'add', 'mul', 'eq', 'lt', 'ult',
] as const;

/** Table 4, after extra instruction 0, which fetches. */
export const EXTRAS = ['next', 'divmod', 'udivmod', 'catch', 'throw'] as const;

/** Table 3. */
export const TRAP = 0xff;

export type Mnemonic =
  (typeof INSTRUCTIONS)[number] | (typeof EXTRAS)[number] | 'pushi' | 'pushreli' | 'trap';

export interface Decoded {
  readonly name: Mnemonic;
  /** What `pushi` and `pushreli` hold in their own byte. */
  readonly n?: number;
}

/** Section 7.11: the next instruction in `ir`, or undefined if its opcode is invalid. */
export function decodeInstruction(ir: bigint): Decoded | undefined {
  const byte = Number(ir & 0xffn);
  if (byte === 0 && ir >= 0n) return { name: EXTRAS[Number(ir >> 8n)] ?? 'extra' };
  if ((byte & 0b111) === 0b000) return { name: INSTRUCTIONS[byte >> 3] };
  if ((byte & 0b111) === 0b011) return { name: 'pushi', n: byte >> 3 };
  if ((byte & 0b111) === 0b100) return { name: 'pushi', n: (byte >> 3) - 32 };
  if ((byte & 0b11) === 0b01) return { name: 'pushreli', n: byte >> 2 };
  if ((byte & 0b11) === 0b10) return { name: 'pushreli', n: (byte >> 2) - 64 };
  return byte === TRAP ? { name: 'trap' } : undefined;
}

export function encodePushi(n: number): number {
  return n < 0 ? ((n + 32) << 3) | 0b100 : (n << 3) | 0b011;
}

export function encodePushreli(n: number): number {
  return n < 0 ? ((n + 64) << 2) | 0b10 : (n << 2) | 0b01;
}
