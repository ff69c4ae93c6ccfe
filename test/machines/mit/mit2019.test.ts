import { describe, expect, test } from 'vitest';
import { Mit2019 } from '../../../src/machines/mit/library.ts';
import { big, boot, effectOf, hexOf, hillOf, moduleOf, programOf } from './support.ts';

const hill = hillOf('mit-2019');
const FOUR = [10, 20, 30, 40];

test('the opcodes are those of table 5', () => {
  const names = (
    'next,branch,branchz,call,pop,dup,swap,.word 7,not,and,or,xor,lshift,rshift,arshift,' +
    'sign_extend,eq,lt,ult,negate,add,mul,divmod,udivmod,load,store,lit 0,lit_pc_rel 0,lit_0,' +
    'lit_1,ext,halt'
  ).split(',');
  const opcodes = names.map((name) => Buffer.from(hexOf(hill, name), 'hex')[0]);
  expect(opcodes).toEqual([...Array(32).keys()]);
});

test.each([
  ['lit 5 / lit 6 / add / not / negate', '1a1a1408 05000000 06000000 13000000'],
  ['add / next / add', '14000000 14000000'],
  ['add / again: add / branch again', '14000000 141a0100 04000000'],
  ['branchz / add', '02000000 14000000'],
  ['lit_pc_rel data / data: .word -2', '1b000000 04000000 feffffff'],
  ['add / .byte 1, 2 / add', '14000000 01020000 14000000'],
  ['add 0 / add 1', '1c141d14'],
])('%s is packed as %s', (source, hex) => {
  expect(hexOf(hill, source)).toBe(hex.replaceAll(' ', ''));
});

test('opcodes run from the low end of a big-endian word', () => {
  expect(hexOf(hillOf('mit-2019', { endianness: 'big' }), 'lit 5 / not')).toBe('0000081a00000005');
});

test.each([
  ['next / next', [1], [1]],
  ['.word 0x1400', [1, 2], 1],
  ['.word 7', [], 1],
  ['.word 0x20', [], 1],
  ['.word 0x141f', [], 1],
  ['branch over / lit_0 / over: lit_1', [], [1]],
  ['.word 0x1401', [0], 1],
  ['branchz over / lit_0 / over: lit_1', [0], [1]],
  ['branchz over / lit_0 / over: lit_1', [5], [0, 1]],
  ['.word 0x1d02', [5, 0], [1]],
  ['.word 0x1d02', [0, 0], 1],
  ['call over / lit_0 / over: lit_1', [], [8, 1]],
  ['pop', FOUR, [10, 20, 30]],
  ['dup 0', FOUR, [...FOUR, 40]],
  ['dup 3', FOUR, [...FOUR, 10]],
  ['swap 0', FOUR, [10, 20, 40, 30]],
  ['swap 2', FOUR, [40, 20, 30, 10]],
  ['lit -7 / lit_pc_rel 100 / lit_0 / lit_1', [], [-7, 108, 0, 1]],
  ['sign_extend 0', [383], [127]],
  ['sign_extend 0', [128], [-128]],
  ['sign_extend 1', [32768], [-32768]],
  ['sign_extend 2', [-5], [-5]],
  ['sign_extend 3', [1], 8],
  ['store 2 / lit 200 / load 2', [-2, 200], [-2]],
  ['store 1 / lit 200 / load 2', [-2, 202], [-0x20000]],
  ['store 0 / lit 200 / load 1', [-2, 201], [0xfe00]],
  ['ext', [], 1],
])('%s on %j', (source, before, after) => {
  expect(effectOf('mit-2019', source, before)).toEqual(big(after));
});

test.each([
  ['lit_0', FOUR, 2, 1],
  ['pop', [], 3, 0],
  ['add', [1], 3, 1],
  ['dup', [1, 2, 3, 4], 3, 5],
  ['dup', [1, -1], 3, 0],
  ['swap', [1, 2, 3, 3], 3, 5],
  ['branch', [256], 5, 256],
  ['load', [257, 3], 5, 257],
  ['store', [1, 256, 0], 6, 256],
  ['call', [2], 7, 2],
  ['load', [4, 3], 7, 4],
  ['store', [1, 1, 1], 7, 1],
  ['load', [8, 3], 8, 99],
  ['load', [0, -1], 8, 99],
  ['divmod', [1, 0], 9, 99],
  ['halt', [1], 128, 99],
])('%s on %j raises %i, leaves %i in BAD, and is undone', (source, stack, code, bad) => {
  const machine = boot('mit-2019', source, stack, { stackWords: 4 });
  machine.bad = 99n;
  expect(machine.singleStep()).toBe(0n);
  const { pc, ir } = machine;
  expect(machine.singleStep()).toBe(BigInt(code));
  expect(machine).toMatchObject({ pc, ir, bad: BigInt(bad), stack: big(stack), halted: true });
});

test('with popTakesCount, pop removes so many words', () => {
  expect(effectOf('mit-2019', 'pop 3', FOUR, { popTakesCount: true })).toEqual([10n]);
  expect(effectOf('mit-2019', 'pop 5', FOUR, { popTakesCount: true })).toBe(3n);
});

describe('the calling interface', () => {
  test('an instruction can be restarted once its error is handled', () => {
    const machine = boot('mit-2019', 'add / halt', [1]);
    expect(machine.run()).toBe(3n);
    machine.push(2n);
    expect([machine.run(), machine.stack]).toEqual([128n, [3n]]);
  });

  test('ext calls the host, whose changes to the stack an error undoes', () => {
    const host = (machine) =>
      machine.push([1, 2, 3, 4, 5].reduce((sum) => sum + machine.pop(), 0n));
    expect(effectOf('mit-2019', 'ext', [1, ...FOUR], { host })).toEqual([101n]);
    const machine = boot('mit-2019', 'ext', FOUR, { host });
    expect([machine.run(), machine.stack]).toEqual([3n, big(FOUR)]);
  });

  const module = Buffer.from(moduleOf(hill, programOf(hill, 'halt')));

  test('a module is the magic, two bytes, a length and the code', () => {
    expect(module.toString('hex')).toBe('4d49540000000004040000001f000000');
  });

  test.each([
    ['as written', module, {}, 8n, 4],
    ['in lower case', Buffer.from([...Buffer.from('mit'), ...module.subarray(3)]), {}, 0n, 4],
    ['after a #! line', Buffer.from([...Buffer.from('#!run\n'), ...module]), {}, 0n, 4],
    ['with ENDISM 2', module.with(6, 2), {}, 0n, -2],
    ['cut short', module.subarray(0, -1), {}, 0n, -2],
    ['of another byte order', module, { endianness: 'big' }, 0n, -3],
    ['of another word size', module, { wordBytes: 2 }, 0n, -3],
    ['past the end', module, {}, 64n, -4],
  ])('loadObject of a module %s', (_, file, options, address, result) => {
    const machine = new Mit2019({ memoryBytes: 64, ...options });
    expect(machine.loadObject(file, address)).toBe(result);
    expect(machine.memory.bytes.indexOf(0x1f)).toBe(result < 0 ? -1 : Number(address));
  });
});
