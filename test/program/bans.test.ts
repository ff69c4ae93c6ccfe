import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { getHill, specOf } from '../../src/machines/registry.ts';
import { isLegal } from '../../src/program/instruction-set.ts';
import { textFile } from '../../src/program/text.ts';
import { builtInDesigns } from '../../src/runs/inputs/designs.ts';
import { drawFromDesign } from '../../src/variation/designs/instance.ts';
import { outcomeOf } from '../support/outcome.ts';
import { randomProgram } from '../support/programs.ts';

const hill = getHill('tiny', { banned: 'djn, >,add.f' });
const BANNED = /DJN|>|ADD\.F/;

test('the list is normalized, survives other changes, and is stored with the hill', () => {
  const { name, settings } = specOf(hill.withSettings({ maxProcesses: 9 }));
  expect(getHill(name, settings).settings).toMatchObject({
    banned: '>,ADD.F,DJN',
    maxProcesses: 9,
  });
  expect(hill.withSettings({ banned: '' }).settings).toEqual(getHill('tiny').settings);
});

test.each([
  ['SPLL', 'no opcode or mode "SPLL". Did you mean "SPL"?'],
  ['# $ @ * < > { }', 'leaves no instruction'],
])('banned=%s is rejected', (banned, message) => {
  expect(() => getHill('94', { banned })).toThrow(message);
});

test.each([
  ['tiny', 'DJN', 'a.red', 'mov 0, 1\ndjn 0, 1', '2: DJN is banned'],
  ['tiny', '>', 'a.red', 'mov 0, >1', '1: > is banned'],
  ['42', 'FORK', 'a.s', '.name "a"\n.comment "b"\nfork %1\n', '3: fork is banned'],
])(
  'on hill %s a source with %s gets a warning and is illegal',
  (name, banned, path, source, warning) => {
    const narrowed = getHill(name, { banned });
    const file = textFile(path, source);
    expect(outcomeOf(narrowed, file).warnings).toEqual([expect.stringContaining(warning)]);
    expect(isLegal(narrowed.instructionSet, narrowed.files.read(file).program)).toBe(false);
  },
);

test('random code has no banned instruction', async () => {
  await fc.assert(
    fc.property(fc.nat(), (seed) => {
      expect(hill.files.list(randomProgram(hill, seed)).join('\n')).not.toMatch(BANNED);
    }),
    { numRuns: 30 },
  );
});

test('no founder from a design has a banned instruction', () => {
  const narrowed = getHill('tiny', { banned: 'DJN' });
  const random = new Random('bans');
  const founders = builtInDesigns(narrowed).flatMap((design) =>
    Array.from({ length: 20 }).flatMap(() => drawFromDesign(narrowed, design, random) ?? []),
  );
  expect(founders.length).toBeGreaterThan(0);
  expect(founders.flatMap(({ program }) => narrowed.files.list(program)).join()).not.toContain(
    'DJN',
  );
});
