import { gzipSync } from 'node:zlib';
import { addMakeups, ancestorFinder, traceLineage } from '../lineage/lineage.ts';
import type { Line } from '../lineage/measurement/measure-line.ts';
import type { MeasurementResult } from '../lineage/measurement/measurement.ts';
import { packProgram } from '../program/codec.ts';
import { withEarlierSelf } from '../runs/earlier-run.ts';
import { readLine } from '../runs/line-measurement.ts';
import type { Database } from '../store/database.ts';
import type { RunReader } from '../store/run-reader.ts';
import type { Replay } from './data.ts';
import { familyOf, oppositionOf } from './gather.ts';
import { pageFor } from './page.ts';

type Measure = (line: Line) => Promise<MeasurementResult>;

/** A warrior's lineage, followed by those in the earlier runs that its main line begins in. */
async function collectReplays(
  run: RunReader,
  database: Database,
  id: number,
  measure: Measure,
): Promise<Replay[]> {
  const lineage = traceLineage(run, id);
  const founder = ancestorFinder(lineage)(lineage.mainLine[0]);
  const earlierReplays: Replay[] = [];
  const hasEarlierRun = await withEarlierSelf(run, database, founder, async (...earlier) => {
    earlierReplays.push(...(await collectReplays(...earlier, measure)));
  });
  const ancestors = addMakeups(run, lineage.ancestors);
  const replay = {
    family: familyOf(run, { ...lineage, ancestors }, hasEarlierRun),
    opposition: oppositionOf(run),
    programs: Object.fromEntries(ancestors.map(({ id, program }) => [id, packProgram(program)])),
    measurement: await measure(readLine(run, lineage)),
  };
  return [replay, ...earlierReplays];
}

/** One HTML document with a lineage and its battles, which opens from disk with no network. */
export async function createReplayPage(
  ...source: Parameters<typeof collectReplays>
): Promise<string> {
  const json = JSON.stringify(await collectReplays(...source));
  // Relatives are nearly alike, so thousands of them shrink to very little.
  return pageFor({ replay: gzipSync(json).toString('base64url') });
}
