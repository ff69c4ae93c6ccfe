import { describe, expect, test } from 'vitest';
import { Mit2020 } from '../../../src/machines/mit/library.ts';
import { big, boot, effectOf, hexOf, hillOf } from './support.ts';

const hill = hillOf('mit-2020');
const THREE = [10, 20, 30];

test('the opcodes are those of table 2, times 8', () => {
  const names = (
    'extra 9,not,and,or,xor,lshift,rshift,arshift,pop,dup,set,swap,jump,jumpz,call,ret,load,' +
    'store,load1,store1,load2,store2,load4,store4,push 0,pushrel 0,neg,add,mul,eq,lt,ult'
  ).split(',');
  const opcodes = names.map((name) => Buffer.from(hexOf(hill, name), 'hex')[0] / 8);
  expect(opcodes).toEqual([...Array(32).keys()]);
});

test.each([
  ['pushi 0 / pushi 31 / pushi -1 / pushi -32', '03fbfc04'],
  ['pushreli 0 / pushreli 63 / pushreli -1 / pushreli -64', '01fdfe02'],
  ['next / divmod / udivmod / catch / throw', '00000000 00010000 00020000 00030000 00040000'],
  ['trap 5 / trap -1', 'ff050000 ffffffff'],
  ['add / add / add / divmod', 'd8d8d800 00010000'],
  ['add 31 / add 32', 'fbd8c0d8 20000000'],
  ['again: jump again', '60ffffff'],
  ['again: push 1 / jump again', 'c060feff 01000000'],
  ['jump after / after: ret', '60010000 00000000 78000000'],
  ['add / add / jump 127', 'd8d8607f'],
  ['add / add / jump 128', 'd8d80000 60800000'],
  ['pushreli data / data: .word 1', '01000000 01000000'],
])('%s is packed as %s', (source, hex) => {
  expect(hexOf(hill, source)).toBe(hex.replaceAll(' ', ''));
});

test('a jump to a far label moves to a word with room for the distance', () => {
  const source = `not / not / jump far / ${'.word 7 / '.repeat(200)}far: pushi 1`;
  expect(effectOf('mit-2020', source, [5], { memoryBytes: 1024 })).toEqual([5n, 1n]);
});

const calling = (how, args, rets, body) =>
  `pushi ${args} / pushi ${rets} / ${how} callee / jump out / callee: ${body} / out: next`;

