import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { projectPath } from './support/cli.ts';

const LAYERS = [
  'program',
  'machines',
  'battle',
  'variation',
  'evolution',
  'store',
  'lineage',
  'runs',
  'viewer',
  'cli',
  'index.ts',
];

const imports = readdirSync(projectPath('src'), { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.tsx?$/.test(file))
  .flatMap((file) =>
    Array.from(
      readFileSync(projectPath('src', file), 'utf8').matchAll(
        /(?:from |import\(|import )'([^']+)'/g,
      ),
      ([, name]) => ({
        file,
        name,
        target: name.startsWith('.') ? posix.join(posix.dirname(file), name) : undefined,
      }),
    ),
  );
const layerOf = (file) => LAYERS.indexOf(file.split('/')[0]);

test('every folder of src has its place in the order', () => {
  expect(readdirSync(projectPath('src')).sort()).toEqual(LAYERS.toSorted());
  expect(imports.length).toBeGreaterThan(100);
});

test('imports point only to earlier folders', () => {
  expect(imports.filter(({ file, target }) => target && layerOf(target) > layerOf(file))).toEqual(
    [],
  );
});

test('only machines/ looks inside a family of machines', () => {
  const reachesIn = ({ file, target }) =>
    !file.startsWith('machines/') && /^machines\/(?!contract|parts)[^/]+\//.test(target ?? '');
  expect(imports.filter(reachesIn)).toEqual([]);
});

test('imports form no cycle, not even of types', () => {
  const importsByFile = Map.groupBy(imports, ({ file }) => file);
  const visited = new Set();
  function findCycles(file, stack) {
    if (stack.includes(file)) return [[...stack.slice(stack.indexOf(file)), file].join(' > ')];
    if (!file || visited.has(file)) return [];
    visited.add(file);
    return (importsByFile.get(file) ?? []).flatMap(({ target }) =>
      findCycles(target, [...stack, file]),
    );
  }
  expect([...importsByFile.keys()].flatMap((file) => findCycles(file, []))).toEqual([]);
});

test('program/ and machines/ import only packages that run in a browser', () => {
  const external = imports.filter(({ file, target }) => layerOf(file) <= 1 && !target);
  expect(external.map(({ name }) => name)).toEqual(['fastest-levenshtein']);
});
