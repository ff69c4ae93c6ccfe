/** Plays a run's best founder and its champion on the same fresh games. */
import { type BatchEvaluator, job } from '../battle/batch.ts';
import { type Matchups, scoreMatches } from '../battle/benchmark.ts';
import type { Notify } from '../battle/evaluator.ts';
import { openPool } from '../battle/pool.ts';
import type { Estimate } from '../battle/tally.ts';
import { opponentsOf } from '../evolution/lineup.ts';
import { scoreOf } from '../lineage/scores.ts';
import { InputError } from '../program/diagnostics.ts';
import type { RunReader } from '../store/run-reader.ts';
import type { FounderComparison } from './reports.ts';

/** In all, for each of the two; a short run gets no more than this share of its own rounds. */
const COMPARISON = { rounds: 10_000, share: 0.02 };
/** A few seconds of one thread. */
const MAX_WORK = 1_000_000_000;

interface Comparison extends Matchups {
  readonly seed: number;
  readonly maxWork: number;
}

/** Shortens the matches to fit `maxWork`, as estimated from one game against each opponent. */
export async function scoreWithinWork(
  evaluateBatch: BatchEvaluator['evaluateBatch'],
  { hill, programs, opponents, rounds: maxRounds, seed, maxWork }: Comparison,
): Promise<Estimate[]> {
  const range = { seed, from: 0, to: opponents.length };
  const sample = await evaluateBatch(programs, {
    ...range,
    kind: 'games',
    rounds: 1,
    workLimit: maxWork,
  });
  const sampleWork = sample.reduce((sum, { work }) => sum + work, 0);
  if (sampleWork > maxWork) throw new InputError('their battles take too much work');
  const rounds = Math.max(1, Math.min(maxRounds, Math.floor(maxWork / sampleWork)));
  const results = await evaluateBatch(programs, { ...range, kind: 'matches', rounds });
  const scores = scoreMatches(results, { hill, programs, opponents, rounds });
  return scores.map(({ score, margin }) => ({ score, margin }));
}

async function compare(run: RunReader, stop: AbortSignal): Promise<FounderComparison | undefined> {
  const { hill } = run;
  const latest = run.latestGeneration();
  const founders = run.fileFounderIds().map((id) => ({ id, ...scoreOf(run, id) }));
  const [best] = founders.sort((a, b) => b.score - b.margin - (a.score - a.margin));
  if (!latest || !best) return undefined;
  const [founder, champion] = [best.id, latest.champion.id].map((id) => run.warrior(id));
  const setup = run.setup();
  const opponents = opponentsOf(setup, run.lineup(scoreOf(run, champion.id).lineup));
  const total = Math.min(COMPARISON.rounds, COMPARISON.share * latest.rounds);
  const rounds =
    latest.champion.margin === 0 ? hill.placements : Math.ceil(total / opponents.length);
  const programs = [founder, champion].map(({ genome }) => genome.program);

  // On this thread the battles would delay the handling of `stop`.
  const pool = openPool(job, { hill: setup.hill, opponents }, 1);
  const abandon = (): void => void pool.close();
  stop.addEventListener('abort', abandon);
  try {
    const [before, after] = await scoreWithinWork(
      (candidates, schedule) => pool.run({ candidates, schedule }),
      { hill, programs, opponents, rounds, seed: setup.seed, maxWork: MAX_WORK },
    );
    return { id: best.id, file: founder.origin?.name ?? '', ...before, champion: after };
  } finally {
    stop.removeEventListener('abort', abandon);
    await pool.close();
  }
}

/** The id of the warrior to hand back: a person's source is replaced only by a champion that beat it. */
export function chooseResult(
  run: RunReader,
  championId: number,
  comparison?: FounderComparison,
): number {
  if (!comparison || comparison.champion.score > comparison.score) return championId;
  const isSource = run
    .founders()
    .some(({ file, baseSource }) => baseSource && file === comparison.file);
  return isSource ? comparison.id : championId;
}

/** The run is stored by now, so a failure here costs only the comparison. */
export async function compareWithFounder(
  run: RunReader,
  stop: AbortSignal,
  notify: Notify,
): Promise<FounderComparison | undefined> {
  if (stop.aborted) return undefined;
  try {
    return await compare(run, stop);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    if (!stop.aborted) notify(`The champion was not compared with the best founder: ${cause}.`);
    return undefined;
  }
}
