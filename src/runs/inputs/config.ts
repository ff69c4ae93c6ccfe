/** Run settings in TOML. docs/configuration.md lists them. */

import { dirname, isAbsolute, join } from 'node:path';
import { z } from 'zod';
import { IDIOM_SOURCES } from '../../evolution/setup.ts';
import { didYouMean, formatDiagnostic, InputError, UsageError } from '../../program/diagnostics.ts';
import type { SourceFile } from '../../program/text.ts';
import { whole } from '../options.ts';
import { parseDuration } from './duration.ts';
import { readSourceFile } from './files.ts';
import { MAX_SEED, MAX_THREADS } from './limits.ts';
import { readRulesFile } from './rules-file.ts';
import { BACKSLASH_HINT, readToml } from './toml.ts';

const text = z.string({ error: 'expected text in quotes' });
// Between double quotes, the \n of "C:\new" is a line break.
const filePath = text.regex(/^\P{Cc}+$/u, `expected a path; ${BACKSLASH_HINT}`);

const filePaths = z.union([filePath, z.array(filePath).min(1)], {
  error: ({ input }) =>
    typeof input === 'string'
      ? `expected a path; ${BACKSLASH_HINT}`
      : 'expected a path in quotes, or a list of them',
});

const timeText = z.string({ error: 'expected a time in quotes, such as "8h"' });
const duration = timeText.transform((time, context) => {
  try {
    return parseDuration(time);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.addIssue(error.message);
    return z.NEVER;
  }
});

const share = z.number({ error: 'expected a number from 0 to 1' }).min(0).max(1);

export const searchSchema = z
  .strictObject({
    league: z.boolean({ error: 'expected true or false' }),
    drawnStarters: whole(0, 1000),
    gameRounds: whole(1, 1000),
    population: whole(2, 2048),
    randomPopulation: whole(2, 2048),
    idioms: z.enum(IDIOM_SOURCES, { error: `expected one of ${IDIOM_SOURCES.join(', ')}` }),
    weights: z.record(z.string(), z.number({ error: 'expected a weight of 0 or more' }).min(0)),
    firstGames: whole(2, 1_000_000),
    mostGames: whole(2, 1_000_000),
    effort: whole(1, 100_000),
    patience: whole(1, 100_000),
    migration: share,
    eliteShare: share,
    randomShare: share,
    windowScale: z.number({ error: 'expected a number from 0.1 to 16' }).min(0.1).max(16),
    generationWork: whole(1, 10_000_000_000),
    workLimit: whole(1, Number.MAX_SAFE_INTEGER),
  })
  .partial();

export const configSchema = z
  .strictObject({
    hill: z.union([text, z.int().transform(String)], { error: "expected a hill's name" }),
    opponents: filePaths,
    holdout: filePaths,
    aim: z.enum(['all', 'top'], { error: 'expected "all" or "top"' }),
    borrow: filePaths,
    from: filePaths,
    fromRun: whole(1, 2 ** 31 - 2),
    module: filePaths,
    designs: z.union([z.boolean(), z.enum(['on', 'off']).transform((word) => word === 'on')], {
      error: 'expected "on" or "off"',
    }),
    design: z.array(filePath, { error: 'expected a list of files' }),
    time: duration,
    generations: whole(0, 2 ** 31 - 2),
    seed: whole(0, MAX_SEED),
    threads: whole(1, MAX_THREADS),
    db: filePath,
    author: text,
    rules: z.record(z.string(), z.union([z.number(), z.string(), z.boolean()])),
    search: searchSchema,
  })
  .partial();

export type Config = z.infer<typeof configSchema>;

const MOST_COMPLAINTS = 20;

function complaints(issue: z.core.$ZodIssue): { key: string; message: string }[] {
  if (issue.code !== 'unrecognized_keys') {
    const key = String(issue.path.findLast((part) => typeof part === 'string'));
    return [{ key, message: `${issue.path.join('.')}: ${issue.message}` }];
  }
  const [top, search] = [Object.keys(configSchema.shape), Object.keys(searchSchema.shape)];
  return issue.keys.slice(0, MOST_COMPLAINTS).map((key) => {
    const isAtTop = issue.path.length === 0;
    const elsewhere = isAtTop
      ? ' It belongs under [search].'
      : ' It belongs above the first [table].';
    const hint = (isAtTop ? search : top).includes(key)
      ? elsewhere
      : didYouMean(key, isAtTop ? top : search);
    return { key, message: `there is no setting "${key}" here.${hint}` };
  });
}

export function readConfig(path: string): Config {
  return parseConfig(readSourceFile(path));
}

/** `rules = "odd.opt"` is short for `file = "odd.opt"` under [rules]. */
function expandRulesShorthand(values: Record<string, unknown>): Record<string, unknown> {
  return typeof values.rules === 'string' ? { ...values, rules: { file: values.rules } } : values;
}

/** Paths in a config count from its own folder. */
export function parseConfig(file: SourceFile): Config {
  const path = file.name;
  const { values, lineOf } = readToml(file);
  const parsed = configSchema.safeParse(expandRulesShorthand(values));
  if (!parsed.success) {
    const diagnostics = parsed.error.issues
      .flatMap(complaints)
      .slice(0, MOST_COMPLAINTS)
      .map(({ key, message }) => ({ file: path, line: lineOf(key), message }));
    throw new UsageError(diagnostics.map(formatDiagnostic).join('\n'));
  }
  const config = parsed.data;
  const astray = Object.keys(config.rules ?? {}).find((key) =>
    Object.hasOwn(searchSchema.shape, key),
  );
  if (astray !== undefined) {
    const message = `"${astray}" is no setting of a hill. It belongs under [search].`;
    throw new UsageError(formatDiagnostic({ file: path, line: lineOf(astray), message }));
  }
  const beside = (name: string): string => (isAbsolute(name) ? name : join(dirname(path), name));
  for (const key of ['opponents', 'holdout', 'borrow', 'from', 'module'] as const) {
    const value = config[key];
    const place = (name: string): string =>
      key === 'from' && (name === 'random' || name === 'starters') ? name : beside(name);
    if (value !== undefined) config[key] = Array.isArray(value) ? value.map(place) : place(value);
  }
  if (config.rules?.file !== undefined) {
    const { file: rulesPath, ...overrides } = config.rules;
    const { name, settings } = readRulesFile(beside(String(rulesPath)), config.hill);
    config.hill = name;
    config.rules = { ...settings, ...overrides };
  }
  if (config.db !== undefined) config.db = beside(config.db);
  if (config.design) config.design = config.design.map(beside);
  return config;
}

/** `over` wins, setting by setting. If it sets a limit, neither limit of `base` holds. */
export function mergeConfigs(base: Config, over: Config): Config {
  const given: Config = Object.fromEntries(
    Object.entries(over).filter(([, value]) => value !== undefined),
  );
  const setsLimit = given.time !== undefined || given.generations !== undefined;
  return {
    ...base,
    ...(setsLimit ? { time: undefined, generations: undefined } : {}),
    ...given,
    rules: { ...base.rules, ...given.rules },
    search: { ...base.search, ...given.search },
  };
}
