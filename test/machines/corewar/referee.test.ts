import { expect, test } from 'vitest';
import { getHill } from '../../../src/machines/registry.ts';
import { battle, champion } from './support.ts';

const ONCE = 'st r1, 6 / live %0';
const play = (name, codes, flags, flagsOfEach) =>
  battle(
    getHill(name),
    codes.map((code, index) => champion(name, code, 'abcd'[index])),
    flags,
    flagsOfEach,
  );

test('42 shows lives and characters only when asked', () => {
  const codes = [ONCE, 'ld %65, r2 / aff r2'];
  const introduction = [
    'Introducing contestants...',
    '* Player 1, weighing 10 bytes, "a" ("") !',
    '* Player 2, weighing 10 bytes, "b" ("") !',
  ];
  const ending = 'Contestant 1, "a", has won !\n';
  expect(play('42', codes).output).toBe([...introduction, ending].join('\n'));
  expect(play('42', codes, { aff: true, verbosity: 1, dump: 20 }).output).toContain(
    'Aff: A\nPlayer 1 (a) is said to be alive\n0x0000 : 03 70 01 00 06 01 ff ff ff ff 00',
  );
});

test('messages come in the order of the turns, once for each process', () => {
  const twins = `fork %3 / ${ONCE}`;
  const { output, winner } = play('epitech', [twins, twins]);
  const numbers = [...output.matchAll(/(\d)\(.\) is alive/g)].map((match) => match[1]);
  expect(numbers).toEqual(['1', '2', '1', '2']);
  expect(winner).toBe(1);
});

test('-n picks a number and so a place, and the winner is still a position', () => {
  const { output, winner } = play('epitech', [ONCE, ONCE], {}, [{ number: 3 }]);
  expect(output).toContain('The player 3(a) is alive.');
  expect(output).toContain('The player 1(b) has won.');
  expect(winner).toBe(2);
  const { memory } = play('epitech', ['aff r1', 'aff r2'], { dump: 0 }, [{ number: 3 }]);
  expect([memory.slice(0, 6), memory.slice(6144, 6150)]).toEqual(['104002', '104001']);
});

test('-a loads anywhere, round the end too, and -dump prints rows of 32 bytes', () => {
  const { output, standings } = play('epitech', ['ld %0xab, r1', ''], { dump: 0 }, [
    { address: -2 },
  ]);
  const rows = output.trimEnd().split('\n');
  expect(rows).toHaveLength(192);
  expect([rows[191], rows[0]]).toEqual(['0290'.padStart(64, '0'), '000000AB01'.padEnd(64, '0')]);
  expect(standings[0]).toMatchObject({ wins: 0, losses: 0 });
});

test('nobody wins at Epitech if nobody lived', () => {
  expect(play('epitech', ['', ''])).toMatchObject({ winner: null, lastCycle: 1536, output: '' });
});

test.each([
  [[{ number: 2 }, { number: 2 }], 'b.s: a player needs a number of its own from 1 to 4, not 2'],
  [[{ number: 5 }], 'a.s: a player needs a number'],
  [[{ address: 3075 }], 'a.s: its address 3075 overlaps the code of b.s'],
  [[{ address: 0.5 }], '-a must be a whole number'],
])('refuses the flags %j', (flagsOfEach, message) => {
  expect(() => play('epitech', [ONCE, ONCE], {}, flagsOfEach)).toThrow(message);
});

test('Epitech needs two champions', () => {
  expect(() => play('epitech', [ONCE])).toThrow('this hill takes 2 to 4 champions, not 1');
});
