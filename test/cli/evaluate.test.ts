import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { createInterface } from 'node:readline';
import { DatabaseSync } from 'node:sqlite';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from 'vitest';
import { readEarlierRun } from '../../src/runs/earlier-run.ts';
import { MAIN, projectPath, sandbox } from '../support/cli.ts';
import { requireFeature } from '../support/requirements.ts';

const box = sandbox();
const BOMBER = ';name Pebble\n;author Ada\n;assert 1\nspl 0\nmov 2, <-1\njmp -1\n';
const toLines = (candidates) => candidates.map((each) => `${JSON.stringify(each)}\n`).join('');

async function evaluate(input, ...flags) {
  const child = box.start('evaluate', '--hill', 'nano', '--threads', 1, ...flags);
  child.stdin.end(input);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  expect(status, stderr).toBe(0);
  return stdout.trim().split('\n').map(JSON.parse);
}

test("the answers are score's, on any number of threads", async () => {
  const flags = ['--rounds', 20, '--seed', 7, '--each'];
  const [{ file, name, hill, ...expected }] = box.json(
    ...['score', box.write('pebble.red', BOMBER), '--hill', 'nano', '--threads', 1, ...flags],
  );
  const input = toLines([1, 2, 3].map((id) => ({ id, source: BOMBER })));
  const answers = await evaluate(input, ...flags, '--behaviour');
  expect(answers).toMatchObject([1, 2, 3].map((id) => ({ id, ...expected })));
  expect(answers[0].behaviour.processesSpawned).toBeGreaterThan(0);
  expect(await evaluate(input, ...flags, '--behaviour', '--threads', 2)).toEqual(answers);
});

test("the default opponents and rounds are score's", async () => {
  const flags = ['--hill', 'tiny', '--threads', 1];
  const source = 'dat 0, 0';
  const [{ score, rounds }] = box.json('score', box.write('dud.red', source), ...flags);
  expect(await evaluate(toLines([{ id: 1, source }]), ...flags)).toMatchObject([{ score, rounds }]);
});

test('each bad line gets an error, and the others their scores', async () => {
  const lines = [
    '\ufeff{"id": "separator", "source": "jmp 0", "note": "a\u2028b"}',
    '',
    '{"id": "truncated',
    'null',
    '{"id": "typo", "source": "jmp 0", "parent": [1]}',
    '{"id": "syntax", "source": "jmp 0\\nmov 0, missing"}',
    JSON.stringify({ id: 'length', source: 'jmp 0\n'.repeat(6) }),
    'x'.repeat(9_000_000),
    '{"id": "warning", "source": "jmp 0\\nend\\nmov 0, 1"}',
  ];
  const createError = (id, cause) => ({ id, error: expect.stringContaining(cause) });
  expect(await evaluate(lines.join('\r\n'))).toMatchObject([
    { id: 'separator', score: expect.any(Number) },
    createError(null, '<stdin>:3: '),
    createError(null, 'expected object'),
    createError('typo', 'Did you mean "parents"?'),
    { ...createError('syntax', 'missing'), line: 2, column: 8 },
    createError('length', 'length.red'),
    createError(null, '<stdin>:8: the line is over the limit'),
    {
      id: 'warning',
      score: expect.any(Number),
      warnings: [expect.stringContaining('warning.red:2:1: END')],
    },
  ]);
});

test('a candidate is stored and answered while stdin is open, and Ctrl-C stops the run', async () => {
  const child = box.start('evaluate', '--hill', 'nano', '--threads', 1, '--db', 'live.db');
  child.stdin.write(toLines([{ id: 'first', source: BOMBER }]));
  const [line] = await once(createInterface(child.stdout), 'line');
  const { warrior: id, score } = JSON.parse(line);
  const getStatus = () => box.json('status', '--db', 'live.db')[0];
  expect(getStatus()).toMatchObject({ state: 'running', champion: { id, score } });
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(getStatus().state).toBe('stopped');
});

