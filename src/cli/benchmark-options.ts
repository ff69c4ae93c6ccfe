import type { Argv } from 'yargs';
import { opponentsOf } from '../evolution/lineup.ts';
import { DEFAULT_SEARCH } from '../evolution/setup.ts';
import type { Opposition } from '../lineage/anatomy/series.ts';
import type { Hill } from '../machines/contract/hill.ts';
import { describeOpponents, readBenchmark } from '../runs/inputs/benchmark.ts';
import type { RunReader } from '../store/run-reader.ts';
import { listOption, threadsFrom, threadsOption } from './command.ts';
import { plural } from './output.ts';
import { readOpponents } from './warriors.ts';

export interface BenchmarkArgs {
  opponents: string[] | undefined;
  threads: number | undefined;
}

export function benchmarkOptions<Args>(parser: Argv<Args>): Argv<Args & BenchmarkArgs> {
  return parser
    .option(
      'opponents',
      listOption("A file or folder of warriors to judge against (the run's, or the benchmark)"),
    )
    .option('threads', threadsOption);
}

/** The opponents that the user named, or else the hill's default ones. */
export function readOpposition(
  args: BenchmarkArgs,
  hill: Hill,
  workLimit = DEFAULT_SEARCH.workLimit,
): Opposition {
  const warriors = readOpponents(hill, args.opponents);
  const opponents = warriors.map(({ program }) => program);
  const description = describeOpponents(warriors);
  return { hill, opponents, description, workLimit, threads: threadsFrom(args) };
}

/** As `readOpposition`, but the opponents of `lineup` come before the benchmark if the run had any. */
export function readRunOpposition(args: BenchmarkArgs, run: RunReader, lineup: number): Opposition {
  const { hill } = run;
  const setup = run.setup();
  const { workLimit } = setup.search;
  if (args.opponents !== undefined || (setup.selfPlay && readBenchmark(hill))) {
    return readOpposition(args, hill, workLimit);
  }
  const opponents = opponentsOf(setup, run.lineup(lineup));
  const description = plural(opponents.length, 'opponent');
  return { hill, opponents, description, workLimit, threads: threadsFrom(args) };
}
