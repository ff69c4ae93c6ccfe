/** `evolve --seeds`: one run after another, and a report on them all. */
import { formatEstimate } from '../battle/tally.ts';
import { type Comparison, compareRuns, type Spread } from '../runs/comparison.ts';
import { formatDuration } from '../runs/inputs/duration.ts';
import type { RunResult } from '../runs/reports.ts';
import type { RunRequest } from '../runs/request.ts';
import { start } from '../runs/run.ts';
import { threadsFrom } from './command.ts';
import { note, plural, print, printJson, table } from './output.ts';
import { type Followed, follow } from './run-command.ts';
import { untilStopped } from './signals.ts';
import { withComment, writeWarrior } from './warriors.ts';

function spreadText(label: string, spread: Spread | undefined): string[] {
  if (!spread) return [];
  const [median, min, max] = [spread.median, spread.min, spread.max].map((each) => each.toFixed(1));
  const deviation =
    spread.deviation === undefined ? '' : `, standard deviation ${spread.deviation.toFixed(1)}`;
  return [`${label}: median ${median}, from ${min} to ${max}${deviation}.`];
}

function comparisonText({ runs, finished, score, holdout, isComparable }: Comparison): string {
  const hasHoldout = runs.some(({ latest }) => latest.holdout);
  const rows = runs.map(({ seed, id, state, latest }) => [
    ...[seed, id, state, formatDuration(latest.seconds), latest.generation],
    formatEstimate(latest.champion),
    latest.holdout ? formatEstimate(latest.holdout) : '-',
  ]);
  const header = ['seed', 'run', 'state', 'time', 'generation', 'score'];
  const lines = [
    ...spreadText(`Score of ${plural(finished.length, 'finished run')}`, score),
    ...spreadText('Holdout', holdout),
  ];
  if (!isComparable) {
    const cure = hasHoldout ? 'The holdout scores are.' : 'Give --opponents or --holdout.';
    lines.push(`Self-play scores are not comparable: each run met its own league. ${cure}`);
  }
  const overview = table(hasHoldout ? [...header, 'holdout'] : header, rows);
  return lines.length > 0 ? `${overview}\n\n${lines.join('\n')}` : overview;
}

export async function followSeeds(
  request: RunRequest,
  seeds: readonly number[],
  followed: Followed,
): Promise<void> {
  const results: RunResult[] = [];
  await untilStopped(async (stop) => {
    for (const seed of seeds) {
      const seeded = { ...request, config: { ...request.config, seed } };
      const oneOfMany = { ...followed, output: undefined, hidesSource: true };
      results.push(await follow(oneOfMany, (controls) => start(seeded, controls)));
      if (stop.aborted) return;
    }
  });

  const threads = threadsFrom({ threads: followed.threads ?? request.config.threads });
  const comparison = await compareRuns(results, threads);
  const { finished, score, holdout, isComparable, best } = comparison;
  const notStarted = seeds.slice(results.length);
  if (followed.json) {
    const counted = { seeds: finished.map(({ seed }) => seed), runs: finished.map(({ id }) => id) };
    printJson({ ...counted, notStarted, score, holdout, isComparable, bestRun: best?.id });
  } else if (best) print(comparisonText(comparison));
  if (notStarted.length > 0) {
    note(
      `For the seeds that were not started, repeat the command with --seeds ${notStarted.join(',')}`,
    );
  }
  if (!best || followed.output === undefined) return;
  writeWarrior(best.hill, withComment(best.hill, best.champion, followed.comment), followed.output);
  const merit = isComparable ? 'has the best score' : 'won a round robin of the champions';
  const why = comparison.runs.length > 1 ? `, which ${merit}` : '';
  note(`Wrote ${followed.output}: the champion of run ${best.id}${why}.`);
}
