import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MAIN, projectPath, sandbox } from './support/cli.ts';

const box = sandbox();

function writeExecutable(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
}

test('the built command may be run, as a link to it needs', () => {
  expect(statSync(MAIN).mode & 0o111).toBe(0o111);
});

describe('the setup script', () => {
  const PROGRAMS = ['redis-server', 'openssl', 'python3', 'chromium', 'unshare'];

  /** A clone with only `programs` on its PATH, and an npm that logs its subcommand. */
  function createClone(name, programs = PROGRAMS) {
    const path = (...parts) => box.path(name, ...parts);
    for (const each of ['scripts', 'package.json']) {
      cpSync(projectPath(each), path(each), { recursive: true });
    }
    const lockfile = '{ "packages": { "node_modules/a": { "version": "1" } } }';
    writeExecutable(path('package-lock.json'), lockfile);
    writeExecutable(path('src/index.ts'), '');
    writeExecutable(path('corpus/redcode/random.jsonl'), '');
    writeExecutable(
      path('bin/npm'),
      `#!${process.execPath}
      const fs = process.getBuiltinModule('fs');
      fs.appendFileSync('log', process.argv[2] + ' ');
      if (process.argv[2] === 'run') fs.mkdirSync('dist');
      else fs.cpSync('package-lock.json', 'node_modules/.package-lock.json');`,
    );
    for (const program of programs) writeExecutable(path('bin', program), '#!/bin/sh\n');
    function runSetup(env = {}, ...flags) {
      rmSync(path('log'), { force: true });
      const { status, stderr } = spawnSync(
        process.execPath,
        [path('scripts/setup.mjs'), ...flags],
        {
          env: { PATH: path('bin'), COREBREEDER_CORPUS: path('corpus'), ...env },
          encoding: 'utf8',
        },
      );
      const npm = existsSync(path('log')) ? readFileSync(path('log'), 'utf8') : '';
      return { status, stderr, npm };
    }
    return { path, runSetup };
  }

  test('installs and builds only what is out of date', () => {
    const { path, runSetup } = createClone('fresh');
    expect(runSetup()).toMatchObject({ status: 0, npm: 'ci run ' });
    expect(runSetup()).toMatchObject({ status: 0, npm: '' });
    writeFileSync(path('src/index.ts'), 'export {};');
    expect(runSetup()).toMatchObject({ status: 0, npm: 'run ' });
  });

  test("does not reinstall another clone's packages", () => {
    const { path, runSetup } = createClone('linked');
    symlinkSync(path('bin'), path('node_modules'));
    expect(runSetup()).toMatchObject({ status: 0, npm: 'run ' });
  });

  test('rejects a Node.js that is too old', () => {
    const { path, runSetup } = createClone('old');
    writeFileSync(path('package.json'), '{ "engines": { "node": ">=999" } }');
    const stderr = expect.stringContaining('needs Node.js 999 or later');
    expect(runSetup()).toEqual({ status: 1, stderr, npm: '' });
  });

  test('accepts missing test programs, except in CI', () => {
    const { runSetup } = createClone('minimal', []);
    expect(runSetup({}, '--for-tests').status).toBe(0);
    const { status, stderr } = runSetup({ CI: 'true' }, '--for-tests');
    expect(status).toBe(1);
    expect(stderr).toMatch(/apt-get install chromium.*apt-get install redis-server/s);
  });

  test('fails in CI without the corpus', () => {
    const { path, runSetup } = createClone('ci');
    expect(runSetup({ CI: 'true' }, '--for-tests').status).toBe(0);
    for (const COREBREEDER_CORPUS of ['', path('missing'), path('src')]) {
      expect(runSetup({ CI: 'true', COREBREEDER_CORPUS }, '--for-tests')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('set COREBREEDER_CORPUS'),
      });
    }
  });

  test('uses the browser that CHROMIUM names', () => {
    const programs = PROGRAMS.filter((name) => name !== 'chromium');
    const { path, runSetup } = createClone('browser', programs);
    const CHROMIUM = path('elsewhere/browser');
    expect(runSetup({ CHROMIUM }, '--for-tests')).toMatchObject({
      status: 1,
      stderr: `CHROMIUM is set to ${CHROMIUM}, and there is no such program.\n`,
    });
    writeExecutable(CHROMIUM, '');
    expect(runSetup({ CHROMIUM, CI: 'true' }, '--for-tests').status).toBe(0);
  });
});
