/** Measures a stored warrior's main line once. The cache is outside the database, which stays unchanged. */
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Notify } from '../battle/evaluator.ts';
import { ancestorFinder, type Lineage } from '../lineage/lineage.ts';
import {
  getCodeKey,
  type Line,
  type MeasureOptions,
  measureLine,
} from '../lineage/measurement/measure-line.ts';
import type { Measurement, MeasurementResult } from '../lineage/measurement/measurement.ts';
import { scoreOf } from '../lineage/scores.ts';
import { specOf } from '../machines/registry.ts';
import type { RunReader } from '../store/run-reader.ts';
import { getCacheDirectory } from './inputs/cache-directory.ts';
import { release } from './inputs/package.ts';

/** Increment it when the method or the shape of a `Measurement` changes. */
const METHOD_VERSION = 1;

/** The main line, with the opponents that the champion's score is against. */
export function readLine(run: RunReader, lineage: Lineage): Line {
  const championId = run.latestGeneration()?.champion.id ?? lineage.warrior.id;
  const { members, seats } = run.lineup(scoreOf(run, championId).lineup);
  const entrants = [...run.setup().opponents, ...members.map(({ id }) => run.warrior(id).genome)];
  return {
    hill: run.hill,
    opponents: entrants.flatMap(({ program }, index) =>
      new Array(seats?.[index] ?? 1).fill(program),
    ),
    programs: lineage.mainLine.map(ancestorFinder(lineage)).map(({ program }) => program),
  };
}

function getCachePath({ hill, opponents, programs }: Line): string {
  const hash = createHash('sha256');
  hash.update(JSON.stringify([METHOD_VERSION, release(), specOf(hill), opponents.length]));
  for (const program of [...opponents, ...programs]) hash.update(getCodeKey(hill, program));
  return join(getCacheDirectory(), `lineage-${hash.digest('hex').slice(0, 32)}.json.gz`);
}

/** Undefined if the file is missing, or is partial or damaged, which gzip's checksum detects. */
function readCache(path: string): Measurement | undefined {
  try {
    return JSON.parse(gunzipSync(readFileSync(path)).toString());
  } catch {
    return undefined;
  }
}

export async function measureLineCached(
  line: Line,
  options: Omit<MeasureOptions, 'budget'> & { readonly notify?: Notify },
): Promise<MeasurementResult> {
  const path = getCachePath(line);
  const cached = readCache(path);
  if (cached) return cached;
  const result = await measureLine(line, options);
  if ('error' in result) return result;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, gzipSync(JSON.stringify(result)));
  } catch (error) {
    options.notify?.(
      `warning: the measurement cannot be cached (${(error as Error).message}); COREBREEDER_CACHE names another directory.`,
    );
  }
  return result;
}
