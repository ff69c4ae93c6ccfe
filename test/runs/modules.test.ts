import { describe, expect, test } from 'vitest';
import { QUICK_SEARCH, sandbox } from '../support/cli.ts';
import { history } from '../support/runs.ts';
import { alteredCopy } from '../support/stored-runs.ts';
import { MODULE } from '../support/user-module.ts';

const box = sandbox();
const config = box.write('quick.toml', `module = "mine.mjs"\n${QUICK_SEARCH}`);
const evolve = ['--hill', 'nano', '--seed', 1, '--designs', 'off', '--generations'];
box.write('mine.mjs', MODULE);

test("a module's operators and fitness work on threads, across a resume and in a replay", () => {
  const [{ source }] = box.json('evolve', config, ...evolve, 4, '--threads', 2);
  expect(source.match(/SPL/g).length).toBeGreaterThanOrEqual(4);
  const whole = history(box.path('corebreeder.db'));
  expect(whole.warriors.some(({ operators }) => operators.includes('split'))).toBe(true);
  expect(box.json('status')[0].operators.splice.tried).toBeGreaterThan(0);

  box.ok('evolve', config, ...evolve, 1, '--threads', 1, '--db', 'resumed.db');
  box.ok('resume', '--generations', 4, '--module', 'mine.mjs', '--db', 'resumed.db');
  expect(history(box.path('resumed.db'))).toEqual(whole);

  box.ok('replay', '--module', box.write('renamed.mjs', MODULE.replaceAll('\n', '\r\n')));
  const altered = alteredCopy(box, 'UPDATE results SET fitness = fitness + 1');
  expect(box.run('replay', '--module', 'mine.mjs', '--db', altered).stdout).toContain(
    'its fitness is recorded as',
  );
});

test.each(['resume', 'replay'])(
  '%s runs no module that it was not given, nor a changed one',
  (command) => {
    expect(box.run(command).stderr).toContain(
      'the run uses the module mine.mjs; name its file with --module',
    );
    box.write('mine.mjs', `${MODULE}// changed\n`);
    expect(box.run(command, '--module', 'mine.mjs').stderr).toContain(
      'not the module that the run began with',
    );
    box.write('mine.mjs', MODULE);
  },
);

describe('a faulty module is named, with the cause', () => {
  test.each([
    ['export const = 1', 'this module cannot be loaded: SyntaxError'],
    ['export const fitnes = () => 1', 'exports: expected operators or a fitness'],
    ['export const fitness = () => NaN', 'the fitness of a win must be a number, not NaN'],
    ['export const operators = { a: { mutat() {} } }', 'operators.a: '],
    ['export const operators = { swap: { mutate() {} } }', 'the name "swap" is taken'],
    [
      'export const operators = {\n a: { weight: 99, mutate: () => null.x } }',
      'the operator a failed at bad.mjs:2: TypeError',
    ],
    [
      'export const operators = { a: { weight: 99, mutate: async (program) => program } }',
      'the operator a returned a promise; it must not be async',
    ],
  ])('%s', (text, cause) => {
    const words = [
      ...evolve,
      0,
      '--search=randomPopulation=4',
      '--module',
      box.write('bad.mjs', text),
      '--db',
      'bad.db',
    ];
    const { status, stderr } = box.run('evolve', ...words);
    expect(stderr).toContain(`bad.mjs: ${cause}`);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(status).toBe(1);
  });
});

test('an operator may spell out the kind that it is not', () => {
  const text =
    'export const operators = { a: { weight: 99, mutate: (p) => p, crossover: undefined } }';
  const words = [
    ...evolve,
    0,
    '--search=randomPopulation=4',
    '--module',
    box.write('both.mjs', text),
    '--db',
    'both.db',
  ];
  expect(box.run('evolve', ...words).status).toBe(0);
});
