/** The work that a thread does for a replay: recorded battles, played again. */

import { type BatchSchedule, evaluateBatch } from '../../battle/batch.ts';
import type { Job } from '../../battle/evaluator.ts';
import { Field } from '../../battle/field.ts';
import type { Tally } from '../../battle/tally.ts';
import { opponentsOf, ownSeats } from '../../evolution/lineup.ts';
import type { Lineup } from '../../evolution/records.ts';
import { type RunSetup, roundsPerGame } from '../../evolution/setup.ts';
import { getHill } from '../../machines/registry.ts';
import type { Program } from '../../program/ast.ts';
import { InputError } from '../../program/diagnostics.ts';
import type { StoredResult } from '../../store/rows.ts';
import { isMatches } from '../scores.ts';

export interface Rematch {
  readonly program: Program;
  readonly result: StoredResult;
}

/** Battles that all name the same lineup, so that its opponents are loaded once. */
export interface RematchTask {
  readonly lineup: Lineup;
  readonly rematches: readonly Rematch[];
}

/** What came of a battle, or why it has no result. */
export type Verdict = Tally | string;

function playAgain(
  field: Field,
  { program, result }: Rematch,
  setup: RunSetup,
  gameRounds: number,
): Verdict {
  const { seed, count, tally } = result;
  if (field.size === 0) return 'its opponents are missing';
  // An altered count must not start a battle without end.
  // Format 1 had no short matches.
  const each = tally.rounds === count ? 1 : gameRounds;
  const rounds = isMatches(result)
    ? Math.min(count, field.hill.placements) * field.size
    : count * each;
  if (rounds !== tally.rounds || rounds < 1) {
    return `it records ${tally.rounds} rounds, but its count and opponents make ${rounds}`;
  }
  const schedule: BatchSchedule = isMatches(result)
    ? { kind: 'matches', seed, from: 0, to: field.size, rounds: count }
    : { kind: 'games', seed, from: 0, to: count, rounds: each, workLimit: setup.search.workLimit };
  const [replayed] = evaluateBatch(field, [field.load(program)], schedule);
  return 'error' in replayed ? `it cannot be played: ${replayed.error}` : replayed.tally;
}

export const job: Job<RunSetup, RematchTask, Verdict[]> = {
  module: import.meta.url,
  prepare(setup) {
    const hill = getHill(setup.hill.name, setup.hill.settings);
    const gameRounds = roundsPerGame(setup, hill);
    const simulator = hill.createSimulator();
    const holdout = setup.holdout.map(({ program }) => program);
    const fields = new Map<number | 'holdout', Field>();
    const fieldFor = ({ kind }: StoredResult, lineup: Lineup): Field => {
      const key = kind === 'holdout' ? kind : lineup.id;
      let field = fields.get(key);
      if (!field) {
        // Tasks come in order of lineup, so an earlier one is not met again.
        if (key !== 'holdout') fields.clear();
        field = new Field(
          hill,
          simulator,
          key === 'holdout' ? holdout : opponentsOf(setup, lineup),
          key === 'holdout' ? 0 : ownSeats(setup, lineup),
        );
        fields.set(key, field);
      }
      return field;
    };
    return ({ lineup, rematches }) =>
      rematches.map((rematch) => {
        try {
          return playAgain(fieldFor(rematch.result, lineup), rematch, setup, gameRounds);
        } catch (error) {
          if (error instanceof InputError) return `it cannot be played: ${error.message}`;
          throw error;
        }
      });
  },
};
