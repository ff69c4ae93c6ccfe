import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hills } from '../../src/machines/registry.ts';
import { projectPath, QUICK_SEARCH, sandbox } from '../support/cli.ts';
import { history, LONG } from '../support/runs.ts';

const box = sandbox();
const config = box.write('quick.toml', QUICK_SEARCH);
const nano = ['evolve', config, '--hill', 'nano', '--seed', 5];
const starters = projectPath('populations/nano/starters');

test('a seed gives one run on 1, 2, 7 and 64 threads, and across a resume', LONG, () => {
  const runs = [1, 2, 7, 64].map((threads) => {
    box.ok(...nano, '--generations', 3, '--threads', threads, '--db', `${threads}.db`);
    return history(box.path(`${threads}.db`));
  });
  box.ok(...nano, '--generations', 1, '--db', 'resumed.db');
  box.ok('resume', '--generations', 3, '--db', 'resumed.db');
  const resumed = history(box.path('resumed.db'));
  expect(resumed.warriors.length).toBeGreaterThan(1);
  expect(runs).toEqual(runs.map(() => resumed));
});

test('a run that used its time is finished, and a bare resume adds nothing to it', () => {
  const [{ generation }] = box.json(...nano, '--time', '1s', '--db', 'timed.db');
  expect(box.run('resume', '--db', 'timed.db').stderr).toContain('No generation was added.');
  expect(box.json('status', '--db', 'timed.db')).toMatchObject([{ state: 'finished', generation }]);
});

test('a .cor run also gives one lineage across a resume', () => {
  const cor = ['evolve', config, '--hill', '42', '--seed', 5, '--designs', 'off'];
  box.ok(...cor, '--generations', 2, '--threads', 1, '--db', 'cor.db');
  box.ok(...cor, '--generations', 1, '--db', 'cor-resumed.db');
  box.ok('resume', '--generations', 2, '--db', 'cor-resumed.db');
  expect(history(box.path('cor-resumed.db'))).toEqual(history(box.path('cor.db')));
});

test('the starters serve in a core of another size', () => {
  const [run] = box.json(...nano, '--set', 'coreSize=90', '--generations', 0, '--db', 'wide.db');
  expect(run.source).toContain(';assert CORESIZE == 90');
});

test('a design that only draws founders is never redesigned', () => {
  box.ok(...nano, '--generations', 1, '--db', 'founders.db');
  expect(box.ok('status', '--db', 'founders.db')).not.toMatch(/redesign +[1-9]/);
  const designs = history(box.path('founders.db')).warriors.map(({ design }) => design);
  expect(designs).toContain('nano-shower');
});

test('the exported champion scores what the run said, and names its run and design', () => {
  // Far stronger than the random code beside it.
  const moves = 'mov.i }0, >13\nmov.i >-39, {-6\nmov.i >11, {24';
  box.write('mine.design', `spl.ba #{{any}}, @0\n${moves}\ndjn.f -3, {-25`);
  const flags = ['--opponents', starters, '--designs', 'off', '--design', 'mine.design'];
  const [run] = box.json('evolve', '--hill', 'nano', '--seed', 1, '--generations', 1, ...flags);
  box.ok('export', '-o', 'best.red', '--author', 'A Tester');
  const [scored] = box.json('score', 'best.red', '--hill', 'nano', '--opponents', starters);
  expect(scored).toMatchObject({ score: run.score, margin: 0 });
  const text = readFileSync(box.path('best.red'), 'utf8');
  expect(text).toMatch(
    /^;redcode-nano\n;name .+\n;author A Tester\n;strategy .*run 1,.*\n;strategy \.{3} score/,
  );
  expect(text).toContain('Descends from the design mine');
  expect(box.ok('status')).toMatch(/redesign +[\d,]+/);
});

test('Ctrl-C stops cleanly and says how to resume', async () => {
  const child = box.start(...nano, '--time', '1h', '--db', 'stopped.db');
  let progress = '';
  child.stderr.on('data', (text) => {
    const isFirstGeneration = !progress.includes('gen 0') && `${progress}${text}`.includes('gen 0');
    progress += text;
    if (isFirstGeneration) child.kill('SIGINT');
  });
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(box.json('status', '--db', 'stopped.db')[0].state).toBe('stopped');
  expect(progress).toMatch(/corebreeder resume --db stopped\.db --run 1 --time (59m..s|1h00m)\n/);
});

test('resume says so when the run has nothing left to do', () => {
  box.ok(...nano, '--generations', 0, '--threads', 1, '--db', 'done.db');
  expect(box.run('resume', '--db', 'done.db').stderr).toContain('No generation was added.');
});

