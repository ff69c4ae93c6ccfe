/** An island's births. Only those that lead to a nominee are ever stored. */
import type { PendingRows } from './records.ts';
import type { Finalist } from './tasks.ts';

type PendingBirth = Pick<Finalist, 'code' | 'recipe' | 'parentKeys' | 'outcome'>;

/** By key: a birth that is not stored yet, or else the id that it was stored under. */
export type Pedigree = Record<number, PendingBirth | number>;

/** The given keys and those of their ancestors, back to the stored ones. Parents come first. */
function findAncestorKeys(pedigree: Pedigree, keys: readonly number[]): number[] {
  const found = new Set(keys);
  for (const key of found) {
    const birth = pedigree[key];
    if (typeof birth === 'object') for (const parent of birth.parentKeys) found.add(parent);
  }
  return [...found].filter((key) => key >= 0).sort((a, b) => a - b);
}

/** Without the births that none of `keys` descends from. */
export function prunePedigree(pedigree: Pedigree, keys: readonly number[]): Pedigree {
  return Object.fromEntries(findAncestorKeys(pedigree, keys).map((key) => [key, pedigree[key]]));
}

/** Adds the warrior and its unstored ancestors to `rows`, and returns its id. */
export function recordWarrior(
  pedigree: Pedigree,
  island: number,
  key: number,
  rows: PendingRows,
): number {
  const getId = (each: number): number => (each < 0 ? -each : (pedigree[each] as number));
  for (const ancestor of findAncestorKeys(pedigree, [key])) {
    const birth = pedigree[ancestor];
    if (typeof birth === 'number') continue;
    const id = rows.nextId++;
    const [parent, mate] = birth.parentKeys.map(getId);
    rows.births.push({ ...birth.recipe, id, code: birth.code, island, parent, mate });
    rows.results.push({ ...birth.outcome, warrior: id, kind: 'birth' });
    pedigree[ancestor] = id;
  }
  return getId(key);
}
