import { describe, expect, test } from 'vitest';
import { Smite } from '../../../src/machines/mit/library.ts';
import { big, boot, effectOf, hexOf, hillOf, moduleOf, programOf } from './support.ts';

const hill = hillOf('smite');
const FOUR = [10, 20, 30, 40];

test('the opcodes are those of table 5', () => {
  const names =
    'halt pop dup swap rotate eq lt ult negate add mul divmod udivmod lshift rshift arshift not ' +
    'and or xor load store loadb storeb branch branchz call get_word_size get_stack_depth ' +
    'set_stack_depth extra nop';
  expect([...Buffer.from(hexOf(hill, names.replaceAll(' ', '\n')), 'hex')]).toEqual([
    ...Array(32).keys(),
  ]);
});

test.each([
  [0, '80'],
  [4, '84'],
  [63, 'bf'],
  [-1, 'ff'],
  [-64, 'c0'],
  [64, '4081'],
  [-65, '7ffe'],
  [-257, '7ffb'],
  [12345678, '4e4546af'],
  [-(2 ** 31), '4040404040fe'],
])('the number %i is %s', (value, hex) => {
  expect(hexOf(hill, `push ${value}`)).toBe(hex);
  expect(effectOf('smite', `push ${value}`)).toEqual(big([value]));
});

test.each([
  ['.byte 0x40, 0xff', [], [-64]],
  ['.byte 0x49, 0x00', [1, 2], -256],
  ['.byte 0x40, 0x40, 0x40, 0x40, 0x40, 0x40, 0x80', [], -256],
  ['.byte 0x20', [], -256],
  ['.byte 0x3f', [], -256],
  ['halt', [42], 42],
  ['halt', [], -9],
  ['pop 0', FOUR, FOUR],
  ['pop 3', FOUR, [10]],
  ['pop 5', FOUR, -9],
  ['pop -1', FOUR, -9],
  ['dup 0', FOUR, [...FOUR, 40]],
  ['dup 3', FOUR, [...FOUR, 10]],
  ['dup 4', FOUR, -9],
  ['swap 0', FOUR, FOUR],
  ['swap 1', FOUR, [10, 20, 40, 30]],
  ['swap 3', FOUR, [40, 20, 30, 10]],
  ['swap 4', FOUR, -9],
  ['rotate 0', FOUR, FOUR],
  ['rotate 1', FOUR, [10, 20, 40, 30]],
  ['rotate -1', FOUR, [10, 20, 40, 30]],
  ['rotate 2', FOUR, [10, 30, 40, 20]],
  ['rotate -2', FOUR, [10, 40, 20, 30]],
  ['rotate 4', FOUR, -9],
  ['rotate -4', FOUR, -9],
  ['store 200 / load 200', [-5], [-5]],
  ['storeb 201 / loadb 201 / load 200', [-1], [255, 0xff00]],
  ['load 201', [], -23],
  ['store 202', [1], -23],
  ['load 257', [], -9],
  ['storeb 256', [1], -9],
  ['branch over / push 1 / over: push 2', [], [2]],
  ['branch 256', [], -9],
  ['branchz over / push 1 / over: push 2', [0], [2]],
  ['branchz over / push 1 / over: push 2', [2], [1, 2]],
  ['call over / push 1 / over: push 2', [], [2, 2]],
  ['call twice / branch out / twice: swap 1 / mul 2 / swap 1 / branch / out: nop', [4], [8]],
  ['get_word_size', [], [4]],
  ['get_stack_depth', [7, 7], [7, 7, 2]],
  ['set_stack_depth 1', FOUR, [10]],
  ['pop 3 / set_stack_depth 3', FOUR, [10, 0, 0]],
  ['set_stack_depth 16385', [], -9],
  ['extra', [], -256],
  ['nop', [1], [1]],
  ['again: branch again', [], undefined],
])('%s on %j', (source, before, after) => {
  expect(effectOf('smite', source, before)).toEqual(after === undefined ? after : big(after));
});

test('an error undoes nothing', () => {
  const machine = boot('smite', 'divmod', [5, 1, 0]);
  expect([machine.run(), machine.pc, machine.stack]).toEqual([-10n, 1n, [5n]]);
});

test('a full stack gives -9', () => {
  expect(effectOf('smite', 'push 1', [1, 2], { stackWords: 2 })).toBe(-9n);
});

test('a reason code is a whole word', () => {
  expect(effectOf('smite', 'halt 0x123456789a', [], { wordBytes: 8 })).toBe(0x123456789an);
});

describe('the calling interface', () => {
  test('singleStep gives -257 for a completed pass, and halted tells it from halt -257', () => {
    const machine = boot('smite', 'halt -257');
    const { itype, i } = machine;
    expect([itype, i]).toEqual([0n, 0n]);
    expect([machine.singleStep(), machine.halted, machine.i]).toEqual([-257n, false, -257n]);
    expect([machine.singleStep(), machine.halted, machine.itype]).toEqual([-257n, true, 1n]);
  });

  test('extra calls the host, which may raise an error', () => {
    const host = (machine) => machine.push(machine.pop() * 2n);
    expect(effectOf('smite', 'extra', [21], { host })).toEqual([42n]);
    expect(effectOf('smite', 'extra', [], { host })).toBe(-9n);
    expect(effectOf('smite', 'extra', [], { host: (machine) => machine.raise(-600n) })).toBe(-600n);
  });

  test("a fault in the host is not one of the machine's errors", () => {
    const host = (machine) => machine.memory.load(1000n);
    expect(() => effectOf('smite', 'extra', [], { host })).toThrow(RangeError);
  });

  const module = Buffer.from(moduleOf(hill, programOf(hill, 'nop / nop / nop / halt')));

  test('a module is the magic, three numbers and the code', () => {
    expect(module.toString('hex')).toBe('534d4954450000008084841f1f1f00');
  });

  test.each([
    ['as written', module, {}, 8n, 4],
    ['in lower case', Buffer.from([...Buffer.from('smite'), ...module.subarray(5)]), {}, 0n, 4],
    ['after a #! line', Buffer.from([...Buffer.from('#!run\n'), ...module]), {}, 0n, 4],
    ['at an unaligned address', module, {}, 2n, -1],
    ['past the end', module, {}, 64n, -1],
    ['with a wrong eighth byte', module.with(7, 1), {}, 0n, -2],
    ['with ENDISM 2', module.with(8, 0x82), {}, 0n, -2],
    ['cut short', module.subarray(0, -1), {}, 0n, -3],
    ['of another byte order', module, { endianness: 'big' }, 0n, -4],
    ['of another word size', module, { wordBytes: 8 }, 0n, -5],
  ])('loadObject of a module %s', (_, file, options, address, result) => {
    const machine = new Smite({ memoryBytes: 64, ...options });
    expect(machine.loadObject(file, address)).toBe(result);
    expect(machine.memory.bytes.indexOf(0x1f)).toBe(result < 0 ? -1 : Number(address));
  });

  test('impossible options are refused', () => {
    expect(() => new Smite({ wordBytes: 3 })).toThrow('wordBytes must be one of 2, 4, 8, 16, 32');
    expect(() => new Smite({ memoryBytes: 6 })).toThrow('whole, aligned words');
    expect(() => new Smite({ wordBytes: 2, memoryBytes: 65_538 })).toThrow('can address');
  });
});
