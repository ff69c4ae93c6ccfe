import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { csv } from '../../src/cli/csv.ts';

/** The cells of a text, for a reader that knows this separator. */
function cellsOf(text, separator) {
  const cell = new RegExp(`(?:"((?:[^"]|"")*)")?([^${separator}\\n]*)[${separator}\\n]`, 'gy');
  return Array.from(
    `${text}\n`.matchAll(cell),
    ([, quoted = '', bare]) => quoted.replaceAll('""', '"') + bare,
  );
}

const names = fc.string({ unit: fc.constantFrom(...'a1 =+-@",;\t\n') });

test('text is quoted where it must be, and a negative number stays a number', () => {
  const rows = [
    { name: 'Imp, "the" first', score: -1.5 },
    { name: '=1+1', score: 0 },
    { name: 'no-score' },
  ];
  expect(csv(['name', 'score'], rows)).toBe(
    `name,score\n"Imp, ""the"" first",-1.5\n'=1+1,0\nno-score,`,
  );
});

test('a name comes back in its own cell, but for apostrophes', async () => {
  await fc.assert(
    fc.property(names, (name) => {
      const cells = cellsOf(csv(['name', 'n'], [{ name, n: 7 }]), ',');
      expect(cells.map((cell) => cell.replaceAll("'", ''))).toEqual(['name', 'n', name, '7']);
    }),
  );
});

test.each([',', ';', '\t'])('no cell is a formula where %j parts the cells', async (separator) => {
  await fc.assert(
    fc.property(names, names, (a, b) => {
      const cells = cellsOf(csv(['a', 'b'], [{ a, b }]), separator);
      expect(cells.filter((cell) => /^\s*[-=+@]/.test(cell))).toEqual([]);
    }),
  );
});
