/** Reads from a run what the pages show of it. */

import { type Lineage, removeDirectories } from '../lineage/lineage.ts';
import { specOf } from '../machines/registry.ts';
import type { NamedWarrior } from '../program/ast.ts';
import { packProgram } from '../program/codec.ts';
import { oneLine, stemOf } from '../program/text.ts';
import { championPlaces } from '../runs/ranking/champion.ts';
import type { StoredGeneration } from '../store/rows.ts';
import type { RunReader } from '../store/run-reader.ts';
import type { ChampionPlaces, Family, Opposition, Rival, RunOverview } from './data.ts';

const MAX_SAMPLES = 128;

/**
 * Generations `from` to `to`, with a bounded number of look-ups. The stride is a power of two, so
 * that the points of a live chart stay where they are as the run grows.
 */
export function sampleGenerations(run: RunReader, from = 0, to = Infinity): StoredGeneration[] {
  const latest = run.latestGeneration();
  const last = latest && to < latest.number ? run.generation(to) : latest;
  if (!last) return [];
  let stride = 1;
  while (last.number - from > stride * MAX_SAMPLES) stride *= 2;
  const length = Math.ceil((last.number - from) / stride);
  const numbers = Array.from({ length }, (_, index) => from + index * stride);
  return [...numbers.flatMap((number) => run.generation(number) ?? []), last];
}

export function getPlaces(run: RunReader): ChampionPlaces {
  const { opponents, holdout, selfPlay, seats } = run.setup();
  return {
    ...championPlaces(run),
    opponentCount: opponents.length,
    holdoutCount: holdout.length,
    canRank: !selfPlay && !seats && run.hill.players === 2 && opponents.length > 1,
  };
}

export function overviewOf(run: RunReader, runs: readonly number[]): RunOverview {
  return {
    info: run.info,
    state: run.progress().state,
    hill: specOf(run.hill),
    runs,
    generations: sampleGenerations(run),
    operators: run.totals().operators,
  };
}

export function nameOf({ name, file }: NamedWarrior): string {
  return oneLine(name) || oneLine(stemOf(file));
}

export function oppositionOf(run: RunReader): Opposition {
  const { hill, opponents, holdout, selfPlay } = run.setup();
  const rival = (warrior: NamedWarrior, isHoldout: boolean): Rival => ({
    name: nameOf(warrior),
    author: oneLine(warrior.author),
    program: packProgram(warrior.program),
    isHoldout,
  });
  return {
    hill,
    isSelfPlay: selfPlay,
    rivals: [
      ...opponents.map((warrior) => rival(warrior, false)),
      ...holdout.map((warrior) => rival(warrior, true)),
    ],
  };
}

export function familyOf(
  run: RunReader,
  { ancestors, mainLine }: Lineage,
  hasEarlierRun: boolean,
): Family {
  const relatives = ancestors.map(removeDirectories).map(({ program: _, ...relative }) => relative);
  return { info: run.info, ancestors: relatives, mainLine, hasEarlierRun };
}
