/** One shard of a generation: breed children, halve them on shared games, and re-evaluate members. */
import { type BatchResult, evaluateBatch } from '../../battle/batch.ts';
import { addTallies, NO_ROUNDS, type Tally } from '../../battle/tally.ts';
import { packGenome } from '../../variation/genome.ts';
import { isDesignOperator } from '../../variation/operators.ts';
import { noChildren } from '../records.ts';
import { DISCOUNT, REDUCTION, sortByFitness } from '../selection.ts';
import type { BreedResult, BreedTask, Finalist, Race, Sample } from '../tasks.ts';
import { breedChildren, type Child } from './breed.ts';
import type { WorkerContext } from './context.ts';

/** The work of making a child, per instruction. A design's instance has to be assembled. */
const BREEDING_WORK = { plain: 300, assembled: 2500 };
/** The work of a task itself, so that a run advances even if no operator makes a child. */
const TASK_WORK = 50_000;

interface Racer {
  readonly child: Child;
  readonly loaded: unknown;
  readonly length: number;
  tally: Tally;
  /** The fitness of all its rounds, and of those of the latest rung. */
  sum: number;
  weight: number;
  latest: Sample;
}

function getBreedingWork({ genome, recipe }: Child): number {
  const isAssembled = recipe.origin?.kind === 'design' || recipe.operators.some(isDesignOperator);
  return genome.program.instructions.length * BREEDING_WORK[isAssembled ? 'assembled' : 'plain'];
}

function toFinalist({ child, length, tally, sum, weight, latest }: Racer, race: Race): Finalist {
  const discount = race.isExhaustive ? 1 : DISCOUNT.earlierRungs;
  const { seed, lineup, rungEnds } = race;
  const count = Math.max(...rungEnds);
  return {
    code: packGenome(child.genome),
    hash: child.hash,
    length,
    sum: discount * (sum - latest.sum) + latest.sum,
    weight: discount * (weight - latest.weight) + latest.weight,
    recipe: child.recipe,
    parentKeys: child.parentKeys,
    outcome: { lineup: lineup.id, seed, count, tally, fitness: sum / weight },
  };
}

export function runBreedTask(context: WorkerContext, task: BreedTask): BreedResult {
  const { race } = task;
  const { seed, rungEnds } = race;
  const field = context.getField(race.lineup);
  const { children, repeatCount, operatorUses } = breedChildren(context, task);
  const counts = { ...noChildren(), repeat: repeatCount };
  const effort = {
    work: children.reduce((sum, each) => sum + getBreedingWork(each), TASK_WORK),
    rounds: 0,
  };

  const play = (candidates: readonly unknown[], from: number, to: number): BatchResult[] => {
    const { workLimit } = context.setup.search;
    const rounds = context.roundsPerGame;
    const schedule = { kind: 'games', seed, from, to, rounds, workLimit } as const;
    const results = evaluateBatch(field, candidates, schedule);
    for (const result of results) {
      effort.work += result.work;
      effort.rounds += 'error' in result ? 0 : result.tally.rounds;
    }
    return results;
  };

  let racers = children.map((child): Racer => {
    const { program } = child.genome;
    const [loaded, { length }] = [field.load(program), program.instructions];
    const latest = { sum: 0, weight: 0 };
    return { child, loaded, length, tally: NO_ROUNDS, sum: 0, weight: 0, latest };
  });
  for (const [rung, to] of rungEnds.entries()) {
    if (rung > 0) {
      sortByFitness(racers, race.lengthPenalty).length = Math.ceil(racers.length / REDUCTION);
    }
    const loaded = racers.map((racer) => racer.loaded);
    const results = play(loaded, rungEnds[rung - 1] ?? 0, to);
    racers = racers.filter((racer, index) => {
      const result = results[index];
      if ('error' in result) {
        counts.overran++;
        return false;
      }
      const sum = context.sumFitness(racer.child.genome.program, result);
      racer.latest = { sum, weight: result.tally.rounds };
      racer.tally = addTallies(racer.tally, result.tally);
      racer.sum += sum;
      racer.weight += result.tally.rounds;
      return true;
    });
  }
  counts.outraced = children.length - counts.overran - racers.length;

  // Members join the last rung, or play all of an exhaustive schedule once.
  const programs = task.incumbents.map(({ code }) => context.getGenome(code).program);
  const loaded = programs.map((program) => field.load(program));
  const from = race.isExhaustive ? 0 : (rungEnds.at(-2) ?? 0);
  const incumbents = play(loaded, from, Math.max(...rungEnds)).map((result, index) =>
    'error' in result
      ? null
      : { sum: context.sumFitness(programs[index], result), weight: result.tally.rounds },
  );

  const finalists = racers.map((racer) => toFinalist(racer, race));
  return { ...effort, finalists, incumbents, children: counts, operatorUses };
}
