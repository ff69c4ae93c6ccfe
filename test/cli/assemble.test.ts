import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectPath, sandbox } from '../support/cli.ts';

const { run, ok, path, write } = sandbox();
const doubtful = projectPath('test/fixtures/faults/crlf.s');

test('a warning names the file and the line, and alone does not fail the command', () => {
  const { status, stderr } = run('assemble', doubtful, '-o', 'clean.s');
  expect(status).toBe(0);
  expect(stderr).toContain(`warning: ${doubtful}:1: 42's assembler would refuse Windows line ends`);
  expect(run('assemble', '--strict', 'clean.s')).toMatchObject({ status: 0, stderr: '' });
});

test('--strict fails on a warning in any file, and still lists them all', () => {
  const { status, stdout } = run('assemble', '--strict', doubtful, write('imp.red', 'mov 0, 1\n'));
  expect(status).toBe(1);
  expect(stdout).toMatch(/live %1.*MOV\.I \$0, \$1/s);
});

test('--strict writes no file after a warning', () => {
  expect(run('assemble', '--strict', doubtful, '-o', 'strict.cor').status).toBe(1);
  expect(existsSync(path('strict.cor'))).toBe(false);
});

test("evolve warns of a design's slip, and its champion passes --strict", () => {
  const design = write('slip.design', 'spl {{1..9}}\nmov b, 1\n');
  const words = ['--hill', 'nano', '--generations', 0, '--threads', 1, '--design', design];
  const { status, stderr } = run('evolve', ...words, '-o', 'champion.red');
  expect(status, stderr).toBe(0);
  expect(stderr).toContain('warning: slip.design:2: in an instance, "b" is not defined');
  ok('assemble', '--strict', '--hill', 'nano', 'champion.red');
});