describe('a stored run', () => {
  const db = ['--db', 'search.db'];
  let answers = [];
  beforeAll(async () => {
    const candidates = [
      { id: '/home/ada/root', source: ';name Dud\n;author Ada\ndat 0, 0' },
      { id: 'outside', source: 'org 3\njmp 0' },
      { id: 'broken', source: 'mov ?' },
      { id: 'child', source: 'jmp 0', parents: ['/home/ada/root', 'outside'], note: 'splice' },
      { id: 'unrelated', source: 'dat 1, 1' },
    ];
    answers = await evaluate(toLines(candidates), ...db);
  });

  test('has the scores and the lineage of its candidates', () => {
    const { score, margin } = answers[3];
    expect(box.json('status', ...db)).toMatchObject([
      { state: 'finished', warriors: 4, champion: { id: 3, score, margin } },
    ]);
    expect(box.json('lineage', ...db, '--threads', 1)).toMatchObject([
      { id: 1, score: answers[0].score, candidate: { name: 'Dud', author: 'Ada' } },
      { id: 2, candidate: { id: 'outside' } },
      { id: 3, parents: [1, 2], candidate: { id: 'child', note: 'splice' } },
    ]);
  });

  test('replays, also from a copy of its champions, until a result is altered', () => {
    box.ok('copy', ...db, '--champions', '-o', 'best.db');
    expect(readFileSync(box.path('best.db')).includes('/home/ada')).toBe(false);
    const replay = ['replay', '--db', 'best.db', '--threads', 1];
    expect(box.json(...replay)).toMatchObject([
      { holds: true, isDerivable: false, checked: { derivations: 0, results: 3 } },
    ]);
    using copy = new DatabaseSync(box.path('best.db'));
    expect(copy.prepare('SELECT count(*) AS count FROM candidates').get().count).toBe(3);
    copy.exec('UPDATE results SET wins = wins + 1 WHERE warrior = 2');
    const { status, stdout } = box.run(...replay);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/Warrior 2: .* differs/)]);
  });

  test('says in its reports and exports that an external search made the warriors', () => {
    expect(box.ok('status', ...db)).toMatch(/external search: 4 candidates.* child +splice/s);
    expect(box.ok('replay', ...db, '--threads', 1)).toContain('An external search made them.');
    expect(box.ok('lineage', ...db, '--all', '--threads', 1)).toContain(
      'From 1 and 2 by an external search, as "child": splice',
    );
    const sources = box.json('export', ...db, '--top', 9, '-o', 'top').map(({ source }) => source);
    expect(sources).toHaveLength(4);
    for (const source of sources) {
      expect(source).toContain('From an external search');
      expect(source).not.toMatch(/Evolved|author corebreeder|\/home/);
    }
    expect(sources[0]).toContain('Descends from "Dud" by Ada (root.red)');
  });

  test('gives evolve founders that keep their credit', async () => {
    const { founders } = await readEarlierRun(box.path('search.db'));
    // Warrior 2 starts outside its code.
    expect(founders.map(({ heritage }) => heritage.warrior)).toEqual([3, 1, 4]);
    expect(founders[0].credits).toMatchObject([
      { file: 'child.red', isUnchanged: true },
      { name: 'Dud', author: 'Ada', isUnchanged: false },
    ]);
  });

  test('cannot be resumed, or given other rules', () => {
    const { status, stderr } = box.run('resume', ...db);
    expect([status, stderr]).toEqual([1, expect.stringContaining('records an external search')]);
    expect(box.run('status', ...db, '--rules', 'any.opt').stderr).toContain('--set and --rules');
  });
});

describe('the MAP-Elites client of the docs', () => {
  requireFeature('python');

  test('leaves a lineage that replays', () => {
    const page = readFileSync(projectPath('docs/external-searches.md'), 'utf8');
    const [, client] = /```python\n(.*?)```/s.exec(page);
    expect(client.split('\n').length).toBeLessThan(60);
    mkdirSync(box.path('bin'));
    symlinkSync(MAIN, box.path('bin/corebreeder'));
    const output = execFileSync('python3', [box.write('map_elites.py', client), '6'], {
      cwd: box.folder,
      env: { ...process.env, PATH: box.path('bin') + delimiter + process.env.PATH },
      stdio: 'pipe',
    });
    const { cells, score } = JSON.parse(output);
    expect(cells).toBeGreaterThan(5);
    const db = ['--db', 'elites.db'];
    expect(box.json('status', ...db)).toMatchObject([{ warriors: 120, champion: { score } }]);
    const [{ holds, warriors, checked }] = box.json('replay', 120, ...db, '--threads', 1);
    expect([holds, checked.results]).toEqual([true, warriors]);
    expect(warriors).toBeGreaterThan(1);
  });
});
