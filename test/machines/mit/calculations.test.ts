import { describe, expect, test } from 'vitest';
import { big, effectOf, formatsOf, NAMES } from './support.ts';

const DIVISION_BY_ZERO = { smite: -10, 'mit-2019': 9, 'mit-2020': -8 };
const UNDERFLOW = { smite: -9, 'mit-2019': 3, 'mit-2020': -3 };

function cases(name, wordBytes) {
  const bits = BigInt(8 * wordBytes);
  const [min, max] = [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
  const negate = name === 'mit-2020' ? 'neg' : 'negate';
  return [
    [negate, [5], [-5]],
    [negate, [min], [min]],
    ['add', [2, 3], [5]],
    ['add', [max, 1], [min]],
    ['add', [1], UNDERFLOW[name]],
    ['mul', [-6, 7], [-42]],
    ['mul', [max, max], [1]],
    ['divmod', [7, 2], [3, 1]],
    ['divmod', [-7, 2], [-3, -1]],
    ['divmod', [7, -2], [-3, 1]],
    ['divmod', [min, -1], name === 'mit-2020' ? -9 : [min, 0]],
    ['divmod', [1, 0], DIVISION_BY_ZERO[name]],
    ['udivmod', [-1, 2], [max, 1]],
    ['udivmod', [min, -1], [0, min]],
    ['udivmod', [-1, 1], [-1, 0]],
    ['udivmod', [1, 0], DIVISION_BY_ZERO[name]],
    ['not', [5], [-6]],
    ['not', [], UNDERFLOW[name]],
    ['and', [12, 10], [8]],
    ['or', [12, 10], [14]],
    ['xor', [12, 10], [6]],
    ['lshift', [1, bits - 1n], [min]],
    ['lshift', [1, bits], [0]],
    ['lshift', [1, -1], [0]],
    ['rshift', [-1, 1], [max]],
    ['rshift', [-1, bits], [0]],
    ['rshift', [-1, -1], [0]],
    ['arshift', [-16, 2], [-4]],
    ['arshift', [min, bits], [-1]],
    ['arshift', [max, -1], [0]],
    ['eq', [3, 3], [1]],
    ['eq', [3, 4], [0]],
    ['lt', [-1, 0], [1]],
    ['lt', [0, 0], [0]],
    ['ult', [-1, 0], [0]],
    ['ult', [0, -1], [1]],
  ];
}

describe.each(NAMES)('%s', (name) => {
  test.each(formatsOf(name))('calculates on $wordBytes-byte $endianness-endian words', (format) => {
    for (const [source, before, after] of cases(name, format.wordBytes)) {
      expect(effectOf(name, source, before, format), `${before} ${source}`).toEqual(big(after));
    }
  });

  test.each(formatsOf(name))('stores $wordBytes-byte words $endianness-endian', (format) => {
    const at = 40 * format.wordBytes;
    const [low, high] =
      format.endianness === 'big'
        ? [at + format.wordBytes - 1, at]
        : [at, at + format.wordBytes - 1];
    const loadByte = { smite: 'loadb', 'mit-2019': 'load 0', 'mit-2020': 'load1' }[name];
    const source = `poke -2 / pokeb 9 / swap ${name === 'smite' ? 2 : 1} / ${loadByte}`;
    const [lowByte, highByte] = format.endianness === 'big' ? [0xfe, 9] : [9, 0xff];
    expect(effectOf(name, source, [low, 0, at], format)).toEqual(big([at, 0, lowByte]));
    expect(effectOf(name, source, [high, 0, at], format)).toEqual(big([at, 0, highByte]));
  });
});
