import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';

export const projectPath = (...parts) =>
  join(fileURLToPath(new URL('../..', import.meta.url)), ...parts);

/** The built command, as users run it. */
export const MAIN = projectPath('dist/cli/bin.cjs');

/** Search settings under which a generation takes very little time. */
export const QUICK_SEARCH = `
[search]
firstGames = 8
mostGames = 64
population = 6
randomPopulation = 8
effort = 4
generationWork = 16_000_000
`;

/** An empty folder to work in, which goes when the suite that made it ends. */
export function sandbox() {
  const folder = mkdtempSync(join(tmpdir(), 'corebreeder-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (...parts) => join(folder, ...parts);
  // No test may read or write the user's own cache.
  const env = () => ({ ...process.env, COREBREEDER_CACHE: path('.cache') });
  const run = (...words) =>
    spawnSync(process.execPath, [MAIN, ...words.map(String)], {
      cwd: folder,
      env: env(),
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
  /** Runs a command that must succeed, and gives its output. */
  const ok = (...words) => {
    const { status, stdout, stderr } = run(...words);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return {
    folder,
    path,
    run,
    ok,
    json: (...words) =>
      ok(...words, '--json')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    start: (...words) =>
      spawn(process.execPath, [MAIN, ...words.map(String)], { cwd: folder, env: env() }),
    write(name, content) {
      writeFileSync(path(name), content);
      return name;
    },
  };
}
