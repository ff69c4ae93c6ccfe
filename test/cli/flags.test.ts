import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseSettings } from '../../src/cli/command.ts';
import { hills } from '../../src/machines/registry.ts';
import { REDIS_URL_FORM, withoutPasswords } from '../../src/runs/passwords.ts';
import { MAIN, sandbox } from '../support/cli.ts';

const box = sandbox();
const imp = box.write('imp.red', ';assert 1\nmov 0, 1\n');
const corpse = box.write('corpse.red', ';assert 1\ndat 0, 0\n');
const QUICK = ['--hill', 'nano', '--threads', 1, '--rounds', 4];

function refusal(...words) {
  const { status, stderr } = box.run(...words);
  expect(status, stderr).toBe(2);
  expect(stderr).toMatch(/^corebreeder: .*\n$/);
  return stderr;
}

test('--opponents adds up, and any other flag keeps its last value', () => {
  const both = ['--opponents', imp, '--opponents', corpse];
  expect(box.json('score', imp, ...both, ...QUICK, '--rounds', 1)).toMatchObject([
    { rounds: 2, wins: 1, ties: 1 },
  ]);
  const explained = box.ok('explain', imp, ...both, '--hill', '94', '--hill', 'nano', '--games', 4);
  expect(explained).toContain('against 2 opponents');
  const [{ matches }] = box.json('tournament', imp, corpse, ...QUICK, '-r', 5, '-r', 1);
  expect(matches[0].wins).toEqual([1, 0]);
});

test('the words after -- are files, whatever they look like', () => {
  const files = [box.write('-x.red', 'mov 0, 1\n'), box.write('help', 'mov 0, 1\n')];
  const listed = box.ok('assemble', imp, '--json', '--', corpse, ...files);
  expect(
    listed
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).file),
  ).toEqual([imp, corpse, './-x.red', './help']);
  expect(box.ok('score', ...QUICK, '--', imp)).toContain(imp);
  expect(box.ok('disassemble', '--', imp)).toContain('MOV');
  expect(refusal('score', imp, '--opponents', '--', corpse)).toContain('following: opponents');
  expect(refusal('hills', '--', 'stray')).toContain('stray');
});

test.each([
  ['export', '--no-author'],
  ['export', '--no-o'],
  ['export', '--no-id'],
  ['evolve', '--no-opponents'],
  ['status', '--no-db'],
  ['hills', '--no-set'],
])('%s %s is refused by name', (command, flag) => {
  expect(refusal(command, flag)).toContain(`there is no flag ${flag}:`);
});

test('a flag without a value keeps its --no- form', () => {
  const negated = ['--json', '--no-json', '--no-every-placement', '--no-P'];
  expect(box.ok('tournament', imp, corpse, ...QUICK, ...negated)).toMatch(/^rank/);
});

test('a flag has no parts', () => {
  expect(refusal('export', '--author.name', 'x')).toContain('Unknown argument');
});

test('a pattern after a flag for one path is refused with the remedy', () => {
  mkdirSync(box.path('class'));
  expect(refusal('tune', imp, '--opponents', 'class/a.red', 'class/b.red')).toContain(
    '--opponents takes one path, so repeat it for each file, or name their folder',
  );
});

test('the form of a Redis URL is shown whole, and a password never', () => {
  expect(refusal('worker', '--redis', 'localhost')).toContain(REDIS_URL_FORM);
  expect(withoutPasswords(`${REDIS_URL_FORM}, not redis://:s@cret@host`)).toBe(
    `${REDIS_URL_FORM}, not redis://***@host`,
  );
});

test('--set sends a setting of the search to --search, and takes all those of the hills', () => {
  const hint = 'evolve takes it as --search population=20';
  expect(refusal('evolve', '--hill', 'nano', '--set', 'population=20')).toContain(hint);
  expect(() => parseSettings(['search.population=20'])).toThrow(hint);
  for (const { settings } of hills) {
    const names = Object.keys(settings);
    expect(Object.keys(parseSettings(names.map((name) => `${name}=1`)))).toEqual(names);
  }
});

test('- is stdin, whose header selects the hill', () => {
  const run = (input, ...words) =>
    spawnSync(process.execPath, [MAIN, ...words], { input, cwd: box.folder, encoding: 'utf8' });
  expect(run('mov 0, nowhere\n', 'assemble', '--strict', '-')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('<stdin>:1:8'),
  });
  const nano = ';redcode-nano\nmov 0, 1\n';
  const flags = ['--json', '--rounds=1', '--threads=1'];
  for (const words of [
    ['-', '--opponents', corpse],
    [imp, '--opponents', '-'],
  ]) {
    const { stdout } = run(nano, 'score', ...words, ...flags);
    expect(JSON.parse(stdout)).toMatchObject({ file: words[0], hill: 'nano', rounds: 1 });
  }
  expect(run(nano, 'disassemble', '--', '-').stdout).toContain(';redcode-nano');
});

test('a boolean flag takes the usual spellings of true and false, and no other value', () => {
  const doubtful = box.write('doubtful.red', 'mov.i#0, 1\n');
  expect(box.run('assemble', doubtful, '--strict=yes').status).toBe(1);
  expect(JSON.parse(box.ok('assemble', doubtful, '--strict=off', '--json=1')).file).toBe(doubtful);
  expect(refusal('assemble', doubtful, '--strict=maybe')).toContain('--strict takes no value');
  expect(JSON.parse(box.ok('battle', imp, corpse, '--json=1')).warriors).toHaveLength(2);
});
