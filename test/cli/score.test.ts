import { mkdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sandbox } from '../support/cli.ts';

const box = sandbox();
mkdirSync(box.path('class'));
const mine = box.write('mine.red', ';name Mine\n;assert 1\nmov 0, 1\n');
const imp = box.write('class/a.red', ';name =1+1\n;author A, B\n;assert 1\nmov 0, 1\n');
const corpse = box.write('class/b.red', ';name Corpse\n;author C\n;assert 1\ndat 0, 0\n');
const _FEW = ['--threads', 1, '--rounds', 4];
const NANO = ['--hill', 'nano', '--threads', 1];

describe('results', () => {
  const score = ['score', mine, '--opponents', 'class', ...NANO];

  test('--each gives every opponent its own', () => {
    const exact = { margin: 0, rounds: 142, losses: 0 };
    const [row] = box.json(...score, '--each');
    expect(row.opponents).toEqual([
      { file: imp, name: '=1+1', score: 100, wins: 0, ties: 142, ...exact },
      { file: corpse, name: 'Corpse', score: 300, wins: 142, ties: 0, ...exact },
    ]);
    expect(box.json(...score)).toEqual([{ ...row, opponents: undefined }]);
    expect(box.ok(...score, '--each')).toMatch(
      /300\.0 ± 0\.0 +142 +0 +0 +Corpse +class.b\.red\n\n.*\n200\.0 /,
    );
  });

  test('--csv', () => {
    const figures = 'score,margin,rounds,wins,ties,losses';
    expect(box.ok(...score, '--csv')).toBe(
      `file,name,${figures}\nmine.red,Mine,200,0,284,142,142,0\n`,
    );
    expect(box.ok(...score, '--csv', '--each').split('\n')).toEqual([
      `file,name,opponentFile,opponentName,${figures}`,
      "mine.red,Mine,class/a.red,'=1+1,100,0,142,0,142,0",
      'mine.red,Mine,class/b.red,Corpse,300,0,142,142,0,0',
      '',
    ]);
    expect(box.ok('tournament', 'class', '-P', '--csv', ...NANO).split('\n')).toEqual([
      `rank,file,name,author,${figures}`,
      `1,class/a.red,'=1+1,"A, B",300,0,142,142,0,0`,
      '2,class/b.red,Corpse,C,0,0,142,0,0,142',
      '',
    ]);
    expect(box.run(...score, '--csv', '--json')).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('a pattern after --opponents', () => {
  const warning = (...words) => {
    const { status, stderr } = box.run('score', ...NANO, ...words);
    expect(status, stderr).toBe(0);
    return stderr;
  };

  test('earns a warning with the command that was meant', () => {
    const remedy = 'corebreeder score mine.red --opponents class\n';
    expect(warning(mine, '--opponents', imp, corpse)).toContain(remedy);
    expect(warning('--opponents', imp, corpse, mine)).toContain(remedy);
    expect(warning(imp, '--opponents', mine, corpse)).toContain(
      `corebreeder score ${imp} --opponents ${mine} --opponents ${corpse}\n`,
    );
  });

  test('is not suspected of other lines', () => {
    expect(warning('--opponents', imp, corpse)).toBe('');
    expect(warning('--opponents', mine, imp, corpse)).toBe('');
    expect(warning(mine, '--opponents', 'class', corpse)).toBe('');
    expect(warning(mine, corpse, '--opponents', imp)).toBe('');
  });
});
