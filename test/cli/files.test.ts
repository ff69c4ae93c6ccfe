import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { replaceWhole, writeWhole } from '../../src/cli/output-files.ts';
import { readOpponents } from '../../src/cli/warriors.ts';
import { getHill } from '../../src/machines/registry.ts';
import { isDatabase, readSourceFile } from '../../src/runs/inputs/files.ts';
import { MAIN, projectPath, sandbox } from '../support/cli.ts';

const box = sandbox();
vi.stubEnv('COREBREEDER_CACHE', box.path('.cache'));

describe('a written file', () => {
  const box = sandbox();

  test('is as it was after a failure, with no draft left', () => {
    const path = box.path(box.write('best.red', 'old'));
    const failHalfway = (draft) => {
      writeFileSync(draft, 'ne');
      throw Object.assign(new Error(), { errno: -28 });
    };
    expect(() => replaceWhole(path, failHalfway)).toThrow(`${path}: no space left on device`);
    expect(readFileSync(path, 'utf8')).toBe('old');
    expect(readdirSync(box.folder)).toEqual(['best.red']);
  });

  test('is reached through a link', () => {
    symlinkSync(box.write('target.red', 'old'), box.path('link.red'));
    writeWhole(box.path('link.red'), 'new');
    expect(readFileSync(box.path('target.red'), 'utf8')).toBe('new');
  });
});

test('a folder of opponents may hold a README, subfolders, and names of any kind', () => {
  const starter = readFileSync(projectPath('populations/smite/starters/idler.smt'));
  const names = ['1994/Zoë 2.smt', 'FIRST.SMT'];
  mkdirSync(box.path('my hill/1994'), { recursive: true });
  for (const name of names) box.write(`my hill/${name}`, starter);
  for (const name of ['README', 'README.txt', '._FIRST.SMT']) box.write(`my hill/${name}`, 'Hello');
  symlinkSync('..', box.path('my hill/1994/loop'));
  const files = readOpponents(getHill('smite'), box.path('my hill')).map(({ file }) => file);
  expect(files).toEqual(names.map((name) => box.path('my hill', name)));
});

test('a file with no end is refused at the limit', () => {
  expect(() => readSourceFile('/dev/zero')).toThrow('/dev/zero: the file is over the limit');
});

const doubling = Array.from(
  { length: 60 },
  (_, n) => `@either n${n + 1}\n{{n${n}}}{{n${n}}}\n@end\n`,
);

test.each([
  ['huge.toml', `#${'x'.repeat(300_000)}`, 'the config is over the limit'],
  ['brackets.toml', `design = ${'['.repeat(200_000)}`, 'nested'],
  ['dots.toml', `rules${'.a'.repeat(100_000)} = 1`, 'rules.a'],
  ['deep.design', '@either\n'.repeat(200_000), 'nest more than 32 deep'],
  ['braces.design', `${'{{a'.repeat(200_000)}\n@or`, '@or has no block'],
  ['repeats.design', '@repeat 1..999\n'.repeat(9), 'repeats more than 10000 times'],
  ['doubling.design', `{{n0: a | b}}\n${doubling.join('')}`, 'over the limit of 1000000 char'],
])('%s is refused within 64 MB of memory', (name, text, cause) => {
  const words = ['evolve', '--hill', 'smite', ...(name.endsWith('.toml') ? [] : ['--design'])];
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=64', MAIN, ...words, box.write(name, text)],
    { cwd: box.folder, encoding: 'utf8' },
  );
  expect(stderr).toMatch(new RegExp(`^corebreeder: ${name}:.*${cause}`));
  expect([1, 2]).toContain(status);
});

test('a bad value of a flag is bad usage, told in one line', () => {
  const { status, stderr } = box.run('evolve', '--time', '8');
  expect(stderr).toBe('corebreeder: "8" is not a time; write it as 45s, 90m, 8h or 1h30m\n');
  expect(status).toBe(2);
});

test('a database with a write-ahead log is recognized without opening it', () => {
  const [path, log] = ['live.db', 'live.db-wal'].map((name) =>
    box.path(box.write(name, 'no header')),
  );
  expect([isDatabase(path), isDatabase(log)]).toEqual([true, false]);
  for (const each of [path, log])
    expect(() => readSourceFile(each)).toThrow('belongs to a database');
});