test.each([
  ['pop', THREE, [10, 20]],
  ['pop', [], -3],
  ['dup 2', THREE, [...THREE, 10]],
  ['dup 3', THREE, -3],
  ['dup -1', THREE, -3],
  ['set 0', THREE, [10, 30]],
  ['set 1', THREE, [30, 20]],
  ['set 2', THREE, -3],
  ['swap 0', THREE, [10, 30, 20]],
  ['swap 1', THREE, [30, 20, 10]],
  ['store 200 / load 200 / load4 200 / load2 202 / load1 200', [-2], [-2, -2, 0xffff, 0xfe]],
  ['store4 200 / store2 202 / store1 201 / load 200', [0x11, 0x2233, 0x44], [0x22331144]],
  ['load 256', [], -5],
  ['store1 256', [1], -6],
  ['load2 201', [], -7],
  ['store4 202', [1], -7],
  ['push -99 / pushrel 100 / pushi -32 / pushreli -2', [], [-99, 108, -32, 4]],
  ['jump over / pushi 1 / over: pushi 2', [], [2]],
  ['pushreli over / jump / pushi 1 / over: pushi 2', [], [2]],
  ['jump', [2], -7],
  ['jump', [256], -5],
  ['jumpz over / pushi 1 / over: pushi 2', [0], [2]],
  ['jumpz over / pushi 1 / over: pushi 2', [5], [1, 2]],
  ['jumpz', [5, 2], []],
  ['jumpz', [0, 2], -7],
  ['ret', [1], 0],
  ['throw', [42], 42],
  ['throw', [], -3],
  ['extra 5', [], -1],
  ['extra -1', [], -1],
  ['trap 0', [], -1],
  ['trap -1 / pushi 1', [], [1]],
  ['.word 0x07', [], -1],
  ['.word 0xf7', [], -1],
  [calling('call', 2, 1, 'add / ret'), THREE, [10, 50]],
  [calling('call', 2, 1, 'pushi 7 / ret'), THREE, [10, 7]],
  [calling('call', 1, 1, 'add / ret'), THREE, -3],
  [calling('call', 1, 2, 'ret'), THREE, -3],
  [calling('call', 4, 0, 'ret'), THREE, -3],
  [calling('call', 0, 0, '.word 0x0778'), THREE, THREE],
  [calling('call', 0, 0, 'throw 9'), THREE, 9],
  [calling('catch', 2, 1, 'add / ret'), THREE, [10, 50, 0]],
  [calling('catch', 2, 1, 'throw 9'), THREE, [10, 9]],
  [calling('catch', 2, 1, 'throw 0'), THREE, [10, 0]],
  [calling('catch', 2, 1, 'divmod 0'), THREE, [10, -8]],
  [calling('catch', 1, 2, 'ret'), THREE, [10, 20, -3]],
  [calling('catch', 0, 0, 'pushi 0 / pushi 0 / call callee'), THREE, [...THREE, -2]],
  [calling('catch', 0, 1, 'pushi 0 / pushi 0 / catch inner / ret / inner: throw 9'), [], [9, 0]],
])('%s on %j', (source, before, after) => {
  expect(effectOf('mit-2020', source, before, { callDepth: 20 })).toEqual(big(after));
});

test('each computation stack holds 32 words, and results must fit the caller', () => {
  const full = Array(32).fill(1);
  expect(effectOf('mit-2020', 'pushi 1', full)).toBe(-2n);
  const threeResults = calling('call', 0, 3, 'pushi 1 / pushi 1 / pushi 1 / ret');
  expect(boot('mit-2020', threeResults, full.slice(2)).run()).toBe(-2n);
  expect(effectOf('mit-2020', `${threeResults} / pop`, full.slice(3))).toHaveLength(31);
});

test('load4 fills the upper half of an 8-byte word with zeros', () => {
  const options = { wordBytes: 8 };
  expect(effectOf('mit-2020', 'store 400 / load4 400', [-1], options)).toEqual([0xffffffffn]);
});

test('an instruction that fails has no other effect', () => {
  const machine = boot('mit-2020', 'call', [1, 5, 0, 8]);
  expect(machine.singleStep()).toBeUndefined();
  expect(machine.singleStep()).toBe(-3n);
  expect(machine).toMatchObject({ pc: 4n, ir: 0x70n, stack: [1n, 5n, 0n, 8n] });
});

describe('the calling interface', () => {
  test('a trap gives the host its code, and the host cannot move pc', () => {
    const host = (machine, code) => {
      machine.push(code);
      machine.pc = 0n;
    };
    expect(effectOf('mit-2020', 'trap 5 / trap -1 / trap -2', [], { host })).toEqual([5n, -2n]);
  });

  test("a program can catch its host's error", () => {
    const host = (machine) => machine.raise(-4n);
    expect(effectOf('mit-2020', calling('catch', 0, 0, 'trap 1'), [], { host })).toEqual([-4n]);
  });

  test('an image is raw words after an optional #! line, loaded at pc', () => {
    const machine = new Mit2020({ memoryBase: 0x1000n, memoryBytes: 8 });
    expect(machine.loadObject(new Uint8Array(12))).toBe(-1);
    expect(machine.loadObject(Buffer.from('#!run\n\x01\x78\0\0', 'latin1'))).toBe(4);
    expect([machine.run(), machine.stack]).toEqual([0n, [0x1004n]]);
  });
});
