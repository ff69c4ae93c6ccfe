/** docs/database.md describes these tables. */

/** "CBRD": marks a file as ours. */
export const APPLICATION_ID = 0x43425244;

/** Step n takes a database from version n to n + 1. A released step never changes. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE runs (
    id INTEGER PRIMARY KEY,
    started_at TEXT NOT NULL,
    release TEXT NOT NULL,
    operators_version INTEGER NOT NULL,
    hill TEXT NOT NULL,
    hill_settings TEXT NOT NULL,
    seed INTEGER NOT NULL,
    search TEXT NOT NULL,
    self_play INTEGER NOT NULL,
    designs TEXT NOT NULL,
    plan TEXT NOT NULL
  ) STRICT;

  CREATE TABLE inputs (
    run INTEGER NOT NULL REFERENCES runs,
    role TEXT NOT NULL CHECK (role IN ('opponent', 'holdout', 'founder')),
    position INTEGER NOT NULL,
    file TEXT NOT NULL,
    name TEXT NOT NULL,
    author TEXT NOT NULL,
    program TEXT NOT NULL,
    PRIMARY KEY (run, role, position)
  ) STRICT;

  CREATE TABLE warriors (
    run INTEGER NOT NULL REFERENCES runs,
    id INTEGER NOT NULL,
    generation INTEGER NOT NULL,
    island INTEGER NOT NULL,
    stream INTEGER NOT NULL,
    parent INTEGER,
    mate INTEGER,
    operators TEXT NOT NULL,
    origin_kind TEXT,
    origin_name TEXT,
    design TEXT,
    design_values TEXT,
    program TEXT NOT NULL,
    PRIMARY KEY (run, id)
  ) STRICT;

  CREATE TABLE results (
    run INTEGER NOT NULL REFERENCES runs,
    warrior INTEGER NOT NULL,
    generation INTEGER NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN ('birth', 'rescore', 'trial', 'holdout')),
    seed INTEGER NOT NULL,
    lineup INTEGER NOT NULL,
    count INTEGER NOT NULL,
    rounds INTEGER NOT NULL,
    wins INTEGER NOT NULL,
    ties INTEGER NOT NULL,
    points INTEGER NOT NULL,
    squares INTEGER NOT NULL,
    PRIMARY KEY (run, warrior, generation, kind, seed)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE lineups (
    run INTEGER NOT NULL REFERENCES runs,
    id INTEGER NOT NULL,
    hall_of_fame TEXT NOT NULL,
    PRIMARY KEY (run, id)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE generations (
    run INTEGER NOT NULL REFERENCES runs,
    number INTEGER NOT NULL,
    seconds REAL NOT NULL,
    rounds INTEGER NOT NULL,
    warriors INTEGER NOT NULL,
    champion INTEGER NOT NULL,
    score REAL NOT NULL,
    margin REAL NOT NULL,
    holdout_score REAL,
    holdout_margin REAL,
    median_score REAL NOT NULL,
    median_margin REAL NOT NULL,
    diversity REAL NOT NULL,
    islands TEXT NOT NULL,
    PRIMARY KEY (run, number)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE checkpoints (
    run INTEGER PRIMARY KEY REFERENCES runs,
    children TEXT NOT NULL,
    operators TEXT NOT NULL,
    state TEXT NOT NULL
  ) STRICT;
  `,
  `
  ALTER TABLE runs ADD COLUMN modules TEXT;
  ALTER TABLE inputs RENAME TO inputs_1;
  CREATE TABLE inputs (
    run INTEGER NOT NULL REFERENCES runs,
    role TEXT NOT NULL CHECK (role IN ('opponent', 'holdout', 'founder', 'donor')),
    position INTEGER NOT NULL,
    file TEXT NOT NULL,
    name TEXT NOT NULL,
    author TEXT NOT NULL,
    program TEXT NOT NULL,
    ancestry TEXT,
    PRIMARY KEY (run, role, position)
  ) STRICT;
  INSERT INTO inputs SELECT *, NULL FROM inputs_1;
  DROP TABLE inputs_1;
  ALTER TABLE warriors ADD COLUMN task INTEGER;
  ALTER TABLE warriors ADD COLUMN donor INTEGER;
  ALTER TABLE results ADD COLUMN fitness REAL;
  ALTER TABLE lineups ADD COLUMN seats TEXT;
  ALTER TABLE generations ADD COLUMN cpu_seconds REAL;
  ALTER TABLE generations ADD COLUMN rating INTEGER;
  ALTER TABLE checkpoints ADD COLUMN seconds REAL;
  ALTER TABLE checkpoints ADD COLUMN finished INTEGER;
  `,
  // The checkpoints of format 3 also hold other JSON, which format 2 cannot resume.
  `
  CREATE TABLE candidates (
    run INTEGER NOT NULL REFERENCES runs,
    warrior INTEGER NOT NULL,
    id TEXT NOT NULL,
    note TEXT,
    name TEXT NOT NULL,
    author TEXT NOT NULL,
    notes TEXT NOT NULL,
    source TEXT NOT NULL,
    PRIMARY KEY (run, warrior),
    UNIQUE (run, id)
  ) STRICT;
  `,
];
