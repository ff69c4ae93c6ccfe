/** Behaviour descriptors for quality-diversity searches, measured on the debugger's engine. */
import type { Hill } from '../machines/contract/hill.ts';
import type { Inspector, Observer } from '../machines/contract/inspector.ts';
import { getHill } from '../machines/registry.ts';
import type { Program } from '../program/ast.ts';
import { catchInputError, InputError } from '../program/diagnostics.ts';
import type { BatchSetup } from './batch.ts';
import type { Job } from './evaluator.ts';
import { Random } from './random.ts';

/** Means over one round against each opponent. */
export interface Behaviour {
  /** Until its elimination or the end of the round. */
  readonly cyclesSurvived: number;
  readonly processesSpawned: number;
  /** The distinct addresses that it executed, read or wrote. */
  readonly memoryTouched: number;
}

export type BehaviourResult = { readonly behaviour: Behaviour } | { readonly error: string };

/** Observes warrior 0. */
function observeRound(inspector: Inspector): Behaviour {
  const { round } = inspector;
  const addresses = new Set<number>();
  let isActive = false;
  let processesSpawned = 0;
  const recordAccess = (address: number): void => {
    if (isActive) addresses.add(address);
  };
  const observer: Observer = {
    execute({ warrior }, address) {
      isActive = warrior === 0;
      recordAccess(address);
    },
    read: recordAccess,
    write: recordAccess,
    birth() {
      if (isActive) processesSpawned++;
    },
    live() {},
    death() {},
  };
  while (!round.finished && round.survivors().includes(0)) {
    const turns = inspector.turns(observer);
    while (!turns.next().done);
  }
  return { cyclesSurvived: round.cycle, processesSpawned, memoryTouched: addresses.size };
}

function measureBehaviour(
  hill: Hill,
  program: Program,
  opponents: readonly Program[],
  seeds: readonly number[],
): Behaviour {
  const rounds = seeds.map((seed, index) => {
    const others = Array.from(
      { length: hill.players - 1 },
      (_, seat) => opponents[(index + seat) % opponents.length],
    );
    const [inspector] = hill.inspectRounds([program, ...others], { rounds: 1, seed }, 0);
    return observeRound(inspector);
  });
  const getMean = (key: keyof Behaviour): number =>
    rounds.reduce((sum, round) => sum + round[key], 0) / rounds.length;
  return {
    cyclesSurvived: getMean('cyclesSurvived'),
    processesSpawned: getMean('processesSpawned'),
    memoryTouched: getMean('memoryTouched'),
  };
}

export const job: Job<BatchSetup & { readonly seed: number }, Program, BehaviourResult> = {
  module: import.meta.url,
  prepare({ hill: spec, opponents, seed }) {
    const hill = getHill(spec.name, spec.settings);
    const seeds = opponents.map((_, index) => new Random('behaviour', seed, index).seed());
    return (program) => {
      const result = catchInputError(() => measureBehaviour(hill, program, opponents, seeds));
      return result instanceof InputError ? { error: result.message } : { behaviour: result };
    };
  },
};
