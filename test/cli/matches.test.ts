import { mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectPath, sandbox } from '../support/cli.ts';

const box = sandbox();
const imp = box.write('imp.red', ';name Imp\nmov 0, 1\n');
const dead = box.write('dead.red', 'dat 0, 0\n');
const starters = projectPath('populations/tiny/starters');

test("battle takes pMARS's flags, bundled or not", () => {
  expect(box.ok('battle', '-bk', '-r5', '-s', 800, '-l', 20, imp, dead)).toBe('5 0\n0 0\n');
  expect(box.ok('battle', '-b', imp, dead)).toMatch(/^Imp by .* scores 3\n.*\nResults: 1 0 0\n$/);
});

test('battle dumps the core after some cycles', () => {
  const [{ core }] = box.json('battle', '--dump', 2, '-F', 500, imp, imp);
  expect(Object.keys(core)).toEqual(['0', '1', '2', '500', '501', '502']);
});

test('a tournament plays each match as battle does, on any number of threads', () => {
  const words = ['tournament', starters, '--hill', 'tiny', '--rounds', 20, '-F', 77];
  const [result] = box.json(...words, '--threads', 1);
  expect(box.json(...words, '--threads', 2)).toEqual([result]);
  const { files, wins, ties } = result.matches.at(-1);
  const [{ warriors }] = box.json('battle', '--hill', 'tiny', '-r', 20, '-F', 77, ...files);
  expect([warriors[0].wins, warriors[1].wins, warriors[0].ties]).toEqual([...wins, ties]);
  expect(result.ranking[0].score).toBeGreaterThan(result.ranking.at(-1).score);
});

test('a tournament of .cor champions plays both seats', () => {
  // Between two equals, the seat decides.
  const twins = ['a.s', 'b.s'].map((file) =>
    box.write(file, '.name "x"\n.comment ""\nst r1, 6\nlive %0\n'),
  );
  const [{ matches, ranking }] = box.json('tournament', ...twins, '--threads', 1);
  expect(matches).toEqual([{ files: twins, wins: [1, 1], ties: 0 }]);
  expect(ranking).toEqual(twins.map((file) => ({ file, score: 150, margin: 0 })));
});

test('a champion that is too large to fight is named, and skipped in a folder', () => {
  mkdirSync(box.path('sizes'));
  const champion = (lives) => `.name "x"\n.comment ""\n${'live %1\n'.repeat(lives)}`;
  const small = box.write('sizes/small.s', champion(1));
  const large = box.write('sizes/large.s', champion(137));
  const fault = `${large}: the code is too large to fight: 685 bytes, over the limit of 682\n`;
  const score = (file) => box.run('score', file, '--opponents', 'sizes', '--threads', 1);
  expect(score(small)).toMatchObject({ status: 0, stderr: `Using hill 42.\nskipped ${fault}` });
  expect(score(large)).toMatchObject({ status: 1, stdout: `error  ${fault}` });
});

test('assemble reports each file, and fails if one is bad', () => {
  const { status, stdout } = box.run(
    'assemble',
    imp,
    box.write('bad.red', 'mov 0, x1\n'),
    '--json',
  );
  const [good, bad] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(good).toMatchObject({ file: imp, start: 0, code: ['MOV.I $0, $1'] });
  expect(bad.error).toMatch(/^bad\.red:1:8: /);
  expect(status).toBe(1);
});

test('tune finds better numbers and keeps the text', () => {
  const source = 'top  add #40, 3 ; the step\r\n     mov 2, @2\r\n     jmp top\r\n';
  const [result] = box.json(
    'tune',
    box.write('mine.red', source),
    '--hill',
    'nano',
    '--generations',
    1,
    '-o',
    'tuned.red',
  );
  expect(result.score).toBeGreaterThan(result.before + 15);
  expect(readFileSync(box.path('tuned.red'), 'utf8').replace(/\d+/g, 'N')).toBe(
    source.replace(/\d+/g, 'N'),
  );
});

test('tune does not write a source under the name of byte code', () => {
  const source = box.write('mine.s', '.name "x"\n.comment ""\nst r1, 6\n');
  const { status, stderr } = box.run('tune', source, '-o', 'tuned.cor');
  expect([status, stderr]).toEqual([2, expect.stringContaining('tune writes a .s source')]);
});

test.each(['assemble', 'disassemble'])('%s does not write over its source', (command) => {
  const source = 'mov 0, 1 ; a comment to keep\n';
  const { status } = box.run(command, box.write('keep.red', source), '-o', './keep.red');
  expect([status, readFileSync(box.path('keep.red'), 'utf8')]).toEqual([2, source]);
});

test('run lists the core a cell to a line', () => {
  expect(box.ok('run', imp, '--steps', 1)).toContain(
    'processes: [1]\ncore:\n  00000  MOV.I $0, $1\n  00001  MOV.I $0, $1\n',
  );
});
