import { expect, test } from 'vitest';
import { assemble } from '../../src/index.ts';
import { measureChanges } from '../../src/lineage/anatomy/source-changes.ts';
import { getHill } from '../../src/machines/registry.ts';

test('a change whose undoing exceeds the size limit is not separable, and the others are measured', async () => {
  const hill = getHill('42', { maxBytes: 20 });
  const toSource = (...lines) => ['.name "a"', '.comment "b"', ...lines, ''].join('\n');
  // Both have 20 bytes. With its first line undone, the patched source has 22.
  const original = toSource('ld %0, r2', 'live %1', 'live %2', 'zjmp %0');
  const patched = toSource('ld 0, r2', 'live %1', 'ld %2, r2', 'zjmp %0');
  const opponents = [assemble(hill, original).program];
  const opposition = { hill, opponents, description: '', workLimit: 1e9, threads: 1 };

  const { changes, gain } = await measureChanges(opposition, original, patched, () => {});

  expect(changes.map((change) => [change.line, change.gain !== undefined])).toEqual([
    [3, false],
    [5, true],
  ]);
  expect(gain).toEqual({ score: 0, margin: 0 });
});
