import type { Database } from './database.ts';
import { migrate } from './migrate.ts';
import { redactAbsolutePaths } from './redact-paths.ts';
import { connect } from './sqlite.ts';

export interface CopyOptions {
  /** All the runs, unless this names one. */
  readonly run?: number;
  /** Only the champions, and what it takes to replay them. */
  readonly champions?: boolean;
}

/** Every champion, every warrior that one had to fight, and all that they descend from. */
const KEPT_WARRIORS = `(
  WITH RECURSIVE line (run, id) AS (
    SELECT run, champion FROM generations
    UNION SELECT run, value FROM lineups, json_each(hall_of_fame)
    UNION SELECT run, parent FROM line JOIN warriors USING (run, id)
    UNION SELECT run, mate FROM line JOIN warriors USING (run, id)
  )
  SELECT * FROM line WHERE id IS NOT NULL
)`;

/** The rows that a copy of the champions takes. It takes the other tables whole. */
const CHAMPION_FILTERS: Readonly<Record<string, string>> = {
  warriors: `(run, id) IN ${KEPT_WARRIORS}`,
  results: `(run, warrior) IN ${KEPT_WARRIORS}`,
  candidates: `(run, warrior) IN ${KEPT_WARRIORS}`,
  // Each crowning, the end, and up to 128 evenly spaced ones for the charts.
  generations: `(run, number) IN (
    WITH ends AS (SELECT run, max(number) AS last FROM generations GROUP BY run)
    SELECT run, min(number) FROM generations GROUP BY run, champion
    UNION SELECT run, number FROM generations JOIN ends USING (run)
      WHERE number = last OR number % (1 << ceil(log2(max(1, last / 128.0)))) = 0
  )`,
};

/** The lines' warriors are left out, so nothing may point at them. */
const CLEAR_SEARCH_STATE = `
  UPDATE checkpoints SET state = 'null';
  UPDATE generations SET islands = '[]'`;

/** Copies `source`, as of one transaction, into a new file with no WAL. */
export function copyDatabase(source: Database, targetPath: string, options: CopyOptions): void {
  const target = connect(targetPath);
  try {
    migrate(target);
    const tables = target
      .prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'table'")
      .pluck()
      .all();
    const copyTables = source.transaction(() => {
      target.pragma('defer_foreign_keys = true');
      for (const table of tables) copyRows(source, target, table, options);
      if (!options.champions) return;
      target.exec(CLEAR_SEARCH_STATE);
      redactAbsolutePaths(target);
    });
    target.transaction(() => copyTables())();
    // This also erases the free pages that held the replaced values.
    if (options.champions) target.exec('VACUUM');
  } finally {
    target.close();
  }
}

function copyRows(source: Database, target: Database, table: string, options: CopyOptions): void {
  const { run, champions } = options;
  const runFilter = run === undefined ? 'true' : `${table === 'runs' ? 'id' : 'run'} = ${run}`;
  const rowFilter = (champions && CHAMPION_FILTERS[table]) || 'true';
  const select = source.prepare<[], unknown[]>(
    `SELECT * FROM ${table} WHERE ${runFilter} AND ${rowFilter}`,
  );
  const columns = select.columns().map(({ name }) => name);
  const insert = target.prepare(
    `INSERT INTO ${table} (${columns}) VALUES (${columns.map(() => '?')})`,
  );
  for (const row of select.raw().safeIntegers().iterate()) insert.run(row);
}
