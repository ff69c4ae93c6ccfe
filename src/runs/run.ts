/** Starts and resumes stored runs. The commands and the library both go through here. */
import { EventEmitter, on } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Notify } from '../battle/evaluator.ts';
import type { RunSetup } from '../evolution/setup.ts';
import { InputError } from '../program/diagnostics.ts';
import { withClaim } from '../store/claim.ts';
import { type Access, type Database, withDatabase } from '../store/database.ts';
import { RunReader } from '../store/run-reader.ts';
import { RunWriter } from '../store/run-writer.ts';
import { OPERATORS_VERSION } from '../variation/operators.ts';
import { breed, openWorkers } from './breed.ts';
import { compareWithFounder } from './founder-comparison.ts';
import { describeOpponents } from './inputs/benchmark.ts';
import { adoptModules } from './inputs/modules.ts';
import { release } from './inputs/package.ts';
import { championPlaces } from './ranking/champion.ts';
import { limitWaitForWorkers } from './redis-options.ts';
import type { Limits, Run, RunReport } from './reports.ts';
import { DEFAULT_DATABASE, pathsOf, type RunRequest } from './request.ts';
import { setupFrom } from './setup.ts';
import { summaryOf } from './summary.ts';

export interface Controls {
  readonly threads?: number;
  readonly redis?: URL;
  readonly signal?: AbortSignal;
  readonly notify: Notify;
}

export interface Resumption extends Limits {
  readonly db?: string;
  readonly run?: number;
  readonly modules?: readonly string[];
}

const LEAGUE_JOINS =
  "The opponents are beaten, so a league of the run's own warriors joins them. The score and the title still go by yours.";

export async function start(request: RunRequest, controls: Controls): Promise<Run> {
  const { db = DEFAULT_DATABASE, time: seconds, generations, author, module } = request.config;
  const threads = controls.threads ?? request.config.threads ?? availableParallelism();
  const { comment } = request;
  const setup = await setupFrom(request, { ...controls, threads });
  const create = (database: Database): number =>
    RunWriter.create(database, setup, { seconds, generations, author, comment }, release()).id;
  return launch(db, 'create', create, { modules: pathsOf(module) }, { ...controls, threads });
}

export function resume(resumption: Resumption, controls: Controls): Promise<Run> {
  const find = (database: Database): number => {
    const { info, isExternal } = new RunReader(database, resumption.run);
    if (!isExternal) return info.id;
    throw new InputError(
      `${database.name}: run ${info.id} records an external search, so it cannot be resumed; "evolve --from" starts a run from its best candidates`,
    );
  };
  return launch(resumption.db ?? DEFAULT_DATABASE, 'write', find, resumption, controls);
}

/** With no limit given, what is left of the run's plan. */
function limitsOf(run: RunReader, { seconds, generations }: Limits): Limits {
  if (seconds !== undefined || generations !== undefined) return { seconds, generations };
  const { plan } = run.info;
  const left = plan.seconds === undefined ? undefined : plan.seconds - run.progress().seconds;
  return { generations: plan.generations, seconds: left && Math.max(0, left) };
}

function announcement(id: number, setup: RunSetup, crew: string): string {
  const league = setup.selfPlay ? ', and a league of its own warriors that no score includes' : '';
  return `Run ${id} on hill ${setup.hill.name}, seed ${setup.seed}, ${crew}, against ${describeOpponents(setup.opponents)}${league}.`;
}

function launch(
  path: string,
  access: Access,
  open: (database: Database) => number,
  resumption: Resumption,
  { threads = availableParallelism(), redis, signal, notify }: Controls,
): Promise<Run> {
  const stopping = new AbortController();
  const stop = signal ? AbortSignal.any([signal, stopping.signal]) : stopping.signal;
  const events = new EventEmitter();
  let hasEnded = false;

  return new Promise((begin, fail) => {
    const carryOn = async (database: Database, run: RunReader): Promise<void> => {
      const { id, release, operatorsVersion } = run.info;
      const [stored, state] = [run.setup(), run.state()];
      if (!state) {
        throw new InputError(
          `${path}: run ${id} is a copy of its champions alone, and cannot go on`,
        );
      }
      const setup = { ...stored, modules: adoptModules(stored.modules, resumption.modules) };
      const limits = limitsOf(run, resumption);
      notify(
        announcement(
          id,
          setup,
          redis ? 'on Redis' : `${threads} thread${threads === 1 ? '' : 's'}`,
        ),
      );
      if (operatorsVersion !== OPERATORS_VERSION) {
        notify(
          `Release ${release} began it with other operators, so it goes on differently from here.`,
        );
      }
      const evaluator = await openWorkers(setup, threads, redis, notify);
      if (redis && limits.seconds !== undefined)
        await limitWaitForWorkers(evaluator, limits.seconds);
      begin({
        id,
        limits,
        finished,
        stop: () => stopping.abort(),
        [Symbol.asyncIterator]: reports,
      });
      let hasLeague = setup.selfPlay || run.latestGeneration()?.rating !== undefined;
      const onReport = (report: RunReport): void => {
        if (!hasLeague && report.rating !== undefined) notify(LEAGUE_JOINS);
        hasLeague ||= report.rating !== undefined;
        events.emit('report', report);
      };
      const breeding = { setup, state, limits, evaluator, stop, onReport, isLocal: !redis };
      await breed(run, new RunWriter(database, id), breeding);
    };

    const finished = withDatabase(path, access, async (database) => {
      const run = new RunReader(database, open(database));
      await withClaim(database, run.info.id, () => carryOn(database, run));
      const founder = await compareWithFounder(run, stop, notify);
      return {
        ...summaryOf(run, founder),
        ...championPlaces(run),
        isSelfPlay: run.isSelfPlay,
        founder,
      };
    });
    finished.catch(fail).finally(() => {
      hasEnded = true;
      events.emit('end');
    });

    async function* reports(): AsyncGenerator<RunReport> {
      if (!hasEnded)
        for await (const [report] of on(events, 'report', { close: ['end'] })) yield report;
      await finished;
    }
  });
}
