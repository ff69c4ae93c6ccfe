import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { assemble } from '../../src/index.ts';
import { diffCode } from '../../src/lineage/code-diff.ts';
import { getHill, hills } from '../../src/machines/registry.ts';
import { drawProgram } from '../../src/variation/draw.ts';

const hill = getHill('tiny');
const diffOf = (...sources) =>
  diffCode(hill.files, ...sources.map((source) => assemble(hill, source).program));

test('a start that moves is a change', () => {
  const diff = diffOf('dat 1, 1\ndat 2, 2\nend 1', 'dat 1, 1\ndat 2, 2');
  const starts = diff.filter(({ isStart }) => isStart).map(({ change, index }) => [change, index]);
  expect(starts).toEqual([
    ['removed', 0],
    ['added', 1],
  ]);
});

test("a crossover's lines name their parent, also where a reference has stretched", () => {
  const diff = diffOf(
    'top add #4, 9\nspl #0, 5\nmul #3, 3\njmp top',
    'top add #4, 9\njmp top',
    'dat 7, 7\nspl #0, 5',
  );
  const sources = diff.filter(({ change }) => change !== 'removed').map(({ from }) => from);
  expect(sources).toEqual(['parent', 'mate', 'mutation', 'parent']);
});

test('on every hill, a diff holds both listings whole', async () => {
  await fc.assert(
    fc.property(fc.constantFrom(...hills), fc.nat(), ({ files, instructionSet: set }, seed) => {
      const random = new Random(seed);
      const [child, parent, mate] = [0, 1, 2].map(() => drawProgram({ set, random }));
      const diff = diffCode(files, child, parent, mate);
      const without = (kind) =>
        diff.filter(({ change }) => change !== kind).map(({ text }) => text);
      expect(without('removed')).toEqual(files.list(child));
      expect(without('added')).toEqual(files.list(parent));
    }),
  );
});
