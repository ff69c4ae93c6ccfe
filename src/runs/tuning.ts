/** Searches the numbers of one source, and checks the result on fresh games. Nothing is stored. */
import { benchmark } from '../battle/benchmark.ts';
import { openPool } from '../battle/pool.ts';
import type { Estimate } from '../battle/tally.ts';
import type { Generation } from '../evolution/records.ts';
import { generations } from '../evolution/run.ts';
import { Search } from '../evolution/search.ts';
import { type Founder, type RunSetup, searchSettings } from '../evolution/setup.ts';
import { job } from '../evolution/worker/job.ts';
import type { Hill } from '../machines/contract/hill.ts';
import { specOf } from '../machines/registry.ts';
import type { NamedWarrior, Program } from '../program/ast.ts';
import type { Design } from '../variation/designs/design.ts';
import { type Genome, unpackGenome } from '../variation/genome.ts';
import type { Limits } from './reports.ts';
import { hillConfig } from './request.ts';

export interface Tuning extends Limits {
  readonly opponents: readonly NamedWarrior[];
  readonly seed: number;
  readonly threads: number;
  readonly stop: AbortSignal;
  readonly onGeneration: (generation: Generation) => void;
}

/** The rounds of the check for each side, unless both would take more than this share of the time. */
const CHECK = { rounds: 4000, share: 0.2, probeRounds: 100 };

export interface CheckPlan {
  readonly rounds: number;
  readonly seconds: number;
}

/** The check is part of the time that the user gave, so its cost is measured first. */
export function planCheck(
  secondsPerRound: number,
  opponents: number,
  seconds = Infinity,
): CheckPlan {
  const affordable = (CHECK.share * seconds) / (2 * secondsPerRound);
  const rounds = Math.max(1, Math.round(Math.min(CHECK.rounds, affordable) / opponents));
  return { rounds, seconds: 2 * rounds * opponents * secondsPerRound };
}

export async function tune(
  hill: Hill,
  founder: Founder,
  design: Design,
  tuning: Tuning,
): Promise<{ genome: Genome; before: Estimate; after: Estimate }> {
  const { seed, threads, seconds } = tuning;
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const rivals = tuning.opponents.map(({ program }) => program);
  const probed = rivals.slice(0, CHECK.probeRounds);
  const probe = { rounds: Math.ceil(CHECK.probeRounds / probed.length), seed, threads: 1 };
  const [{ total }] = await benchmark(hill, [founder.program], probed, probe);
  // On a busy machine more threads are no faster, so none are counted on.
  const check = planCheck(elapsed() / total.rounds, rivals.length, seconds);

  const setup: RunSetup = {
    ...{ hill: specOf(hill), seed, search: searchSettings(hillConfig(hill).search ?? {}) },
    ...{ opponents: tuning.opponents, selfPlay: false, holdout: [] },
    ...{ founders: [founder], designs: [design], tuning: true },
  };
  const stopping = new AbortController();
  const left = seconds && Math.max(0, seconds - check.seconds - elapsed());
  const timer = left === undefined ? undefined : setTimeout(() => stopping.abort(), 1000 * left);
  const limits = { ...tuning, stop: AbortSignal.any([tuning.stop, stopping.signal]) };
  const evaluator = openPool(job, setup, threads);
  let [genome, isExact]: [Genome, boolean] = [founder, false];
  try {
    for await (const generation of generations(new Search(setup), evaluator, limits)) {
      [genome, isExact] = [
        unpackGenome(generation.champion.code),
        generation.champion.margin === 0,
      ];
      tuning.onGeneration(generation);
    }
  } finally {
    clearTimeout(timer);
    await evaluator.close();
  }

  const programs: Program[] = [founder.program, genome.program];
  const rounds = isExact ? hill.placements : check.rounds;
  const [before, after] = await benchmark(hill, programs, rivals, { rounds, seed, threads });
  return { genome, before, after };
}
