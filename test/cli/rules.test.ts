import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { getHill } from '../../src/machines/registry.ts';
import { readConfig } from '../../src/runs/inputs/config.ts';
import { builtInDesigns } from '../../src/runs/inputs/designs.ts';
import { readRulesFile } from '../../src/runs/inputs/rules-file.ts';
import { WarriorReader } from '../../src/runs/inputs/warriors.ts';
import { projectPath, sandbox } from '../support/cli.ts';
import { SAVED_FORMS } from '../support/saved-forms.ts';

const box = sandbox();
const getFixture = (name) => projectPath('test/fixtures/commands', name);
copyFileSync(getFixture('odd.opt'), box.path('odd.opt'));
const ODD = { coreSize: 1009, maxProcesses: 13, maxCycles: 9000, maxLength: 12, distance: 30 };
const readRules = (content, hillName) =>
  readRulesFile(box.path(box.write('my.opt', content)), hillName);

test('an options file gives settings for its own hill, for --hill, or for hill 94', () => {
  expect(readRulesFile(box.path('odd.opt'))).toEqual({ name: '94', settings: ODD });
  const text = ';redcode-94m\n-bk8 -r 250 ; rounds\n-s8192\n-= S==1\n';
  const settings = { icws88: true, coreSize: 8192, scoreFormula: 'S==1' };
  expect(readRules(text)).toEqual({ name: '94m', settings });
  expect(readRules(text, 'lp')).toEqual({ name: 'lp', settings });
});

test.each(SAVED_FORMS.filter(([name]) => !name.includes('mail')))(
  'an options file is read from %s',
  (_, save) => {
    expect(readRules(save(readFileSync(box.path('odd.opt'), 'utf8'))).settings).toEqual(ODD);
  },
);

test.each([
  ['-s 800\n-z 3', 'my.opt:2: battle has no flag -z'],
  ['-s 8,000', 'my.opt:1: -s must be a whole number'],
  ['\ncoresize 800', 'my.opt:2: expected a flag such as -s 8000, not "coresize"'],
  ['-s 80', 'my.opt: a core of 80 cannot hold two warriors'],
  ['; nothing', 'my.opt: no flag in this file is a setting'],
])('%j is rejected', (text, message) => {
  expect(() => readRules(text)).toThrow(message);
});

test('a config names an options file, and may override it', () => {
  const read = (text) => readConfig(box.path(box.write('my.toml', text)));
  expect(read('rules = "odd.opt"')).toEqual({ hill: '94', rules: ODD });
  expect(read('hill = "94nop"\n[rules]\nfile = "odd.opt"\nmaxProcesses = 7')).toEqual({
    hill: '94nop',
    rules: { ...ODD, maxProcesses: 7 },
  });
});

test('odd rules take the starters and the designs of the nearest hill', () => {
  const hill = getHill('94', ODD);
  expect([hill.startersFrom, hill.designsFrom]).toEqual(['tiny', 'tiny']);
  expect(new WarriorReader(hill, expect.unreachable).starters()).toHaveLength(5);
  expect(builtInDesigns(hill).length).toBeGreaterThan(1);
});

test.each([
  ['94b', '94'],
  ['94t', '94'],
  ['mp', '94nop'],
  ['94xm', '94x'],
  ['icws64', '88'],
])('hill %s has the starters and the designs of hill %s', (name, expected) => {
  expect(getHill(name)).toMatchObject({ startersFrom: expected, designsFrom: expected });
});

test('a run follows the file and the bans, and its export fits only those rules', () => {
  const rules = ['--rules', 'odd.opt', '--set', 'banned=SPL,DJN'];
  box.ok('evolve', ...rules, '--generations=0', '--threads=1', '--seed=1', '-o', 'odd.red');
  expect(box.json('status')[0].settings.rules).toMatchObject({ ...ODD, banned: 'DJN,SPL' });
  box.ok('assemble', '--strict', ...rules, 'odd.red');
  box.ok('battle', '--rules', 'odd.opt', 'odd.red', 'odd.red');
  expect(box.run('assemble', ...rules, '--set', 'maxProcesses=14', 'odd.red').status).toBe(1);
  expect(box.run('assemble', '--strict', ...rules, box.write('spl.red', 'spl 0\n')).status).toBe(1);
  expect(box.run('export', '--rules', 'odd.opt').status).toBe(2);
});

test('the header selects the new hills', () => {
  expect(box.json('assemble', getFixture('header-94t.red'))[0].hill).toBe('94t');
  box.ok('assemble', '--set', 'maxProcesses=64', getFixture('export-mp.red'), '-o', 'mp.red');
  expect(readFileSync(box.path('mp.red'), 'utf8')).toMatch(/^;redcode-mp\n/);
});

test('battle rejects a limit that does not divide the core size, as pMARS does', () => {
  const { status, stderr } = box.run('battle', '-b', '-W', 300, getFixture('limit-divisor.red'));
  expect([status, stderr]).toEqual([2, expect.stringContaining('must divide coreSize (8000)')]);
});

test.each(['.description "b"\nlive %1', '.comment "b"\nnop r1'])(
  'the 01-edu dialect is named in %j',
  (text) => {
    expect(box.run('assemble', box.write('a.s', `.name "a"\n${text}\n`)).stderr).toMatch(
      /a\.s:\d: .*01-edu/,
    );
  },
);