test('a bad opponent is named and skipped', () => {
  mkdirSync(box.path('mixed'));
  box.write('mixed/good.red', 'mov 0, 1\n');
  box.write('mixed/bad.red', 'mov 0, nowhere\n');
  const { status, stderr } = box.run(
    ...nano,
    '--generations',
    0,
    '--opponents',
    'mixed',
    '--db',
    'mixed.db',
  );
  expect(status).toBe(0);
  expect(stderr).toMatch(/skipped mixed.bad\.red:1:\d+.*\n.*against 1 opponent\./);
});

test('an opponent whose duels pass the work limit is named and skipped when starting from nothing', () => {
  mkdirSync(box.path('bombs'));
  const header = '.name "x"\n.comment ""\n';
  box.write('bombs/calm.s', `${header}live %1\n`);
  box.write('bombs/bomb.s', `${header}ld %0, r2\ntop: live %1\nfork %:top\nzjmp %:top\n`);
  const limited = box.write('limited.toml', `${QUICK_SEARCH}workLimit = 100000`);
  const flags = [
    '--opponents',
    'bombs',
    '--designs',
    'off',
    '--generations',
    0,
    '--db',
    'bombs.db',
  ];
  const { status, stderr } = box.run('evolve', limited, '--hill', '42', '--seed', 1, ...flags);
  expect(stderr).toMatch(/skipped bombs.bomb\.s: by itself it passes.*\n.*against 1 opponent\./);
  expect(status).toBe(0);
});

describe('bad input gets one message and changes nothing', () => {
  const box = sandbox();
  mkdirSync(box.path('empty'));
  box.write('bad.red', 'mov 0, 1\nmuv 0, 1\n');
  box.write('typo.toml', 'hill = "nano"\n[search]\npopulaton = 2\n');
  box.write('notes.db', 'These are my notes, and no database.');
  test.each([
    [['evolve', '--hill', 'nanno'], 2, 'Did you mean "nano"?'],
    [['evolve'], 2, 'name a hill'],
    [['evolve', 'nano'], 2, 'Did you mean --hill nano?'],
    [['evolve', '--hill', 'nano', '--set', 'maxLength=1'], 1, 'no starter of hill nano fits'],
    [['hills', '--set', 'coreSize=90'], 2, '--set needs --hill'],
    [
      ['evolve', 'typo.toml'],
      2,
      'typo.toml:3: there is no setting "populaton" here. Did you mean "population"?',
    ],
    [['evolve', '--hill', 'nano', '--set', 'coresize=9'], 2, 'Did you mean "coreSize"?'],
    [['evolve', '--hill', 'nano', '--time', 'soon'], 2, '"soon" is not a time'],
    [['evolve', '--hill', 'nano', '--opponents', 'empty'], 1, 'empty: this folder has no'],
    [['evolve', '--hill', 'nano', '--from', 'bad.red'], 1, 'bad.red:2:'],
    [['evolve', '--hill', 'nano', '-o', 'best.cor'], 2, 'must end in .red'],
    [
      ['evolve', '--hill', 'nano', '--db', 'notes.db'],
      1,
      'notes.db: this is not a corebreeder database',
    ],
    [['status'], 1, 'there is no such database'],
    [['battle', 'missing.red'], 1, 'missing.red: no such file'],
    [['battle', '-Z', 'bad.red'], 2, 'no flag -Z'],
  ])('%j', (words, status, message) => {
    const before = readdirSync(box.folder);
    const result = box.run(...words);
    expect(result.stderr).toContain(message);
    expect(result.stderr).not.toMatch(/^\s+at /m);
    expect(result.status).toBe(status);
    expect(readdirSync(box.folder)).toEqual(before);
  });
});

test.each(hills.map(({ name, files }) => [name, files.extension]))(
  'hill %s evolves, exports and battles',
  (hill, extension) => {
    const file = `best-${hill}${extension}`;
    // A first trial against the default opponents takes minutes on 94xm. One opponent has 64 rounds.
    const opponents =
      hill === '94xm' ? ['--opponents', projectPath('populations/94x/starters/clear.red')] : [];
    box.ok(
      'evolve',
      config,
      '--hill',
      hill,
      ...opponents,
      '--generations',
      0,
      '--seed',
      1,
      '--db',
      'all.db',
      '-o',
      file,
    );
    const [{ warriors }] = box.json('battle', '--hill', hill, file, file);
    expect(warriors.map(({ wins, ties, losses }) => wins + ties + losses)).toEqual([1, 1]);
    expect(existsSync(projectPath('configs', `${hill}.toml`))).toBe(true);
  },
);
