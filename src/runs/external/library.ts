/** `corebreeder evaluate` for a program. docs/external-searches.md describes it. */
import { z } from 'zod';
import { getHill } from '../../machines/registry.ts';
import { UsageError } from '../../program/diagnostics.ts';
import { configSchema } from '../inputs/config.ts';
import { WarriorReader } from '../inputs/warriors.ts';
import { onNoteSchema, type StartOptions } from '../library.ts';
import { checkedOptions, whole } from '../options.ts';
import {
  type CandidateEvaluator,
  EVALUATION_DEFAULTS,
  withCandidateEvaluator,
} from './evaluator.ts';

export interface EvaluatorOptions
  extends Pick<StartOptions, 'rules' | 'opponents' | 'seed' | 'threads' | 'onNote'> {
  readonly hill: string;
  /** Per opponent: 200 by default. */
  readonly rounds?: number;
  /** Adds the result per opponent. */
  readonly each?: boolean;
  readonly behaviour?: boolean;
  /** Stores the candidates as a new run of this database. */
  readonly db?: string;
}

export interface Evaluator extends CandidateEvaluator, AsyncDisposable {
  /** Waits for the pending answers, and ends the threads and the stored run. */
  close(): Promise<void>;
}

const optionsSchema = configSchema
  .pick({ rules: true, opponents: true, seed: true, threads: true, db: true })
  .extend({
    hill: z.string(),
    rounds: whole(1).optional(),
    each: z.boolean().optional(),
    behaviour: z.boolean().optional(),
    onNote: onNoteSchema,
  });

export async function openEvaluator(options: EvaluatorOptions): Promise<Evaluator> {
  const checked = checkedOptions('openEvaluator', optionsSchema, options);
  const { rounds = EVALUATION_DEFAULTS.rounds, seed = EVALUATION_DEFAULTS.seed } = checked;
  const { threads = 1, onNote = () => {} } = checked;
  const hill = getHill(checked.hill, checked.rules);
  const opponents = new WarriorReader(hill, onNote, { rounds }).opponents(checked.opponents);
  if (opponents.length === 0) throw new UsageError('openEvaluator: opponents is empty');

  const opened = Promise.withResolvers<CandidateEvaluator>();
  const closing = Promise.withResolvers<void>();
  const settings = { ...checked, hill, opponents, rounds, seed, threads };
  const closed = withCandidateEvaluator(settings, (evaluator) => {
    opened.resolve(evaluator);
    return closing.promise;
  });
  closed.catch(opened.reject);
  const { run, evaluate } = await opened.promise;
  let isClosed = false;
  const close = (): Promise<void> => {
    isClosed = true;
    closing.resolve();
    return closed;
  };
  return {
    run,
    async evaluate(candidates) {
      if (isClosed) throw new UsageError('evaluate: the evaluator is closed');
      if (!Array.isArray(candidates)) throw new UsageError('evaluate: expected an array');
      return evaluate(candidates);
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}
