import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { selectHill } from '../../src/cli/command.ts';
import { projectPath, sandbox } from '../support/cli.ts';
import { writeFolder } from '../support/stored-runs.ts';

const box = sandbox();
const getFixture = (name) => projectPath('test/fixtures/commands', name);
const IMP = 'mov 0, 1';
const NANO = `;redcode-nano\n${IMP}`;
let directoryCount = 0;
const writeDirectory = (...sources) =>
  box.path(
    writeFolder(
      box,
      `directory${++directoryCount}`,
      Object.fromEntries(sources.map((source, index) => [`${index}.red`, source])),
    ),
  );

test.each([
  [IMP, '94'],
  [`;redcode\n;assert CORESIZE == 8000\n${IMP}`, '94'],
  [NANO, 'nano'],
  [`;REDCODE-Tiny verbose\n${IMP}`, 'tiny'],
  [`;redcode-unknown\n${IMP}`, '94'],
  [`;assert CORESIZE == 800 && MAXPROCESSES == 8\n${IMP}`, 'tinylp'],
  [`;redcode-94x\n;assert CORESIZE == 800\n${IMP}`, 'tiny'],
  [`;redcode-tiny\n;assert CORESIZE == 123\n${IMP}`, 'tiny'],
  [';redcode-94nop\nldp #0, 1', '94nop'],
])('%j selects hill %s', (source, expected) => {
  expect(selectHill({}, [box.path(box.write('one.red', source))]).name).toBe(expected);
});

test('a directory takes the hill of its majority, and a stray file has no effect', () => {
  const select = (...sources) => selectHill({}, [writeDirectory(...sources)]).name;
  expect(select(`;redcode-94\n${IMP}`, NANO, NANO, IMP)).toBe('nano');
  expect(select(NANO, IMP, IMP)).toBe('94');
});

test('--hill overrides the header, and the opponents decide for a file without one', () => {
  const [imp, opponents] = [box.path(box.write('imp.red', IMP)), [writeDirectory(NANO)]];
  expect(selectHill({ hill: 'tiny' }, opponents).name).toBe('tiny');
  expect(selectHill({ opponents }, [imp]).name).toBe('nano');
});

test('settings may be valid only on the declared hill', () => {
  const hill = selectHill({ set: ['coreSize=90'] }, [writeDirectory(NANO)]);
  expect([hill.name, hill.settings.coreSize]).toEqual(['nano', 90]);
});

test("assemble checks and writes for the header's hill", () => {
  const { status, stderr } = box.run('assemble', '--strict', getFixture('tiny-too-long.red'));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/24 instr.* allows 20.*hill tiny/s)]);
  box.ok('assemble', getFixture('tiny-header.red'), '-o', 'out.red');
  expect(readFileSync(box.path('out.red'), 'utf8')).toMatch(/^;redcode-tiny\n.*#201,/s);
});

test.each([
  ['score', '--rounds=1', '--threads=1'],
  ['rank', '--rounds=1', '--threads=1'],
  ['tournament', getFixture('hand.red'), '--rounds=1', '--threads=1'],
  ['explain', '--games=2', '--threads=1'],
  ['tune', '--generations=0', '--threads=1'],
  ['run', '--steps=1'],
  ['disassemble'],
  ['evolve', '--generations=0', '--threads=1', '--from'],
])('%s uses and names the declared hill', (...words) => {
  const { status, stdout, stderr } = box.run(...words, getFixture('nano-no-assert.red'));
  expect([status, stdout + stderr]).toEqual([0, expect.stringContaining('hill nano')]);
});

test('battle ignores the header, as pMARS does', () => {
  const file = getFixture('hand.red');
  expect(box.run('battle', file, file).stderr).toContain('the assertion fails');
});
