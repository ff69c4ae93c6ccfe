import type { Argv } from 'yargs';
import { UsageError } from '../program/diagnostics.ts';
import { DEFAULT_DATABASE } from '../runs/request.ts';
import { type Database, withDatabase } from '../store/database.ts';
import { RunReader } from '../store/run-reader.ts';
import { type CommonArgs, numberOption, parsedOption, wholeNumber } from './command.ts';

export const databaseOption = parsedOption(`The database (${DEFAULT_DATABASE})`, (path) => {
  // SQLite would take an unset shell variable for a temporary database, and throw the run away.
  if (path.trim() === '') throw new UsageError("--db needs a file's name");
  return path;
});

export interface RunArgs extends CommonArgs {
  db: string | undefined;
  run: number | undefined;
}

export function runOptions(parser: Argv<CommonArgs>): Argv<RunArgs> {
  return parser
    .option('db', databaseOption)
    .option('run', numberOption('--run', 'The run in it (the latest)', 1));
}

/** Opens the run that the flags name, and closes its database afterwards. */
export function withRun<Value>(
  args: RunArgs,
  use: (run: RunReader, database: Database) => Promise<Value> | Value,
): Promise<Value> {
  return withDatabase(args.db ?? DEFAULT_DATABASE, 'read', (database) => {
    const run = new RunReader(database, args.run);
    if (args.hill !== undefined && args.hill !== run.info.hill) {
      throw new UsageError(
        `run ${run.info.id} is on hill ${run.info.hill}, not ${args.hill}; --run picks another`,
      );
    }
    if (args.set) throw new UsageError("--set and --rules cannot change a stored run's hill");
    return use(run, database);
  });
}

/** The warrior that the user named, or else the champion. */
export function warriorId(run: RunReader, typed: string | undefined): number {
  return typed === undefined ? run.championId() : wholeNumber("a warrior's id", typed, 1);
}
