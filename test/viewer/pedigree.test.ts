import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Kin } from '../../src/viewer/pages/lineage/kin.ts';
import { layOutPedigree } from '../../src/viewer/pages/lineage/pedigree.ts';

/** Warrior n picks its parents among those before it. The family is that of the last. */
function familyFrom(picks) {
  const all = picks.map((own, id) => ({ id, parents: id ? own.map((pick) => pick % id) : [] }));
  const related = new Set([all.at(-1)]);
  for (const { parents } of related) for (const id of parents) related.add(all[id]);
  const mainLine = [];
  for (let step = all.at(-1); step; step = all[step.parents[0]]) mainLine.unshift(step.id);
  return { ancestors: all.filter((each) => related.has(each)), mainLine };
}

const families = fc
  .array(fc.array(fc.nat(), { minLength: 1, maxLength: 2 }), { minLength: 1, size: 'medium' })
  .map(familyFrom);

test('a tree shows the chosen warrior, and seats everyone alone, to the right of their parents', async () => {
  await fc.assert(
    fc.property(families, fc.nat(), fc.integer({ min: 4, max: 14 }), (family, pick, columns) => {
      const chosen = family.ancestors[pick % family.ancestors.length];
      const seats = layOutPedigree(new Kin(family), chosen, columns);
      expect(seats.find(({ relative }) => relative === chosen).row).toBe(0);
      expect(new Set(seats.map(({ row, column }) => `${row} ${column}`)).size).toBe(seats.length);
      expect(seats.every(({ column }) => column >= 0 && column < columns)).toBe(true);
      for (const child of seats) {
        const parents = seats.filter(({ relative }) =>
          child.relative.parents.includes(relative.id),
        );
        expect(parents.every(({ column }) => column < child.column)).toBe(true);
      }
    }),
  );
});

test('stepping forwards follows the main line', async () => {
  await fc.assert(
    fc.property(families, (family) => {
      const kin = new Kin(family);
      const children = kin.mainLine.map((step) => kin.childOf(step)?.id);
      expect(children).toEqual([...family.mainLine.slice(1), undefined]);
    }),
  );
});
