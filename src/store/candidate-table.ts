import type { Statement } from 'better-sqlite3';
import type { Database } from './database.ts';
import type { StoredCandidate } from './rows.ts';

/** The writer's access to the `candidates` rows of one run. */
export class CandidateTable {
  readonly #run: number;
  readonly #select: Statement<[number, string], number>;
  readonly #insert: Statement;

  constructor(database: Database, run: number) {
    this.#run = run;
    this.#select = database
      .prepare<[number, string], number>('SELECT warrior FROM candidates WHERE run = ? AND id = ?')
      .pluck();
    this.#insert = database.prepare(
      `INSERT INTO candidates (run, warrior, id, note, name, author, notes, source)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
    );
  }

  findWarrior(id: string): number | undefined {
    return this.#select.get(this.#run, id);
  }

  insert(warrior: number, candidate: StoredCandidate, source: string): void {
    const { id, note = null, name, author, notes } = candidate;
    this.#insert.run(this.#run, warrior, id, note, name, author, JSON.stringify(notes), source);
  }
}
