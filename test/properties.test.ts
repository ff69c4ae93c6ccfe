import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectPath } from './support/cli.ts';

// fast-check runs a property asynchronously, so a test that does not await it passes regardless.
test('every property test is awaited', () => {
  const calls = globSync(projectPath('test/**/*.ts')).flatMap((path) =>
    Array.from(readFileSync(path, 'utf8').matchAll(/(await )?fc\.assert\(/g), ([, keyword]) => ({
      path,
      isAwaited: keyword !== undefined,
    })),
  );
  expect(calls.length).toBeGreaterThan(0);
  expect(calls.filter(({ isAwaited }) => !isAwaited)).toEqual([]);
});
