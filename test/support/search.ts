import { inProcess } from '../../src/battle/evaluator.ts';
import { generations } from '../../src/evolution/run.ts';
import { Search } from '../../src/evolution/search.ts';
import { searchSettings } from '../../src/evolution/setup.ts';
import { job } from '../../src/evolution/worker/job.ts';
import { specOf } from '../../src/machines/registry.ts';
import { packState, unpackState } from '../../src/store/checkpoint.ts';
import { starters } from './programs.ts';

export function setupOn(hill, { search, ...changes } = {}) {
  return {
    hill: specOf(hill),
    seed: 7,
    search: searchSettings({
      firstGames: 8,
      population: 4,
      randomPopulation: 8,
      effort: 5,
      patience: 2,
      generationWork: 6e6,
      ...search,
    }),
    opponents: starters(hill).map((warrior, at) => ({ ...warrior, file: `starter ${at}` })),
    selfPlay: false,
    holdout: [],
    founders: [],
    designs: [],
    ...changes,
  };
}

/** Runs in this thread. Each generation comes with the checkpoint after it. */
export async function searchUpTo(last, setup, previous) {
  const search = new Search(setup, previous && unpackState(previous.checkpoint));
  const limits = { generations: last, champion: previous?.champion };
  const all = [];
  for await (const each of generations(search, inProcess(job, setup), limits)) {
    all.push({ ...JSON.parse(JSON.stringify(each)), checkpoint: packState(search.state) });
  }
  return all;
}
