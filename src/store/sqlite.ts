import { pathToFileURL } from 'node:url';
import Sqlite from 'better-sqlite3';

// better-sqlite3 reads this variable once, at its first connection.
process.env.SQLITE_USE_URI = '1';

export function connect(path: string, options?: Sqlite.Options): Sqlite.Database {
  return new Sqlite(path.trim().startsWith('file:') ? `./${path}` : path, options);
}

/** Opens `path` read-only, with SQLite's URI `parameters`, such as `immutable=1`. */
export function connectByUri(path: string, parameters: string): Sqlite.Database {
  return withName(new Sqlite(`${pathToFileURL(path)}?${parameters}`, { readonly: true }), path);
}

/** An in-memory copy of `source`, which keeps its name for error messages. */
export function cloneInMemory(source: Sqlite.Database): Sqlite.Database {
  // Header bytes 18 and 19 select the journal mode, and an in-memory database cannot use WAL.
  return withName(new Sqlite(source.serialize().fill(1, 18, 20)), source.name);
}

function withName(database: Sqlite.Database, name: string): Sqlite.Database {
  return Object.create(database, { name: { value: name } });
}

export function isSqliteError(error: unknown): error is InstanceType<Sqlite.SqliteError> {
  return error instanceof Sqlite.SqliteError;
}
