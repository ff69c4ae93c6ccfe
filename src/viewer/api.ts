import { Hono } from 'hono';
import { annotatedExport } from '../lineage/annotated-export.ts';
import { type Ancestor, ancestorFinder, type Lineage, traceLineage } from '../lineage/lineage.ts';
import { InputError } from '../program/diagnostics.ts';
import { withEarlierSelf } from '../runs/earlier-run.ts';
import type { Database } from '../store/database.ts';
import { RunReader, runIds } from '../store/run-reader.ts';
import type { BackgroundTasks } from './background-tasks.ts';
import { familyOf, getPlaces, oppositionOf, overviewOf, sampleGenerations } from './gather.ts';
import type { Matchups } from './matchups.ts';
import { listRuns } from './run-list.ts';
import { strategiesOf } from './strategies.ts';

/** A run, which may be in another database than the served one. */
interface Source {
  readonly run: RunReader;
  readonly database: Database;
  /** The warrior through which a later run's main line enters this run. */
  readonly heirId: number;
}

type Api = Hono<{ Variables: Source }>;

const RUN = '/:run{[0-9]+}';
const WARRIOR = `${RUN}/warriors/:id{[0-9]+}`;

const getFounder = (lineage: Lineage): Ancestor => ancestorFinder(lineage)(lineage.mainLine[0]);

/** Follows the main line of `source.heirId` back through `depth` earlier runs. */
async function withEarlierSource(
  source: Source,
  depth: number,
  use: (source: Source) => Promise<void>,
): Promise<void> {
  if (!(depth > 0)) return use(source);
  const founder = getFounder(traceLineage(source.run, source.heirId));
  let result: Promise<void> | undefined;
  await withEarlierSelf(source.run, source.database, founder, (run, database, heirId) => {
    result = withEarlierSource({ run, database, heirId }, depth - 1, use);
    return result;
  });
  if (result) return result;
  throw new InputError(`the run that bred warrior ${founder.id} cannot be found`);
}

/** A damaged next run has none, and must not hide the page of `run`. */
function getNextStartTime(database: Database, run: RunReader): string | undefined {
  const nextId = runIds(database).find((id) => id > run.info.id);
  try {
    return nextId === undefined ? undefined : new RunReader(database, nextId).info.startedAt;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The questions that pages ask of a database. All of them only read. */
export function runsApi(database: Database, matchups: Matchups, tasks: BackgroundTasks): Api {
  const open = (id: number): RunReader => new RunReader(database, id);
  const api: Api = new Hono();

  api.get('/', ({ json }) => json(listRuns(runIds(database), open)));
  api.use(`${RUN}/*`, async (context, next) => {
    context.set('run', open(Number(context.req.param('run'))));
    await next();
  });
  api.get(`${RUN}/overview`, ({ json, var: { run } }) => {
    const overview = overviewOf(run, runIds(database));
    return json({ ...overview, nextRunStartedAt: getNextStartTime(database, run) });
  });
  api.get(`${RUN}/generations/:from{[0-9]+}/:to{[0-9]+}`, ({ json, req, var: { run } }) =>
    json(sampleGenerations(run, Number(req.param('from')), Number(req.param('to')))),
  );
  api.get(`${RUN}/last-change`, ({ json, var: { run } }) =>
    json((run.latestGeneration() && run.getChampionSince()) ?? null),
  );
  api.get(`${RUN}/places`, ({ json, var: { run } }) => json(getPlaces(run)));
  api.get(`${RUN}/ranking`, ({ json, var: { run } }) => json(tasks.rankOpponents(run)));
  // In one transaction, so that the elites and their opponents are of the same generation.
  api.get(`${RUN}/strategies`, ({ json, var: { run } }) =>
    json(database.transaction(strategiesOf)(run)),
  );
  api.get(`${WARRIOR}/descent`, ({ json, req, var: { run } }) =>
    json(traceLineage(run, Number(req.param('id'))).warrior),
  );
  api.get(`${WARRIOR}/matchups/:rival{[0-9]+}`, async ({ json, req, var: { run } }) =>
    json(await matchups.play(run, Number(req.param('id')), Number(req.param('rival')))),
  );

  // With `?of=ID&depth=N`, the routes below answer for an earlier run on that warrior's main line.
  api.use(`${RUN}/*`, (context, next) => {
    const { of, depth } = context.req.query();
    const source = { run: context.var.run, database, heirId: Number(of) };
    return withEarlierSource(source, Number(depth), (earlier) => {
      context.set('run', earlier.run);
      context.set('database', earlier.database);
      context.set('heirId', earlier.heirId);
      return next();
    });
  });
  api.get(`${RUN}/heir`, ({ json, var: { run, heirId } }) => json(heirId || run.championId()));
  api.get(`${RUN}/opposition`, ({ json, var: { run } }) => json(oppositionOf(run)));
  api.get(WARRIOR, ({ json, req, var: { run } }) =>
    json(annotatedExport(run, Number(req.param('id')))),
  );
  api.get(`${WARRIOR}/program`, ({ json, req, var: { run } }) =>
    json(run.warrior(Number(req.param('id'))).genome.program),
  );
  api.get(`${WARRIOR}/family`, async ({ json, req, var: { run, database } }) => {
    const lineage = traceLineage(run, Number(req.param('id')));
    const hasEarlierRun = await withEarlierSelf(run, database, getFounder(lineage), async () => {});
    return json(familyOf(run, lineage, hasEarlierRun));
  });
  api.get(`${WARRIOR}/measurement`, ({ json, req, var: { run } }) =>
    json(tasks.measureMainLine(run, Number(req.param('id')))),
  );
  return api;
}
