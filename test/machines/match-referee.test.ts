import { expect, it } from 'vitest';
import { getHill, hills } from '../../src/machines/registry.ts';
import { read } from '../support/redcode-source.ts';

const IMP = ';name Imp | ;author A | mov 0, 1';
const DUD = ';name Dud | ;author B | dat #1, #-5 | go jmp -1, <4001 | end go';

function output(sources, flags, hillName = '94') {
  const hill = getHill(hillName);
  const entrants = sources.map((source) => ({
    file: 'test.red',
    warrior: read(source, hill),
    flags: {},
  }));
  let text = '';
  hill.referee.play(hill, entrants, flags, (more) => {
    text += more;
  });
  return text.split('\n').slice(0, -1);
}

it('lists the code in the columns of pMARS, and gives no results for no rounds', () => {
  expect(output([DUD], { rounds: 0 })).toEqual([
    'Program "Dud" (length 2) by "B"',
    '',
    '       ORG      START',
    '       DAT.F  #     1, #    -5     ',
    'START  JMP.B  $    -1, < -3999     ',
    '',
  ]);
  expect(output([IMP], { rounds: 0 }, '88').slice(2, 4)).toEqual([
    'START  MOV    $     0, $     1     ',
    '       END      START',
  ]);
});

it('prints a duel', () => {
  expect(output([IMP, DUD], { rounds: 3, brief: true })).toEqual([
    'Imp by A scores 9',
    'Dud by B scores 0',
    'Results: 3 0 0',
  ]);
  expect(output([IMP, DUD], { rounds: 3, brief: true, koth: true })).toEqual(['3 0', '0 0']);
});

it('prints a melee, and a warrior alone', () => {
  expect(output([IMP, DUD, DUD], { brief: true }).slice(0, 2)).toEqual([
    'Imp by A scores 8',
    '  Results: 1 0 0 0',
  ]);
  expect(output([IMP, DUD, IMP], { brief: true, koth: true })).toEqual([
    '4 0 1 0 0',
    '0 0 0 0 1',
    '4 0 1 0 0',
  ]);
  expect(output([IMP], { brief: true, koth: true })).toEqual(['0 1 0']);
});

it('plays every placement with -P, unless -r says how many', () => {
  const flags = { brief: true, koth: true, everyPlacement: true };
  expect(output([IMP, DUD], flags, 'nano')[0]).toBe('142 0');
  expect(output([IMP, DUD], { ...flags, rounds: 200 }, 'nano')[0]).toBe('200 0');
});

it('refuses an impossible match', () => {
  expect(() => output([IMP], { everyPlacement: true })).toThrow('-P needs two warriors');
  expect(() => output([IMP, DUD], { position: 99 })).toThrow(/-F must be .* from 100/);
  expect(() => output([IMP, DUD], { rounds: 1.5 })).toThrow(/whole number/);
});

it.each(hills)('gives each flag of hill $name a spelling of its own', ({ referee }) => {
  const spellings = referee.flags.flatMap((flag) => flag.spellings);
  expect([...new Set(spellings)]).toEqual(spellings);
});

it('takes -f, a text after -F and --seed on the other seeded machines too', () => {
  const seedings = [{ fixedSeries: true }, { position: 'text' }, { seed: '5' }];
  for (const seeding of seedings) {
    const flags = { ...seeding, rounds: 4, brief: true, koth: true };
    expect(output(['mov 0, 1', 'dat #0'], flags, '86')).toEqual(['4 0', '0 0']);
  }
});
