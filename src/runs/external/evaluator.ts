/** Scores the candidates of an external search. No answer depends on how they are batched. */
import pLimit from 'p-limit';
import { type BatchResult, type Evaluation, openBatchEvaluator } from '../../battle/batch.ts';
import { type BehaviourResult, job as behaviourJob } from '../../battle/behaviour.ts';
import { scoreMatches } from '../../battle/benchmark.ts';
import { openEvaluator } from '../../battle/evaluator.ts';
import { matchScore } from '../../battle/match-score.ts';
import type { Estimate, Tally } from '../../battle/tally.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import { specOf } from '../../machines/registry.ts';
import type { NamedWarrior } from '../../program/ast.ts';
import { catchInputError, formatDiagnostic, InputError } from '../../program/diagnostics.ts';
import {
  type Answer,
  type AssembledCandidate,
  assembleCandidate,
  type Candidate,
  createErrorAnswer,
  type MatchSummary,
  type ScoreAnswer,
} from './candidates.ts';
import { type Recorder, withRecorder } from './recorder.ts';

export const EVALUATION_DEFAULTS = { rounds: 200, seed: 1 };

export interface EvaluationSettings {
  readonly hill: Hill;
  readonly opponents: readonly NamedWarrior[];
  /** Per opponent. */
  readonly rounds: number;
  readonly seed: number;
  readonly threads: number;
  readonly each?: boolean;
  readonly behaviour?: boolean;
  /** Stores the candidates as a new run of this database. */
  readonly db?: string;
  /** Once it is aborted, the stored run ends as stopped. */
  readonly signal?: AbortSignal;
}

export interface CandidateEvaluator {
  /** The id of the stored run. */
  readonly run?: number;
  /** One answer per candidate, in order. An invalid candidate gets an `error`. */
  evaluate(candidates: readonly Candidate[]): Promise<Answer[]>;
}

interface Measurement {
  readonly games: BatchResult;
  readonly observation?: BehaviourResult;
}

function summarizeMatch({ score, margin }: Estimate, { rounds, wins, ties }: Tally): MatchSummary {
  return { score, margin, rounds, wins, ties, losses: rounds - wins - ties };
}

function createScoreAnswer(
  { hill, opponents, rounds, each }: EvaluationSettings,
  { id, warrior, warnings }: AssembledCandidate,
  evaluation: Evaluation,
): ScoreAnswer {
  const [{ score, margin, total, byOpponent: matches }] = scoreMatches([evaluation], {
    hill,
    programs: [warrior.program],
    opponents: opponents.map(({ program }) => program),
    rounds,
  });
  return {
    id,
    ...summarizeMatch({ score, margin }, total),
    ...(warnings.length > 0 && { warnings: warnings.map(formatDiagnostic) }),
    ...(each && {
      opponents: matches.map((match, index) => ({
        file: opponents[index].file,
        name: opponents[index].name,
        ...summarizeMatch(matchScore(match), match),
      })),
    }),
  };
}

function answerCandidate(
  settings: EvaluationSettings,
  candidate: AssembledCandidate,
  { games, observation }: Measurement,
  recorder: Recorder | undefined,
): Answer {
  const { id } = candidate;
  if ('error' in games) return { id, error: games.error };
  if (observation && 'error' in observation) return { id, error: observation.error };
  const stored = recorder?.add(candidate, games.tally);
  if (stored && 'error' in stored) return { id, ...stored };
  return { ...createScoreAnswer(settings, candidate, games), ...observation, ...stored };
}

/** Keeps the threads, and the stored run if there is one, open for the duration of `use`. */
export async function withCandidateEvaluator(
  settings: EvaluationSettings,
  use: (evaluator: CandidateEvaluator) => Promise<void>,
): Promise<void> {
  const { hill, opponents, rounds, seed, threads, db } = settings;
  const setup = { hill: specOf(hill), opponents: opponents.map(({ program }) => program) };
  const schedule = { kind: 'matches', seed, from: 0, to: opponents.length, rounds } as const;
  await using resources = new AsyncDisposableStack();
  const scorer = resources.use(await openBatchEvaluator(setup, threads));
  const observer = settings.behaviour
    ? await openEvaluator(behaviourJob, { ...setup, seed }, threads)
    : undefined;
  resources.defer(() => observer?.close());

  async function answerBatch(requests: readonly unknown[], recorder?: Recorder): Promise<Answer[]> {
    const candidates = Array.from(requests, (request) =>
      catchInputError(() => assembleCandidate(hill, request, rounds)),
    );
    const programs = candidates.flatMap((each) => ('warrior' in each ? each.warrior.program : []));
    const [results, observations] = await Promise.all([
      programs.length > 0 ? scorer.evaluateBatch(programs, schedule) : [],
      Promise.all(programs.map((program) => observer?.run(program))),
    ]);
    const createAnswers = (): Answer[] => {
      let next = 0;
      return candidates.map((candidate, index) => {
        if (candidate instanceof InputError) return createErrorAnswer(requests[index], candidate);
        const measurement = { games: results[next], observation: observations[next++] };
        return answerCandidate(settings, candidate, measurement, recorder);
      });
    };
    return recorder ? recorder.runTransaction(createAnswers) : createAnswers();
  }

  async function serveRequests(recorder?: Recorder): Promise<void> {
    // Overlapping calls are answered in order, so that a parent is stored before its child.
    const enqueue = pLimit(1);
    await use({
      run: recorder?.run,
      evaluate: (requests) => enqueue(answerBatch, requests, recorder),
    });
    await enqueue(() => {});
  }

  await (db === undefined ? serveRequests() : withRecorder(db, settings, serveRequests));
}
