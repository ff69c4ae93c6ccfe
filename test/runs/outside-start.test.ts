import { expect, test } from 'vitest';
import { QUICK_SEARCH, sandbox } from '../support/cli.ts';

const box = sandbox();
const config = box.write('quick.toml', QUICK_SEARCH);
const evolve = ['evolve', config, '--hill=nano', '--seed=1', '--threads=1', '--generations=1'];
const outside = box.write('outside.red', 'jmp 0\nend 3\n');

test('an opponent may start outside its code, but no founder and no child', () => {
  const module = box.write(
    'stray.mjs',
    'export const operators = { stray: { weight: 99, mutate: (program) => ({ ...program, start: 9 }) } };',
  );
  const rivals = ['--opponents', outside, '--holdout', outside];
  const [{ score, holdout }] = box.json(...evolve, ...rivals, '--module', module);
  expect(Math.min(score, holdout.score)).toBeGreaterThan(250);
  const [{ operators }] = box.json('status');
  expect(operators.stray.tried).toBeGreaterThan(0);
  expect(operators.stray).toMatchObject({ kept: 0 });
  expect(box.run(...evolve, '--from', outside).stderr).toContain('starts outside its own code');
});
