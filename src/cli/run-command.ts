/** What `evolve` and `resume` share: their flags, the display, and the report at the end. */
import type { Argv } from 'yargs';
import { formatEstimate } from '../battle/tally.ts';
import { formatDuration, parseDuration } from '../runs/inputs/duration.ts';
import { LOUD } from '../runs/inputs/warriors.ts';
import { parseRedisUrl } from '../runs/redis-options.ts';
import type { Limits, Run, RunResult } from '../runs/reports.ts';
import type { Controls } from '../runs/run.ts';
import {
  moduleOption,
  numberOption,
  outputOption,
  parsedOption,
  threadsOption,
} from './command.ts';
import { openDisplay } from './display.ts';
import { aside, formatCount, note, plural, print, printJson, shellWord } from './output.ts';
import { placeSentences } from './places.ts';
import { untilStopped } from './signals.ts';
import { commentOption, sourceText, withComment, writeWarrior } from './warriors.ts';

export interface RunCommandArgs {
  time: number | undefined;
  generations: number | undefined;
  threads: number | undefined;
  redis: URL | undefined;
  module: string[] | undefined;
  output: string | undefined;
  comment: string | undefined;
}

export function runCommandOptions<Args>(parser: Argv<Args>): Argv<Args & RunCommandArgs> {
  return parser.options({
    time: parsedOption('Stop after this long, such as 8h or 1h30m', parseDuration),
    generations: numberOption('--generations', 'Stop at this generation of the run', 0),
    threads: threadsOption,
    redis: parsedOption('Leave the battles to the workers on this Redis', parseRedisUrl),
    module: moduleOption,
    output: { ...outputOption, describe: 'Also write the champion to this file' },
    comment: commentOption,
  }) as Argv<Args & RunCommandArgs>;
}

export interface Followed extends Pick<RunCommandArgs, 'threads' | 'redis' | 'output' | 'comment'> {
  readonly db: string;
  readonly modules: readonly string[];
  readonly json?: boolean;
  /** For one run of several, whose sources would bury the report. */
  readonly hidesSource?: boolean;
}

/** Shows a run until it ends or Ctrl-C stops it, and then reports on it. */
export function follow(
  followed: Followed,
  launch: (controls: Controls) => Promise<Run>,
): Promise<RunResult> {
  const { threads, redis, db, modules } = followed;
  const warnings: string[] = [];
  const notify = (news: string): void => {
    if (news.startsWith(LOUD)) warnings.push(news);
    aside(news);
  };
  return untilStopped(async (signal) => {
    const run = await launch({ threads, redis, signal, notify });
    const started = performance.now();
    const display = openDisplay(run.limits);
    let hasGrown = false;
    try {
      for await (const report of run) {
        display.show(report);
        hasGrown = true;
      }
    } finally {
      display.close();
    }
    const result = await run.finished;
    announceChampion(result, followed);
    if (result.state === 'stopped') {
      const words = [
        ...['--db', shellWord(db), '--run', run.id],
        ...modules.flatMap((path) => ['--module', shellWord(path)]),
        ...(redis ? ['--redis', shellWord(maskPassword(redis))] : []),
        ...limitFlags(run.limits, (performance.now() - started) / 1000),
      ];
      note(`Stopped. To go on: corebreeder resume ${words.join(' ')}`);
    } else if (!hasGrown) note('No generation was added. --time or --generations asks for more.');
    warnings.forEach(note);
    return result;
  });
}

function maskPassword(url: URL): string {
  const masked = new URL(url);
  if (masked.password !== '') masked.password = 'PASSWORD';
  return masked.href;
}

/** What is left of the limits. A bare `resume` would go back to the run's first plan. */
function limitFlags({ seconds, generations }: Limits, spent: number): string[] {
  return [
    ...(seconds === undefined ? [] : [`--time ${formatDuration(Math.max(1, seconds - spent))}`]),
    ...(generations === undefined ? [] : [`--generations ${generations}`]),
  ];
}

function announceChampion(result: RunResult, followed: Followed): void {
  const { json, output, comment, hidesSource } = followed;
  const { id: run, hill, seed, latest, champion: warrior, children, founder } = result;
  if (!latest || !warrior) return;
  const exported = withComment(hill, warrior, comment);
  const { champion, holdout, rating, generation, seconds, rounds } = latest;
  const source = sourceText(hill, exported);
  if (json) {
    const { id, score, margin } = champion;
    const totals = { run, hill: hill.name, seed, generation, seconds, rounds, children };
    const { isFounder } = warrior;
    const scores = {
      score,
      margin,
      rating,
      holdout,
      place: result.place,
      holdoutPlace: result.holdoutPlace,
    };
    printJson({ ...totals, champion: id, ...scores, isFounder, founder, source });
  } else {
    note(
      `${plural(generation, 'generation')} and ${formatCount(rounds)} rounds in ${formatDuration(seconds)}.`,
    );
    if (children.overran > 0) {
      note(`Children dropped at the work limit: ${formatCount(children.overran)}.`);
    }
    const unseen = holdout ? `, and ${formatEstimate(holdout)} against the holdout` : '';
    const isOriginalKept =
      warrior.isFounder &&
      founder !== undefined &&
      founder.id !== champion.id &&
      founder.champion.score <= founder.score &&
      warrior.baseSource !== undefined;
    const kind =
      warrior.isFounder && !isOriginalKept ? ', a founder that nothing has improved on' : '';
    note(
      `The champion is warrior ${champion.id}${kind}. It scores ${formatEstimate(champion)}${unseen}.`,
    );
    if (rating !== undefined) {
      const anchors = result.isSelfPlay ? 'the built-in opponents' : 'your opponents';
      note(`Its Elo rating in the league is ${rating}, where ${anchors} stand at 0.`);
    }
    placeSentences(result).forEach(note);
    if (founder) {
      note(
        `On the same fresh games the best founder (${founder.file}) scores ${formatEstimate(founder)}, and the champion ${formatEstimate(founder.champion)}.`,
      );
    }
    if (isOriginalKept) note('The champion did not win, so the code of that founder is kept.');
    note('');
    if (!hidesSource) print(source);
  }
  if (output === undefined) return;
  writeWarrior(hill, exported, output);
  note(`\nWrote ${output}`);
}
