import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MAIN, projectPath, sandbox } from '../support/cli.ts';
import { copyInstallation } from '../support/installation.ts';

const box = sandbox();
const PMARS = projectPath('test/fixtures/redcode/pmars');
const duel = ['sower.red', 'sweeper.red'].map((name) => `${PMARS}/${name}`);

const battle = (words, options) =>
  spawnSync(process.execPath, [MAIN, 'battle', ...words.map(String)], {
    cwd: box.folder,
    encoding: 'utf8',
    ...options,
  });

describe('as pMARS', () => {
  // What a server build of pMARS 0.9.4 answered for the warriors beside this file.
  const recorded = readFileSync(`${PMARS}/outputs.jsonl`, 'utf8')
    .trim()
    .split('\n')
    .map(JSON.parse);

  test.each(recorded)('prints what it does for $args', ({ args, stdin, status, stdout }) => {
    expect(battle(args.split(' '), { cwd: PMARS, input: stdin })).toMatchObject({ status, stdout });
  });

  test('repeats one seed unless --seed names another, and says which one "random" drew', () => {
    const results = (...words) => box.ok('battle', '-bkr', 200, ...words, ...duel);
    expect(results()).toBe(results());
    expect(new Set([results(), results('--seed', 0), results('--seed', 1)]).size).toBe(3);
    const [drawn, other] = [1, 2].map(() => battle(['-bkr', 200, '--seed', 'random', ...duel]));
    expect(drawn.stderr).not.toBe(other.stderr);
    const [, seed] = /^--seed (\d+) plays this match again$/m.exec(drawn.stderr);
    expect(results('--seed', seed)).toBe(drawn.stdout);
    expect(box.json('battle', '--seed', seed, ...duel)[0].seed).toBe(Number(seed));
  });

  test('reads nested files of flags, with quotes and any line ends', () => {
    box.write('inner.opt', '-= "S * 7" ; a comment\r\n$ -not -read');
    box.write('outer.opt', `-br 2\n-@ inner.opt '${PMARS}/walker.red'`);
    expect(box.ok('battle', '-@', 'outer.opt')).toBe('Walker by Anonymous scores 14\n');
  });

  test.each([
    [['-@', box.write('bad.opt', '-b\n-r many')], 2, 'bad.opt:2: -r must be a whole number'],
    [['-@', box.write('loop.opt', '-@ loop.opt')], 2, 'loop.opt:1: -@ nests over 16 deep'],
    [['-@', 'missing.opt'], 1, 'missing.opt: no such file'],
    [['-@'], 2, '-@ needs a file'],
    [['-f', '-F', 500], 2, '-F and -f each set the positions'],
    [['--seed', 'soon'], 2, '--seed must be "random" or a whole number'],
    [['-=', '9/(S-1)'], 2, 'with W=2 and S=1, division by zero'],
    [['2-'], 1, '<stdin>: warrior 2 is missing'],
  ])('refuses %j', (words, status, message) => {
    expect(battle([...duel, ...words], { input: ';redcode\njmp 0\n' })).toMatchObject({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test('counts the lines of stdin from its start', () => {
    const input = ';redcode\njmp 0\n;redcode\njmp nowhere\n';
    expect(battle(['-', '-'], { input }).stderr).toContain('<stdin>:4:');
  });
});

describe("as 42's VM", () => {
  const champion = box.write('t.s', '.name "t\x1b"\n.comment ""\nld %200, r2\naff r2\nlive %-1\n');

  test('-d is -dump, and -s prints the memory until the end', () => {
    expect(box.ok('battle', '-d', 9, champion)).toBe(box.ok('battle', '-dump', 9, champion));
    expect(box.ok('battle', '-s', 1000, champion).match(/^0x0000/gm)).toHaveLength(4);
  });

  test("a trace holds the champion's own bytes, and other output does not", () => {
    const { stdout } = battle(['-a', '-v', 0, champion], { encoding: 'latin1' });
    expect(stdout).toContain('Aff: \xc8\nContestant 1, "t\x1b", has won !\n');
    expect(box.ok('battle', '-a', champion)).not.toContain('\x1b');
  });

  test('-s waits for input after each dump', async () => {
    const child = box.start('battle', '-s', 1000, champion);
    let output = '';
    child.stdout.on('data', (text) => {
      output += text;
    });
    for (const dumps of [1, 2]) {
      await expect.poll(() => output.match(/^0x0fc0/gm)?.length, { timeout: 20_000 }).toBe(dumps);
      child.stdin.write('\n');
    }
    child.stdin.end();
    expect(await once(child, 'close')).toEqual([0, null]);
  });

  test('a trace ends quietly when its reader leaves', async () => {
    const child = box.start('battle', '-s', 1, champion);
    child.stdin.end();
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});

test('battle loads no package and no ES module, which would double the time of a short match', () => {
  const { stderr } = battle(duel, { env: { ...process.env, NODE_DEBUG: 'esm,module' } });
  expect(stderr).toContain('cli/bin.cjs');
  expect(stderr).not.toMatch(/dist\/\S+\.js\b/);
  expect(stderr).not.toMatch(/node_modules\/[\w@]/);
});

test('dist/cli/main.js plays the same match as the installed command', () => {
  const words = [projectPath('dist/cli/main.js'), 'battle', ...duel];
  expect(execFileSync(process.execPath, words, { encoding: 'utf8' })).toBe(battle(duel).stdout);
});

test('battle plays the same match when Node refuses the bytecode, or there is none', () => {
  const main = copyInstallation(box.path('installed'));
  const bytecode = box.path('installed/dist/cli/bundle/machines.cjs.bytecode');
  const play = () =>
    execFileSync(process.execPath, [main, 'battle', ...duel], { encoding: 'utf8' });
  const { stdout } = battle(duel);
  expect(stdout).toContain('Results:');
  writeFileSync(bytecode, 'of another version');
  expect(play()).toBe(stdout);
  rmSync(bytecode);
  expect(play()).toBe(stdout);
});
