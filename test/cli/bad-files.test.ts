import { describe, expect, test } from 'vitest';
import { getHill } from '../../src/machines/registry.ts';
import { textFile } from '../../src/program/text.ts';
import { WarriorReader } from '../../src/runs/inputs/warriors.ts';
import { projectPath, sandbox } from '../support/cli.ts';
import { writeFolder } from '../support/stored-runs.ts';

const box = sandbox();
const files = [
  box.write('imp.red', 'mov 0, 1\n'),
  box.write('bad.red', 'mov 0, nowhere\n'),
  box.write('loop.red', 'jmp 0\n'),
];

describe.each(['score', 'rank', 'tournament'])('%s with one bad file', (command) => {
  const run = (...flags) => {
    const result = box.run(command, ...files, '--hill=nano', '--rounds=1', '--threads=1', ...flags);
    expect(result.status).toBe(1);
    return result.stdout.trim().split('\n');
  };

  test('gives the other rows and an error row', () => {
    const lines = run('--json').map((line) => JSON.parse(line));
    const rows = lines[0].ranking ?? lines;
    expect(rows.map(({ file }) => file).sort()).toEqual(files.toSorted());
    expect(rows.filter(({ score }) => score === undefined)).toMatchObject([
      { file: 'bad.red', error: expect.stringMatching(/^bad\.red:1:8: .*nowhere/) },
    ]);
  });

  test('has the error in text and in CSV', () => {
    expect(run().join('\n')).toMatch(/loop\.red.*\nerror {2}bad\.red:1:8/s);
    const [header, ...rows] = run('--csv');
    expect(header).toMatch(/,error$/);
    expect(rows).toContainEqual(expect.stringMatching(/^,?bad\.red,+"bad\.red:1:8/));
  });
});

function readDirectory(hillName, directory) {
  const notes = [];
  const warriors = new WarriorReader(getHill(hillName), (text) => notes.push(text)).all(directory);
  return { names: warriors.map(({ file }) => file.slice(directory.length + 1)), notes };
}

test('a source and its assembled file count once only if their code is equal', () => {
  const { files } = getHill('42');
  const getSource = (value) => `.name "a"\n.comment "b"\nlive %${value}`;
  const directory = box.path(
    writeFolder(box, 'class', { 'same.s': getSource(1), 'stale.s': getSource(2) }),
  );
  const assembled = files.write(files.read(textFile('a.s', getSource(1))), '.cor');
  for (const name of ['same', 'stale']) box.write(`class/${name}.cor`, assembled);
  expect(readDirectory('42', directory)).toEqual({
    names: ['same.cor', 'stale.cor', 'stale.s'],
    notes: [expect.stringMatching(/stale\.s and .*stale\.cor have different code, so both play/)],
  });
});

test('a warrior in a directory gets the warnings about dropped code', () => {
  expect(readDirectory('nano', projectPath('test/fixtures/commands/dropped')).notes).toEqual([
    expect.stringMatching(/dup\.red:4:1: "a" is already defined/),
    expect.stringMatching(/two\.red:12:1: .*5 instructions below it are dropped/),
  ]);
});

test('tune rejects a source whose comments it could not write back', () => {
  const file = box.write('latin1.red', Buffer.from('mov 0, 1\njmp 7 ; caf\xe9\n', 'latin1'));
  const { status, stderr } = box.run('tune', file, '--generations=0');
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('latin1.red:2: this line is not UTF-8'),
  ]);
});
