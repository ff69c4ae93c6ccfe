import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { hills } from '../src/machines/registry.ts';
import { projectPath } from './support/cli.ts';

test('every parser reads or clearly refuses the first cases of the fuzzer', () => {
  const seed = process.env.COREBREEDER_TEST_SEED ?? '1984';
  const words = [projectPath('scripts/fuzz.mjs'), '--cases', '100', '--seed', seed];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  const reached = Array.from(stdout.matchAll(/^(\S+): \d+ read/gm), ([, name]) => name);
  const formats = hills.flatMap(({ files }) => [files.extension, files.sourceExtension]);
  expect(reached).toEqual(expect.arrayContaining([...formats, 'design', 'config', 'flags']));
});
