import { elitesOf } from '../lineage/elites.ts';
import type { RunReader } from '../store/run-reader.ts';

/** The ids of up to `count` elites, the champion first, of which no two have the same code. */
export function bestWarriors(run: RunReader, count: number): number[] {
  const seen = new Set<string>();
  const isNew = (id: number): boolean => {
    const code = JSON.stringify(run.hill.files.image(run.warrior(id).genome.program));
    return seen.size < seen.add(code).size;
  };
  const others = elitesOf(run).slice(1);
  const champion = { id: run.championId() };
  return [champion, ...others.sort((a, b) => b.score - a.score)]
    .map(({ id }) => id)
    .filter(isNew)
    .slice(0, count);
}
