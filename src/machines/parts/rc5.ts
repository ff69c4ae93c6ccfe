/** RC5-32/12/8 (Rivest, "The RC5 Encryption Algorithm", 1994), as pMARS draws positions from it. */

const ROUNDS = 12;
const P32 = 0xb7e15163;
const Q32 = 0x9e3779b9;
export const KEY_BYTES = 8;

/** pMARS shifts right by `bits`, not by 32 - `bits`. So this is no true RC5, and fit for nothing else. */
const rotate = (word: number, bits: number): number => (word << bits) | (word >>> bits);

function expandKey(key: Uint8Array): Int32Array {
  const view = new DataView(key.buffer, key.byteOffset);
  const words = Int32Array.of(view.getInt32(0, true), view.getInt32(4, true));
  const table = Int32Array.from({ length: 2 * (ROUNDS + 1) }, (_, at) => P32 + at * Q32);
  let [a, b] = [0, 0];
  for (let step = 0; step < 3 * table.length; step++) {
    const [i, j] = [step % table.length, step % words.length];
    a = table[i] = rotate(table[i] + a + b, 3);
    b = words[j] = rotate(words[j] + a + b, a + b);
  }
  return table;
}

/** Encrypts a block of two words. */
export function rc5(key: Uint8Array): (first: number, second: number) => [number, number] {
  const table = expandKey(key);
  return (first, second) => {
    let [a, b] = [(first + table[0]) | 0, (second + table[1]) | 0];
    for (let round = 1; round <= ROUNDS; round++) {
      a = (rotate(a ^ b, b) + table[2 * round]) | 0;
      b = (rotate(b ^ a, a) + table[2 * round + 1]) | 0;
    }
    return [a, b];
  };
}
