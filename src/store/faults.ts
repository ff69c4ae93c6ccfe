import { InputError } from '../program/diagnostics.ts';
import { isSqliteError } from './sqlite.ts';

export const NOT_OURS = 'this is not a corebreeder database';
const NOTHING_LOST = 'All that was stored before is safe: make room, and go on';
const DAMAGED = 'the database is damaged. Use a copy, or try the ".recover" command of sqlite3';
const READ_ONLY = 'the database or its directory is read-only. Copy it to where you may write';
const STALE_INDEX =
  'another program still has a deleted database of this name open. Close it, or use another name';

/** By SQLite's result code, the more exact ones first. */
const CAUSES: readonly (readonly [code: RegExp, cause: string])[] = [
  [/FULL/, `the disk is full. ${NOTHING_LOST}`],
  [/IOERR_(WRITE|FSYNC|TRUNCATE|SHMSIZE)/, `a write failed; the disk may be full. ${NOTHING_LOST}`],
  [/IOERR_SHORT_READ/, STALE_INDEX],
  [/IOERR/, 'the disk failed to read or write the database'],
  [/NOTADB/, NOT_OURS],
  [/CORRUPT/, DAMAGED],
  [/BUSY|LOCKED|PROTOCOL/, 'another program keeps the database locked. Close it, and try again'],
  [/READONLY|PERM/, READ_ONLY],
  [
    /CANTOPEN/,
    'cannot open this as a database. It must be a file, in a directory that you may write',
  ],
];

export function isBusy(error: unknown): boolean {
  return isSqliteError(error) && error.code.startsWith('SQLITE_BUSY');
}

/** Whether SQLite may have failed to create or extend the -wal or -shm file. */
export function isSidecarError(error: unknown): boolean {
  return isSqliteError(error) && /^SQLITE_(CANTOPEN|READONLY|FULL|IOERR_SHM)/.test(error.code);
}

/** A fault of the file at `path` as a message for its user. Any other error is given back as it is. */
export function explainFault(error: unknown, path: string): unknown {
  // SQLite keeps no checksums, so damage within a row shows only when its JSON is read.
  if (error instanceof SyntaxError && error.message.includes('JSON')) {
    return new InputError(`${path}: ${DAMAGED}`, { cause: error });
  }
  if (!isSqliteError(error)) return error;
  const cause = CAUSES.find(([code]) => code.test(error.code))?.[1] ?? error.message;
  return new InputError(`${path}: ${cause}`, { cause: error });
}
