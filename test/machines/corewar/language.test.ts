import { expect, test } from 'vitest';
import { compileKernel } from '../../../src/machines/corewar/kernel/language.ts';

const layout = {
  constants: { TEN: 10, YES: true },
  fields: { next: 0, value: 4 },
  globals: { calls: 8 },
  arrays: { bytes: { at: 16, width: 1 }, words: { at: 32, width: 4 } },
  imports: { twice: 1 },
};

function run(body, helpers = '') {
  const module = compileKernel(`function main() { ${body} } ${helpers}`, layout);
  const kernel = { memory: new WebAssembly.Memory({ initial: 1 }), twice: (value) => 2 * value };
  return new WebAssembly.Instance(module, { kernel }).exports.main();
}

test.each([
  ['1 + 2 * 3 - 4', 3],
  ['1 << 4 | 1 & 3', 17],
  ['-7 % 4', -3],
  ['-8 >> 1', -4],
  ['-8 >>> 28', 15],
  ['0x7fffffff + 1', -(2 ** 31)],
  ['-1 < 0 && !0 ? TEN : YES', 10],
  ['twice(TEN) /* and */ + 1 // no more\n', 21],
])('%s is %d', (expression, value) => expect(run(`return ${expression};`)).toBe(value));

test('&& and || evaluate only what they need', () => {
  const count = 'inline function count() { calls++; return 1; }';
  expect(
    run('let x = 0 && count(); x = 1 || count(); x = 1 && count(); return calls;', count),
  ).toBe(1);
});

test('an inline function has its own variables and its own return', () => {
  const helper = 'inline function clamp(x) { x -= 1; if (x > 3) return 3; return x; }';
  expect(run('let x = 9; return clamp(x) + clamp(2) + x;', helper)).toBe(13);
});

test('a function gets its parameters in order', () => {
  expect(run('return less(9, 2);', 'function less(a, b) { return a - b; }')).toBe(7);
});

test('arrays keep their width', () => {
  const fill = 'for (let i = 0; i < 2; i++) { bytes[i] = 257; words[i] = 257; }';
  expect(run(`${fill} return bytes[0] + words[1];`)).toBe(258);
});

test('a loop over a list may unlink its items', () => {
  const list = '(100).next = 200; (100).value = 3; (200).value = 4;';
  const sum = 'let sum = 0; for (item of 100) { item.next = 0; sum += item.value; } return sum;';
  expect(run(list + sum)).toBe(7);
});

test.each([
  ['return nothing;', 'unknown name nothing'],
  ['return calls.colour;', 'unknown field colour'],
  ['return twice(1, 2);', 'no function twice takes these values'],
  ['return 1', 'expected ;'],
])('%s is refused', (body, message) => expect(() => run(body)).toThrow(message));
