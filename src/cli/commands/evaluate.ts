import { addAbortSignal } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { Candidate } from '../../runs/external/candidates.ts';
import {
  type CandidateEvaluator,
  EVALUATION_DEFAULTS,
  withCandidateEvaluator,
} from '../../runs/external/evaluator.ts';
import {
  defineCommand,
  hillFrom,
  MAX_SEED,
  numberOption,
  threadsFrom,
  threadsOption,
} from '../command.ts';
import { DEFAULT_ROUNDS, getScoreRounds, opponentsOption } from '../contest.ts';
import { type JsonLine, readJsonLines } from '../json-lines.ts';
import { note, printJson } from '../output.ts';
import { untilStopped } from '../signals.ts';
import { databaseOption } from '../stored-run.ts';
import { readOpponents } from '../warriors.ts';

/** A batch is sized to take about this long, which bounds the delay of a finished answer. */
const BATCH_MILLISECONDS = 200;

async function answerLines(
  evaluator: CandidateEvaluator,
  lines: readonly JsonLine[],
): Promise<void> {
  // The evaluator validates each candidate.
  const candidates = lines.flatMap((line) => ('value' in line ? [line.value as Candidate] : []));
  const answers = (await evaluator.evaluate(candidates)).values();
  for (const line of lines) {
    printJson('value' in line ? { ...answers.next().value } : { id: null, ...line });
  }
}

async function answerStdin(evaluator: CandidateEvaluator, signal: AbortSignal): Promise<void> {
  let batchSize = 1;
  try {
    for await (const pending of readJsonLines(addAbortSignal(signal, process.stdin))) {
      while (pending.length > 0) {
        const batch = pending.splice(0, batchSize);
        const startTime = performance.now();
        await answerLines(evaluator, batch);
        const growth = Math.min(2, BATCH_MILLISECONDS / (performance.now() - startTime));
        batchSize = Math.max(1, Math.floor(batch.length * growth));
        // Signal handlers run only between turns of the event loop.
        await setImmediate(undefined, { signal });
      }
    }
  } catch (error) {
    if ((error as Error).name !== 'AbortError') throw error;
  }
}

export const command = defineCommand(
  (parser) =>
    parser
      .options({
        opponents: opponentsOption,
        rounds: numberOption('--rounds', `Rounds per opponent (up to ${DEFAULT_ROUNDS})`, 1),
        seed: numberOption(
          '--seed',
          `Seeds the placements (${EVALUATION_DEFAULTS.seed})`,
          0,
          MAX_SEED,
        ),
        each: { describe: 'Also give the result against each opponent', type: 'boolean' },
        behaviour: {
          describe: 'Also give the cycles survived, processes spawned and memory touched',
          type: 'boolean',
        },
        db: { ...databaseOption, describe: 'Store the candidates as a new run of this database' },
        threads: threadsOption,
      })
      .example('$0 evaluate --hill nano --db search.db < candidates.jsonl', '')
      .epilogue(
        'Each line of stdin is {"id", "source"}, optionally with "parents" and "note". Each gets one line of JSON, in order: its "id", and its "score" and "margin" or an "error".',
      ),

  (args) => {
    const options = { rounds: args.rounds ?? DEFAULT_ROUNDS };
    const hill = hillFrom(args, [], options);
    const opponents = readOpponents(hill, args.opponents, options);
    const rounds = getScoreRounds(hill, opponents.length, args);
    const seed = args.seed ?? EVALUATION_DEFAULTS.seed;
    const settings = { ...args, hill, opponents, rounds, seed, threads: threadsFrom(args) };
    return untilStopped((signal) =>
      withCandidateEvaluator({ ...settings, signal }, (evaluator) => {
        if (evaluator.run !== undefined) note(`Storing run ${evaluator.run} in ${args.db}.`);
        return answerStdin(evaluator, signal);
      }),
    );
  },
);
