import { expect, test } from 'vitest';
import yargs from 'yargs';
import { COMMANDS } from '../../src/cli/catalogue.ts';
import { commonOptions } from '../../src/cli/command.ts';
import { suggestions } from '../../src/cli/completion.ts';
import { sandbox } from '../support/cli.ts';

const box = sandbox();

test('help shows numbers as numbers, and claims no default for files', () => {
  const help = box.ok('help', 'score');
  expect(help).toMatch(/--rounds .*\[number\]\n/);
  expect(help).toMatch(/files +The warriors to score +\[array\] \[required\]\n/);
});

test('a wrong number is quoted as it was typed', () => {
  const { status, stderr } = box.run('score', 'a.red', '--rounds', '1e3');
  expect([status, stderr]).toEqual([2, expect.stringContaining('not "1e3"')]);
});

test("an unknown flag points to the command's help", () => {
  const { status, stderr } = box.run('evolve', '--opponent', 'x');
  expect([status, stderr]).toEqual([2, expect.stringContaining('"corebreeder evolve --help"')]);
});

test('the shell is told of commands, flags and hills', () => {
  const complete = (...line) => box.ok('--get-yargs-completions', 'corebreeder', ...line);
  expect(complete('ev')).toContain('evolve');
  expect(complete('evolve', '--op')).toContain('--opponents');
  expect(complete('evolve', '--hill', '')).toContain('\nnano\n');
});

test("completion leaves files to the shell, and knows each hill's battle flags", () => {
  expect(suggestions(['score', ''])).toEqual([]);
  expect(suggestions(['evolve', '--opponents', ''])).toEqual([]);
  expect(suggestions(['battle', '--'])).toContain('--core-size');
  expect(suggestions(['battle', 'a.cor', '--'])).toContain('--aff');
  expect(suggestions(['battle', '--hill', 'nanno', '--'])).toEqual([]);
});

test('no help has a wide character, so the bundle may measure text by its length', async () => {
  const helps = await Promise.all(
    COMMANDS.map(async ({ summary, load }) => {
      const { command } = await load();
      return summary + (await command.options(commonOptions(yargs([]))).getHelp());
    }),
  );
  expect(helps.join('')).toContain('--opponents');
  expect(helps.join('').match(/[^\n -~±]/g)).toBeNull();
});
