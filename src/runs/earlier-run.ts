/** A stored run as the start of another: its archive gives the founders. */
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Founder, RunSetup } from '../evolution/setup.ts';
import { annotate } from '../lineage/annotated-export.ts';
import { getCandidateCredit } from '../lineage/credits.ts';
import { elitesOf } from '../lineage/elites.ts';
import { type Ancestor, traceLineage } from '../lineage/lineage.ts';
import { packProgram } from '../program/codec.ts';
import { InputError } from '../program/diagnostics.ts';
import { isLegal } from '../program/instruction-set.ts';
import { type Database, withDatabase } from '../store/database.ts';
import { RunReader } from '../store/run-reader.ts';

export interface EarlierRun {
  readonly database: string;
  readonly setup: RunSetup;
  readonly founders: readonly Founder[];
}

/** The latest run of the database, unless `id` names another. */
export function readEarlierRun(database: string, id?: number): Promise<EarlierRun> {
  return withDatabase(database, 'read', (opened) => {
    const run = new RunReader(opened, id);
    // An external candidate may be unusable as a founder, as when it starts outside its code.
    const elites = elitesOf(run).filter(
      (elite) =>
        !run.isExternal || isLegal(run.hill.instructionSet, run.warrior(elite.id).genome.program),
    );
    const founders = elites.map(({ id: warrior }): Founder => {
      const ancestor = traceLineage(run, warrior).warrior;
      const { candidate, credits } = ancestor;
      return {
        ...annotate(run.info, ancestor),
        file: `${database}, run ${run.info.id}, warrior ${warrior}`,
        design: run.warrior(warrior).genome.design,
        heritage: {
          database,
          run: run.info.id,
          warrior,
          designs: ancestor.designs,
          idiomSources: ancestor.idiomSources,
        },
        credits: candidate ? [getCandidateCredit(run.hill, candidate), ...credits] : credits,
      };
    });
    if (founders.length > 0) return { database, setup: run.setup(), founders };
    throw new InputError(`${database}: run ${run.info.id} has no warriors yet`);
  });
}

/**
 * Opens the run that bred a founder, and says whether it was found: in the same database, beside it,
 * or where it was named. It is known by the founder's code, and by having begun first.
 */
export async function withEarlierSelf(
  later: RunReader,
  { name }: Database,
  { heritage, program }: Ancestor,
  use: (run: RunReader, database: Database, warrior: number) => Promise<void>,
): Promise<boolean> {
  if (!heritage) return false;
  const places = [heritage.database, join(dirname(name), basename(heritage.database)), name];
  for (const place of places.filter((each) => existsSync(each))) {
    const isFound = await withDatabase(place, 'read', async (database) => {
      const run = new RunReader(database, heritage.run);
      const { genome } = run.warrior(heritage.warrior);
      const isSame = packProgram(genome.program) === packProgram(program);
      if (!isSame || run.info.startedAt >= later.info.startedAt) return false;
      await use(run, database, heritage.warrior);
      return true;
    }).catch((error) => {
      if (error instanceof InputError) return false;
      throw error;
    });
    if (isFound) return true;
  }
  return false;
}
