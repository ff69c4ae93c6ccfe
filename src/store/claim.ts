/**
 * One writer per run. Its claim is an exclusive transaction on an empty file beside the database, so
 * the system releases it when the process dies, and a process without write access can detect it.
 */
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { InputError } from '../program/diagnostics.ts';
import type { Database } from './database.ts';
import { getSidecarPath } from './database-files.ts';
import { isBusy } from './faults.ts';
import { connect, isSqliteError } from './sqlite.ts';

/** Longer than `isClaimed` holds the lock. */
const LOCK_TIMEOUT_MILLISECONDS = 200;

/** Whether a process is writing the run now. */
export function isClaimed(database: Database, run: number): boolean {
  if (!existsSync(database.name)) return false;
  let lock: Database | undefined;
  try {
    const path = getSidecarPath(database.name, `lock${run}`);
    lock = connect(path, { timeout: 0, readonly: true });
    lock.pragma('schema_version');
    return false;
  } catch (error) {
    // Any other SQLite error means that the lock file is missing or unreadable.
    if (!isSqliteError(error)) throw error;
    return isBusy(error);
  } finally {
    lock?.close();
  }
}

/** Calls `work` as the run's only writer, or throws an InputError that names the current one. */
export async function withClaim<Value>(
  database: Database,
  run: number,
  work: () => Promise<Value>,
): Promise<Value> {
  if (database.memory) return work();
  const path = getSidecarPath(database.name, `lock${run}`);
  // The database's write lock serializes acquisitions and releases.
  const lock = database
    .transaction(() => acquireLock(path, `${database.name}: run ${run}`))
    .immediate();
  try {
    const value = await work();
    database.transaction(() => releaseLock(lock)).immediate();
    return value;
  } finally {
    // After a failure the files stay, as they do after a crash, and block nobody.
    lock.close();
  }
}

/** A separate file, since the exclusive lock also blocks reads of the lock file. */
const getOwnerPath = (lockPath: string): string => `${lockPath}-owner`;

function acquireLock(path: string, subject: string): Database {
  const lock = connect(path, { timeout: LOCK_TIMEOUT_MILLISECONDS });
  const ownerPath = getOwnerPath(path);
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    writeFileSync(ownerPath, `process ${process.pid} on ${hostname()}`);
    return lock;
  } catch (error) {
    lock.close();
    if (!isBusy(error)) throw error;
    const owner = existsSync(ownerPath) ? readFileSync(ownerPath, 'utf8') : 'another process';
    throw new InputError(`${subject} is being written by ${owner}; stop that one first`);
  }
}

function releaseLock(lock: Database): void {
  lock.close();
  for (const path of [lock.name, getOwnerPath(lock.name)]) rmSync(path, { force: true });
}
