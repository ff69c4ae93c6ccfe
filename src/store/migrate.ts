import type { Database } from 'better-sqlite3';
import { InputError } from '../program/diagnostics.ts';
import { NOT_OURS } from './faults.ts';
import { APPLICATION_ID, MIGRATIONS } from './schema.ts';

/** 0 for a blank file. Another program's database, or a later release's, is refused. */
export function formatOf(database: Database, steps = MIGRATIONS): number {
  const [owner, format, tables] = database
    .prepare<[], number[]>(
      `SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
       FROM pragma_application_id, pragma_user_version`,
    )
    .raw()
    .all()[0];
  if (owner === 0 && format === 0 && tables === 0) return 0;
  if (owner !== APPLICATION_ID) throw new InputError(`${database.name}: ${NOT_OURS}`);
  if (format <= steps.length) return format;
  throw new InputError(
    `${database.name}: a newer corebreeder made this database (format ${format}; this one knows ${steps.length})`,
  );
}

/** Takes all the steps that the database lacks, or none. */
export function migrate(database: Database, steps = MIGRATIONS): void {
  if (formatOf(database, steps) === steps.length) return;
  const upgrade = database.transaction(() => {
    // Asked again under the lock: another process may have got here first.
    for (const step of steps.slice(formatOf(database, steps))) database.exec(step);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${steps.length}`);
  });
  upgrade.immediate();
}
