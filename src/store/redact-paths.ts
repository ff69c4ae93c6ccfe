/** A copy that is meant for sharing must not reveal the directories of the machine that made it. */
import { win32 } from 'node:path';
import type { Database } from 'better-sqlite3';

const HERITAGE_PATH = "'$.heritage.database'";

/** Replaces each absolute path with its file name, numbered if another path has the same name. */
export function redactAbsolutePaths(database: Database): void {
  const paths = database
    .prepare<[], string>(
      `SELECT file FROM inputs
       UNION SELECT id FROM candidates
       UNION SELECT ancestry ->> ${HERITAGE_PATH} AS path FROM inputs WHERE path IS NOT NULL`,
    )
    .pluck()
    .all();
  const updates = [
    'UPDATE inputs SET file = :name WHERE file = :path',
    'UPDATE candidates SET id = :name WHERE id = :path',
    `UPDATE inputs SET ancestry = json_set(ancestry, ${HERITAGE_PATH}, :name)
     WHERE ancestry ->> ${HERITAGE_PATH} = :path`,
    "UPDATE warriors SET origin_name = :name WHERE origin_kind = 'file' AND origin_name = :path",
  ].map((sql) => database.prepare(sql));
  // A warrior refers to its founder by path, so distinct paths must stay distinct.
  const usedNames = new Set(paths);
  // The win32 functions accept the paths of every platform.
  for (const path of paths.filter(win32.isAbsolute)) {
    let name = win32.basename(path);
    for (let index = 2; usedNames.has(name); index++) name = `${index}/${win32.basename(path)}`;
    usedNames.add(name);
    for (const update of updates) update.run({ name, path });
  }
}
