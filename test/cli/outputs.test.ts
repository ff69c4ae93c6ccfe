import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
} from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { sandbox } from '../support/cli.ts';
import { breedOnNano, writeFolder } from '../support/stored-runs.ts';

const box = sandbox();
const evolve = 'evolve quick.toml --hill nano --generations 0 --db new.db';

beforeAll(() => {
  writeFolder(box, 'unseen', { 'loop.red': 'jmp 0' });
  breedOnNano(box, '--holdout=unseen');
  copyFileSync(box.path('corebreeder.db'), box.path('night.red'));
  symlinkSync('corebreeder.db', box.path('link.red'));
  box.write('night.red-wal', 'a log');
  mkdirSync(box.path('elsewhere'));
  renameSync(box.path('unseen'), box.path('elsewhere/moved'));
});

test.each([
  ['lineage --dot', 'corebreeder.db', 'database'],
  ['lineage --dot', 'night.red-wal', 'database'],
  ['replay --html', 'corebreeder.db', 'database'],
  ['export -o', 'night.red', 'database'],
  ['export -o', 'link.red', 'database'],
  ['resume -o', 'night.red', 'database'],
  ['copy --force -o', 'night.red-wal', 'database'],
  ['assemble opponents/imp.red -o', 'night.red', 'database'],
  ['disassemble opponents/imp.red -o', 'night.red', 'database'],
  ['tune opponents/bomber.red --hill nano -o', 'night.red', 'database'],
  [`${evolve} -o`, 'night.red', 'database'],
  [`${evolve} --opponents opponents -o`, 'opponents/imp.red', 'opponents'],
  [`${evolve} --holdout opponents -o`, 'opponents/imp.red', 'opponents'],
  [
    'tune opponents/bomber.red --hill nano --opponents opponents -o',
    'opponents/imp.red',
    'opponents',
  ],
  ['resume -o', 'opponents/imp.red', 'opponents'],
  ['export -o', 'opponents/imp.red', 'opponents'],
  ['export -o', 'elsewhere/moved/loop.red', 'opponents'],
  ['lineage --dot', 'opponents/imp.red', 'opponents'],
  ['replay --html', 'opponents/imp.red', 'opponents'],
  ['copy --force -o', 'opponents/imp.red', 'opponents'],
])('%s leaves %s as it is', (command, target, cause) => {
  const before = readFileSync(box.path(target));
  const { status, stderr } = box.run(...command.split(' '), target);
  expect(stderr).toMatch(new RegExp(`${target}: .*${cause}`));
  expect(status).toBe(1);
  expect(readFileSync(box.path(target)).equals(before)).toBe(true);
});

test('an output cannot be the database that the run is about to make', () => {
  const { status, stderr } = box.run('evolve', '--hill', 'nano', '--db', 'x.red', '-o', './x.red');
  expect([status, stderr]).toEqual([2, expect.stringContaining('two different files')]);
});

const read = (name) => readFileSync(box.path(name), 'utf8');

test.each([
  ['export -o', 'imp.red'],
  ['assemble opponents/imp.red -o', 'assembled.red'],
  ['lineage --dot', 'quick.toml'],
  ['tune opponents/bomber.red --hill nano --generations 0 --threads 1 -o', 'my.design'],
])('%s keeps a backup of %s, which it did not write', (command, target) => {
  box.write(target, '; my only copy');
  expect(box.run(...command.split(' '), target).stderr).toContain(`kept in ${target}.bak`);
  expect(read(`${target}.bak`)).toBe('; my only copy');
  expect(read(target)).not.toContain('my only copy');
});

test('an output is replaced without a backup, unless it was edited', () => {
  const exportAs = (name) => box.ok('export', '--name', name, '-o', 'best.red');
  const listBackups = () => readdirSync(box.folder).filter((name) => /^best.*bak$/.test(name));
  exportAs('First');
  exportAs('-=Zap=-');
  expect(read('best.red')).toContain(';name -=Zap=-\n');
  expect(listBackups()).toEqual([]);
  for (const edit of ['; first edit', '; second edit']) {
    box.write('best.red', read('best.red') + edit);
    exportAs('Third');
  }
  expect(listBackups().map((name) => read(name).split('\n').at(-1))).toEqual([
    '; second edit',
    '; first edit',
  ]);
});

test('evolve replaces its founder only if that is an export', () => {
  const words = ['evolve', '--hill=nano', '--generations=0', '--threads=1', '--db=again.db'];
  box.write('hand.red', 'mov 0, 1 ; my only copy');
  expect(box.run(...words, '--from', 'hand.red', '-o', './hand.red').status).toBe(2);
  expect(read('hand.red')).toBe('mov 0, 1 ; my only copy');
  box.ok('export', '-o', 'again.red');
  box.ok(...words, '--from', 'again.red', '-o', 'again.red');
});

test('a --comment that the header would truncate is rejected before the run', () => {
  const { status, stderr } = box.run('evolve', '--hill=42', '--comment', 'é'.repeat(1025));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/2050 bytes.* holds 2048/)]);
});
