/** Stored runs for a program. docs/library.md describes them. */
import { z } from 'zod';
import type { Notify } from '../battle/evaluator.ts';
import type { SearchSettings } from '../evolution/setup.ts';
import { withDatabase } from '../store/database.ts';
import { RunReader } from '../store/run-reader.ts';
import { configSchema } from './inputs/config.ts';
import { checkedOptions } from './options.ts';
import { parseRedisUrl } from './redis-options.ts';
import type { Run, RunReport, RunSummary } from './reports.ts';
import { completeRequest, DEFAULT_DATABASE, pathsOf } from './request.ts';
import { type Controls, resume, start } from './run.ts';
import { reportOf, summaryOf } from './summary.ts';

type Paths = string | readonly string[];

export interface StoredRunOptions {
  /** corebreeder.db by default. */
  readonly db?: string;
  /** The latest by default. */
  readonly run?: number;
}

export interface ResumeOptions extends StoredRunOptions {
  /** Such as '90s' or '8h'. */
  readonly time?: string;
  readonly generations?: number;
  readonly threads?: number;
  readonly redis?: string;
  readonly module?: Paths;
  /** Stops the run, as `stop` does. */
  readonly signal?: AbortSignal;
  /** Is told what the commands would print beside their results, such as a skipped file. */
  readonly onNote?: (note: string) => void;
}

/** The settings of a config, by the same names. */
export interface StartOptions extends Omit<ResumeOptions, 'run'> {
  readonly hill?: string;
  readonly rules?: Readonly<Record<string, number | string | boolean>>;
  readonly opponents?: Paths;
  readonly holdout?: Paths;
  readonly aim?: 'all' | 'top';
  readonly borrow?: Paths;
  readonly from?: Paths;
  readonly fromRun?: number;
  readonly designs?: boolean;
  readonly design?: readonly string[];
  readonly seed?: number;
  readonly author?: string;
  readonly search?: Partial<Omit<SearchSettings, 'randomBesideFounders'>>;
}

export const onNoteSchema = z
  .custom<Notify>((value) => typeof value === 'function', 'expected a function')
  .optional();
const controlsShape = {
  redis: z.string().optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onNote: onNoteSchema,
};
const storedSchema = configSchema.pick({ db: true }).extend({ run: configSchema.shape.fromRun });
const startSchema = configSchema.extend(controlsShape);
const resumeSchema = startSchema
  .pick({ time: true, generations: true, threads: true, module: true })
  .extend({ ...storedSchema.shape, ...controlsShape });

function controlsOf({ threads, redis, signal, onNote }: Omit<ResumeOptions, 'time'>): Controls {
  const url = redis === undefined ? undefined : parseRedisUrl(redis);
  return { threads, signal, redis: url, notify: onNote ?? (() => {}) };
}

/** Resolves as soon as the run is stored and under way. */
export async function startRun(options: StartOptions): Promise<Run> {
  const config = checkedOptions('startRun', startSchema, options);
  const controls = controlsOf(config);
  return start(await completeRequest(config), controls);
}

/** With no `time` or `generations`, it finishes what the run was first asked for. */
export async function resumeRun(options: ResumeOptions = {}): Promise<Run> {
  const checked = checkedOptions('resumeRun', resumeSchema, options);
  const resumption = { ...checked, seconds: checked.time, modules: pathsOf(checked.module) };
  return resume(resumption, controlsOf(checked));
}

/** It may be under way, also in another process. */
export async function readRun(
  options: StoredRunOptions = {},
): Promise<RunSummary & { readonly history: readonly RunReport[] }> {
  const { db = DEFAULT_DATABASE, run: id } = checkedOptions('readRun', storedSchema, options);
  return withDatabase(db, 'read', (database) =>
    database.transaction(() => {
      const run = new RunReader(database, id);
      return { ...summaryOf(run), history: Array.from(run.generations(), reportOf) };
    })(),
  );
}
