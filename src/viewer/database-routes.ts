import { Hono } from 'hono';
import { type Database, openDatabase } from '../store/database.ts';
import { getFileVersion } from '../store/database-files.ts';
import { explainFault } from '../store/faults.ts';
import { runsApi } from './api.ts';
import { BackgroundTasks } from './background-tasks.ts';
import { Matchups } from './matchups.ts';

/**
 * Serves whichever database is at `path` when a request arrives. No file stays open between requests:
 * the -shm file of a deleted database, while it is open, breaks a new database of the same name.
 */
export class DatabaseRoutes {
  readonly #path: string;
  /** An in-memory snapshot is slow to load and holds no file, so it is kept while it is current. */
  #snapshot: { readonly version: string; readonly database: Database } | undefined;
  readonly #tasks = new BackgroundTasks();
  #matchups = new Matchups();
  /** Identifies the database that `#matchups` has cached results of. */
  #firstStartTime: unknown;

  constructor(path: string) {
    this.#path = path;
  }

  async fetch(request: Request): Promise<Response> {
    const database = this.#openDatabase();
    try {
      return await new Hono()
        .route('/api/runs', runsApi(database, this.#getMatchups(database), this.#tasks))
        .onError((error) => Promise.reject(error))
        .fetch(request);
    } catch (error) {
      throw explainFault(error, this.#path);
    } finally {
      if (!database.memory) database.close();
    }
  }

  close(): Promise<void> {
    this.#tasks.close();
    return this.#matchups.close();
  }

  #openDatabase(): Database {
    const version = getFileVersion(this.#path);
    if (this.#snapshot?.version === version) return this.#snapshot.database;
    const database = openDatabase(this.#path, 'read');
    this.#snapshot = database.memory ? { version, database } : undefined;
    return database;
  }

  #getMatchups(database: Database): Matchups {
    const firstStartTime = database
      .prepare('SELECT started_at FROM runs ORDER BY id')
      .pluck()
      .get();
    if (firstStartTime !== this.#firstStartTime) {
      void this.#matchups.close();
      this.#matchups = new Matchups();
      this.#firstStartTime = firstStartTime;
    }
    return this.#matchups;
  }
}
