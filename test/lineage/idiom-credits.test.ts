import { expect, test } from 'vitest';
import { assemble, getHill } from '../../src/index.ts';
import { IdiomCredits } from '../../src/lineage/idiom-credits.ts';
import { BUILT_IN_OPERATOR_NAMES } from '../../src/variation/operators.ts';
import { QUICK_SEARCH, sandbox } from '../support/cli.ts';
import { setupOn } from '../support/search.ts';

const hill = getHill('tiny');
const LINES = ['spl #0, <90', 'add #40, 1', 'mov 4, @70', 'mov 3, >80', 'djn -3, <99', 'jmp -1'];
const createSource = (author, lines = LINES) => `;author ${author}\n${lines.join('\n')}\n`;

function getCreditedAuthors(authors, lines) {
  const opponents = authors.map((author) => ({
    ...assemble(hill, createSource(author)),
    file: `hill/${author}.red`,
  }));
  const { program } = assemble(hill, createSource('Me', lines));
  const credits = new IdiomCredits(setupOn(hill, { opponents }), hill.instructionSet);
  return credits.getCredits(program).map(({ author }) => author);
}

test('six shared templates are credited, whatever their constants, unless three authors have them', () => {
  const retuned = ['nop 0', ...LINES.map((line) => line.replace(/\d\d/, '333'))];
  expect(getCreditedAuthors(['Ann', 'Bob'], retuned)).toEqual(['Ann', 'Bob']);
  expect(getCreditedAuthors(['Ann', 'Bob'], retuned.slice(0, -1))).toEqual([]);
  expect(getCreditedAuthors(['Ann', 'Bob', 'Cat'], retuned)).toEqual([]);
});

const box = sandbox();

test('an export says what its idioms were learned from, and replay derives it', () => {
  const files = ['Ann', 'Bob', 'Cat'].map((author, index) =>
    box.write(
      `${author}.red`,
      createSource(author, [...LINES.slice(0, 4), `jmp -3, <${20 + index}`]),
    ),
  );
  const flags = ['--hill=nano', '--designs=off', '--seed=1', '--threads=1', '--generations=1'];
  const evolve = (...more) =>
    box.json(
      'evolve',
      box.write('quick.toml', QUICK_SEARCH),
      ...flags,
      ...more,
      ...files.map((file) => `--opponents=${file}`),
    )[0].source;
  expect(evolve('--idioms=off')).not.toContain('idioms');
  expect(evolve()).toContain('Uses idioms learned from 3 opponents');
  expect(box.ok('replay', '--threads=1')).toContain('The record holds.');
});

test('an export names the shell around evolved code, and replay derives it', () => {
  const weights = BUILT_IN_OPERATOR_NAMES.map((name) => `${name} = ${name === 'embed' ? 1 : 0}`);
  const shell = '@stage main: payload\ngo spl main_start\nspl 0\nmov 0, 1\nend go\n';
  const [{ source }] = box.json(
    'evolve',
    box.write('embed.toml', `${QUICK_SEARCH}\n[search.weights]\n${weights.join('\n')}\n`),
    ...['--hill=tiny', '--designs=off', '--seed=1', '--threads=1', '--generations=2'],
    `--from=${box.write('idle.red', 'jmp 0\n')}`,
    `--opponents=${box.write('bomber.red', 'add #4, 1\nmov 2, 2\njmp -2\n')}`,
    `--design=${box.write('imps.design', shell)}`,
    '--db=embed.db',
  );
  expect(source).toContain('Descends from the design imps');
  expect(box.ok('replay', '--threads=1', '--db=embed.db')).toContain('The record holds.');
});
