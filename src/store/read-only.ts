/** Opens a database for reading: no byte of it changes, and no file is left beside it. */
import { accessSync, constants, existsSync, realpathSync, statfsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Database } from 'better-sqlite3';
import { InputError } from '../program/diagnostics.ts';
import { getFileVersion, getSidecarPath, getWalSize } from './database-files.ts';
import { isSidecarError } from './faults.ts';
import { formatOf, migrate } from './migrate.ts';
import { MIGRATIONS } from './schema.ts';
import { cloneInMemory, connect, connectByUri } from './sqlite.ts';

const LOCK_TIMEOUT_MILLISECONDS = 5000;
/** The size of a new -shm file. */
const SHM_BYTES = 32 * 1024;
const MAX_SNAPSHOT_ATTEMPTS = 3;

/** The result is an in-memory snapshot if the file has an older format or cannot be locked. */
export function openForReading(path: string): Database {
  const database = openWithLocks(path) ?? loadUnlockedSnapshot(path);
  database.pragma('query_only = true');
  return database;
}

/** Returns undefined if the -wal and -shm files, which locking needs, are unavailable. */
function openWithLocks(path: string): Database | undefined {
  const canCreate = canCreateSidecars(path);
  const hasSidecars = ['wal', 'shm'].every((suffix) => existsSync(getSidecarPath(path, suffix)));
  if (!canCreate && !hasSidecars) return undefined;
  // On close, only a writable connection deletes the sidecars, but it also checkpoints the WAL.
  const readonly = !canCreate || getWalSize(path) > 0;
  let source: Database | undefined;
  try {
    source = connect(path, { readonly, fileMustExist: true, timeout: LOCK_TIMEOUT_MILLISECONDS });
    if (formatOf(source) === MIGRATIONS.length) return source;
    const snapshot = createMigratedSnapshot(source);
    source.close();
    return snapshot;
  } catch (error) {
    source?.close();
    if (isSidecarError(error)) return undefined;
    throw error;
  }
}

/** Sidecars get the database's mode, so those of a read-only file would block its next writer. */
function canCreateSidecars(path: string): boolean {
  const directory = dirname(realpathSync(path));
  try {
    for (const each of [path, directory]) accessSync(each, constants.W_OK);
  } catch {
    return false;
  }
  const { bavail, bsize } = statfsSync(directory);
  return bavail * bsize >= SHM_BYTES;
}

/** No lock excludes a writer here, so a snapshot is valid only if the files did not change. */
function loadUnlockedSnapshot(path: string): Database {
  for (let attempt = 0; attempt < MAX_SNAPSHOT_ATTEMPTS; attempt++) {
    const version = getFileVersion(path);
    const nonLockingVfs = process.platform === 'win32' ? 'win32-none' : 'unix-none';
    // `immutable` ignores the WAL. Exclusive mode reads it, and keeps its index on the heap.
    const source = connectByUri(
      path,
      getWalSize(path) > 0 ? `vfs=${nonLockingVfs}` : 'immutable=1',
    );
    try {
      source.pragma('locking_mode = EXCLUSIVE');
      const snapshot = createMigratedSnapshot(source);
      if (getFileVersion(path) === version) return snapshot;
      snapshot.close();
    } catch (error) {
      if (getFileVersion(path) === version) throw error;
    } finally {
      source.close();
    }
  }
  throw new InputError(`${path}: the database changed during each read; try again`);
}

function createMigratedSnapshot(source: Database): Database {
  if (formatOf(source) === 0) throw new InputError(`${source.name}: there are no runs yet`);
  const snapshot = cloneInMemory(source);
  migrate(snapshot);
  return snapshot;
}
