import { describe, expect, test } from 'vitest';
import { getHill } from '../../../src/machines/registry.ts';
import { battle, champion, LIVER, sourceFile, startRound, stepTo } from './support.ts';

/** The state of a lone process after so many instructions. */
function after(hillName, steps, code) {
  const { state } = getHill(hillName).runAlone(sourceFile(code), { maxSteps: steps });
  return { ...state, r2: state.registers[1] };
}

/** A register's value or the state, on two hills. */
const on = (hills, field, steps, code) => hills.map((name) => after(name, steps, code)[field]);

describe('42-sheet differs from 42', () => {
  const hills = ['42', '42-sheet'];

  test('a bad register kills the process', () => {
    const code = 'aff r17 / ld %7, r2';
    expect(on(hills, 'r2', 2, code)).toEqual([7, 0]);
    expect(after('42-sheet', 2, code)).toMatchObject({ processes: 0, cycle: 2 });
  });

  test.each(['st r2, 100', 'st r2, r3', 'sti r2, %100, %0', 'ldi %100, %0, r2', 'aff r2'])(
    '%s sets the carry',
    (instruction) => expect(on(hills, 'carry', 1, `${instruction} / aff r1`)).toEqual([0, 1]),
  );

  test('the carry of aff is that of its character', () => {
    expect(after('42-sheet', 2, 'ld %256, r2 / aff r2 / aff r1').carry).toBe(1);
  });

  test('zjmp has no IDX_MOD', () => {
    const landings = hills.map((name) => {
      const warriors = [champion(name, 'ld %0, r2 / zjmp %1000')];
      return stepTo(startRound(getHill(name), warriors), 25).processes(0)[0];
    });
    expect(landings).toEqual([7 + (1000 % 512), 1007]);
  });

  test.each(['ldi', 'lldi'])('the second operand of %s is indirect, not a register', (name) => {
    const opcode = name === 'ldi' ? '0a' : '0e';
    // Either instruction, where it is valid, loads its own first word.
    expect(on(hills, 'r2', 1, `${name} %0, r3, r2`)).toEqual([Number(`0x${opcode}940000`), 0]);
    const indirect = `.code ${opcode} b4 00 00 00 64 02`;
    expect(on(hills, 'r2', 1, indirect)).toEqual([0, Number(`0x${opcode}b40000`)]);
  });

  test('so is the third operand of sti', () => {
    expect(on(hills, 'r2', 2, 'sti r1, %100, r3 / ld 94, r2')).toEqual([-1, 0]);
    expect(on(hills, 'r2', 2, '.code 0b 6c 01 00 64 00 32 / ld 93, r2')).toEqual([0, -1]);
  });
});

describe('42-sheet and 42-2018 differ from 42', () => {
  const hills = ['42', '42-2018', '42-sheet'];

  test('lld reads four bytes', () => {
    expect(on(hills, 'r2', 1, 'lld 0, r2')).toEqual([0x0dd0, 0x0dd00000, 0x0dd00000]);
  });

  test('the indirect operand of lldi has no IDX_MOD', () => {
    // Offset 519 is empty, so the instruction loads itself; offset 7 holds a 11.
    const code = 'lldi 519, %0, r2 / .code 00 00 00 0b 12 34 56 78';
    expect(on(hills, 'r2', 1, code)).toEqual([0x12345678, 0x0ee40207, 0x0ee40207]);
  });
});

describe('epitech differs from epitech-ref', () => {
  const hills = ['epitech-ref', 'epitech'];

  test('a byte of 0x80 or more does not spread its sign', () => {
    expect(on(hills, 'r2', 1, 'ld %200, r2')).toEqual([-56, 200]);
    expect(on(hills, 'r2', 1, 'ld %0x01028304, r2')).toEqual([0xffff8304 | 0, 0x01028304]);
  });

  test('a word at the edge of reach stays whole', () => {
    const memories = hills.map((name) => {
      const code = 'ld %0x11223344, r2 / sti r2, %383, %127';
      const warriors = [champion(name, code), champion(name, LIVER)];
      const { memory } = battle(getHill(name), warriors, { dump: 30 });
      return [memory.slice(2 * 7, 2 * 9), memory.slice(2 * 517, 2 * 521)];
    });
    expect(memories).toEqual([
      ['3344', '11220000'],
      ['0b68', '11223344'],
    ]);
  });

  test('an indirect index is two bytes in the low half', () => {
    const code = 'ldi 7, %0, r2 / .code 00 09 12 34 56 78';
    expect(on(hills, 'r2', 1, code)).toEqual([0x0ae40007, 0x12345678]);
  });

  test('ld does not wrap at the size of the champion', () => {
    const code = 'ld 6, r2 / .code 00 11 22';
    expect(on(hills, 'r2', 1, code)).toEqual([0x112200d0, 0x11220000]);
  });

  test('the direct operands of lldi have two bytes', () => {
    const [buggy, sound] = on(hills, 'r2', 1, 'lldi %0, r3, r2');
    expect(sound).toBe(0x0e940000);
    expect(buggy).not.toBe(sound);
    expect(after('epitech-ref', 1, '.code 0e 94 00 00 00 00 03 02').r2).toBe(0x0e940000);
  });

  test('each process must live', () => {
    const code = `fork %:idle / ${LIVER} / idle: ld %0, r2 / zjmp %0`;
    const counts = hills.map((name) => {
      const warriors = [champion(name, code), champion(name, LIVER)];
      return stepTo(startRound(getHill(name), warriors), 1600).processes(0).length;
    });
    expect(counts).toEqual([2, 1]);
  });

  test('the messages are in English', () => {
    const outputs = hills.map((name) => {
      const warriors = [champion(name, 'live %1', 'one'), champion(name, 'aff r1', 'two')];
      return battle(getHill(name), warriors).output;
    });
    expect(outputs).toEqual([
      '?Le joueur 1 (one) est en vie.\nLe joueur 1 (one) a gagné.\n',
      '?The player 1(one) is alive.\nThe player 1(one) has won.\n',
    ]);
  });
});

test('a champion runs alone with a trace', () => {
  const lines = [];
  const options = { maxSteps: 3, trace: (line) => lines.push(line) };
  const result = getHill('42').runAlone(sourceFile(LIVER), options);
  expect(result).toMatchObject({ reachedLimit: true, steps: 3 });
  expect(lines).toEqual([
    'cycle      5  pc    0  carry 0  st r1, 13',
    'cycle     10  pc    5  carry 0  ld %0, r2',
    'cycle     20  pc   12  carry 1  live %-1',
  ]);
  expect(getHill('42').runAlone(sourceFile('aff r1'), { maxSteps: 9 })).toMatchObject({
    status: 'no process left',
    state: { cycle: 1536 },
  });
});
