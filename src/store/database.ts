import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { InputError } from '../program/diagnostics.ts';
import { getWalSize } from './database-files.ts';
import { explainFault, isBusy } from './faults.ts';
import { formatOf, migrate } from './migrate.ts';
import { openForReading } from './read-only.ts';
import { connect } from './sqlite.ts';

export type Database = Sqlite.Database;

export type Access = 'read' | 'write' | 'create';

/** Long, because a timeout ends the run. */
const LOCK_TIMEOUT_MILLISECONDS = 30_000;
/** The WAL exceeds this only while a reader blocks checkpoints, and is truncated afterwards. */
const WAL_BYTES = 8 * 1024 * 1024;
/** A writer only appends, so a larger cache would just fill with pages that it never reads again. */
const WRITER_CACHE_KIB = 2048;

/** Opens a corebreeder database. Any other file is rejected, and left unchanged. */
export function openDatabase(path: string, access: Access): Database {
  if (access !== 'create' && !existsSync(path)) {
    throw new InputError(`${path}: there is no such database; "corebreeder evolve" makes one`);
  }
  if (!existsSync(dirname(path))) throw new InputError(`${path}: there is no such directory`);
  try {
    return access === 'read' ? openForReading(path) : openForWriting(path, access === 'create');
  } catch (error) {
    throw explainFault(error, path);
  }
}

/** Opens the database for the duration of `use`, and turns SQLite's errors into InputErrors. */
export async function withDatabase<Value>(
  path: string,
  access: Access,
  use: (database: Database) => Promise<Value> | Value,
): Promise<Value> {
  const database = openDatabase(path, access);
  try {
    const value = await use(database);
    // Closing checkpoints only if no reader is connected, and a reader never checkpoints.
    if (access !== 'read') database.pragma('wal_checkpoint(PASSIVE)');
    return value;
  } catch (error) {
    throw explainFault(error, path);
  } finally {
    database.close();
  }
}

function openForWriting(path: string, allowEmpty: boolean): Database {
  if (existsSync(path) && getWalSize(path) > 0) validateFormatReadOnly(path);
  const database = connect(path, { timeout: LOCK_TIMEOUT_MILLISECONDS });
  try {
    if (formatOf(database) === 0 && !allowEmpty) {
      throw new InputError(`${path}: there are no runs yet`);
    }
    enableWal(database);
    migrate(database);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** A writable connection would checkpoint a leftover WAL on close, even that of a foreign database. */
function validateFormatReadOnly(path: string): void {
  const database = connect(path, { readonly: true, timeout: LOCK_TIMEOUT_MILLISECONDS });
  try {
    formatOf(database);
  } finally {
    database.close();
  }
}

function enableWal(database: Database): void {
  // SQLite's busy timeout does not cover this lock, and two new runs may request it at once.
  for (const deadline = performance.now() + LOCK_TIMEOUT_MILLISECONDS; ;) {
    try {
      database.pragma('journal_mode = WAL');
      break;
    } catch (error) {
      if (!isBusy(error) || performance.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
  database.pragma('synchronous = NORMAL');
  database.pragma(`journal_size_limit = ${WAL_BYTES}`);
  database.pragma(`cache_size = -${WRITER_CACHE_KIB}`);
}
