import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync, truncateSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { assemble } from '../../src/index.ts';
import { getHill } from '../../src/machines/registry.ts';
import { connect } from '../../src/store/sqlite.ts';
import { MAIN, sandbox } from '../support/cli.ts';
import { alteredCopy, breedOnNano, HOSTILE_NAME, writeFolder } from '../support/stored-runs.ts';

const box = sandbox();
const hill = getHill('nano');
const codeOf = (source) => hill.files.image(assemble(hill, source).program);
const CONTROLS = /[^\P{Cc}\n]/u;
let ancestors = [];

/** The output of a command that believes it has a colour terminal. */
function onTerminal(env, ...words) {
  const pretend = `import { WriteStream } from 'node:tty';
    Object.assign(process.stdout, { isTTY: true, hasColors: WriteStream.prototype.hasColors, getColorDepth: WriteStream.prototype.getColorDepth });`;
  const preload = `--import=data:text/javascript,${encodeURIComponent(pretend)}`;
  const options = {
    cwd: box.folder,
    encoding: 'utf8',
    env: { TERM: 'xterm', COREBREEDER_CACHE: box.path('.cache'), ...env },
  };
  return spawnSync(process.execPath, [preload, MAIN, ...words], options).stdout;
}

beforeAll(() => {
  breedOnNano(box, '--generations=14');
  ancestors = box.json('lineage');
});

describe('lineage', () => {
  test('--json gives every ancestor, oldest first, and ends with the champion as exported', () => {
    const [{ champion }] = box.json('status');
    expect(ancestors.length).toBeGreaterThan(2);
    expect(ancestors.at(-1)).toMatchObject({ ...champion, source: box.ok('export').trimEnd() });
    const seen = new Map();
    for (const ancestor of ancestors) {
      const { id, parents, operators, origin } = ancestor;
      expect(parents.filter((parent) => !seen.has(parent))).toEqual([]);
      expect(operators.length > 0).toBe(origin === undefined);
      seen.set(id, ancestor);
    }
  });

  test('gives each gain as the difference of two `score`s, and the gains add up', () => {
    box.ok('lineage', '--main-line', '--folder', 'line');
    const files = readdirSync(box.path('line')).map((file) => `line/${file}`);
    const scores = box.json(
      'score',
      ...files.sort(),
      '--hill=nano',
      '--opponents=opponents',
      '--threads=1',
    );
    const line = ancestors.filter(({ mainLine }) => mainLine);
    expect(line.map(({ measured }) => measured.score)).toEqual(scores.map(({ score }) => score));
    expect(line.map(({ change }) => change?.score)).toEqual(
      scores.map(({ score }, step) =>
        step === 0 ? undefined : expect.closeTo(score - scores[step - 1].score),
      ),
    );
    const rise = (scores.at(-1).score - scores[0].score).toFixed(1);
    expect(box.ok('lineage')).toContain(`Its gain over the founder is +${rise} ± `);
  });

  test('measures a run in self-play against one set of opponents', () => {
    box.ok(
      'evolve',
      'quick.toml',
      '--hill=nano',
      '--generations=6',
      '--seed=1',
      '--threads=1',
      '--designs=off',
      '--from=random',
      '--db=self.db',
    );
    const line = box.json('lineage', '--main-line', '--db=self.db', '--threads=1');
    expect(line.length).toBeGreaterThan(1);
    const total = line.slice(1).reduce((sum, { change }) => sum + change.score, 0);
    expect(total).toBeCloseTo(line.at(-1).measured.score - line[0].measured.score);
  });

  test('caches its measurement outside the database, and replaces a damaged cache file', () => {
    const stored = readFileSync(box.path('corebreeder.db'));
    rmSync(box.path('.cache'), { recursive: true });
    const expected = box.ok('lineage', '--threads=1');
    const [path] = readdirSync(box.path('.cache')).map((name) => box.path('.cache', name));
    const { mtimeMs, size } = statSync(path);
    expect([box.ok('lineage'), statSync(path).mtimeMs]).toEqual([expected, mtimeMs]);
    truncateSync(path, size - 9);
    expect([box.ok('lineage', '--threads=2'), statSync(path).size]).toEqual([expected, size]);
    expect(readFileSync(box.path('corebreeder.db')).equals(stored)).toBe(true);
  });

  test('--csv has a row per ancestor, with the figures of --json', () => {
    const [header, ...rows] = box.ok('lineage', '--csv').trimEnd().split('\n');
    expect(header).toBe(
      'id,generation,parent,mate,provenance,score,margin,measuredScore,measuredMargin,change,changeMargin,mainLine,milestone',
    );
    expect(rows).toHaveLength(ancestors.length);
    const { id, generation, parents, score, margin, measured, change } = ancestors.at(-1);
    const cells = rows.at(-1).split(',').map(Number);
    expect(cells.slice(0, 3)).toEqual([id, generation, parents[0]]);
    expect(cells.slice(-8)).toEqual([
      score,
      margin,
      measured.score,
      measured.margin,
      change.score,
      change.margin,
      1,
      1,
    ]);
  });

  test('has colours on a terminal only, and none with NO_COLOR', () => {
    const plain = box.ok('lineage');
    expect(plain).toContain('A founder, from random code');
    expect(plain).not.toMatch(CONTROLS);
    expect(onTerminal({}, 'lineage')).toContain('\x1b[32m+');
    expect(onTerminal({ NO_COLOR: '1' }, 'lineage')).toBe(plain);
  });

  test('writes each ancestor to a folder, and each parentage to a graph', () => {
    box.ok('lineage', '--folder', 'old ones/all', '--dot', 'tree.dot');
    const files = readdirSync(box.path('old ones/all')).sort();
    const sources = files.map((file) => readFileSync(box.path('old ones/all', file), 'utf8'));
    expect(sources.map(codeOf)).toEqual(ancestors.map(({ source }) => codeOf(source)));
    expect(readFileSync(box.path('tree.dot'), 'utf8').match(/\d+ -> \d+/g)).toEqual(
      ancestors.flatMap(({ id, parents }) => parents.map((parent) => `${parent} -> ${id}`)),
    );
  });

  test('names no directory in a graph', () => {
    const db = alteredCopy(
      box,
      "UPDATE warriors SET origin_kind = 'file', origin_name = ? WHERE parent IS NULL",
      box.path('private', 'mine.red'),
    );
    box.ok('lineage', '--db', db, '--dot', 'shared.dot');
    expect(readFileSync(box.path('shared.dot'), 'utf8')).toContain('\\nthe file mine.red\\n');
  });

  test('sums up thousands of steps, and shows them all on request', () => {
    const ids =
      'WITH RECURSIVE ids(n) AS (SELECT 1000001 UNION ALL SELECT n + 1 FROM ids WHERE n < 1003000)';
    const db = alteredCopy(
      box,
      `${ids} INSERT INTO warriors (run, id, generation, island, stream, parent, operators, program)
      SELECT run, n, n, 0, 0, iif(n = 1000001, 1, n - 1), 'nudge', program FROM ids, warriors WHERE id = 1`,
    );
    connect(db)
      .exec(`${ids} INSERT INTO results SELECT run, n, n, kind, seed, lineup, count, rounds, wins, ties, points, squares, fitness
      FROM ids, results WHERE warrior = 1 AND kind = 'birth'`)
      .close();
    const headings = (...flags) =>
      box.ok('lineage', 1003000, '--db', db, ...flags).match(/^Warrior \d+,/gm);
    expect(headings()).toHaveLength(2);
    expect(box.ok('lineage', 1003000, '--db', db)).toContain(
      '... 2,999 other steps (+0.0 ± 0.0): nudge ×2999',
    );
    expect(headings('--all')).toHaveLength(3001);
  });

  test('names a damaged row', () => {
    const db = alteredCopy(box, "UPDATE warriors SET program = '[' WHERE id = ?", ancestors[0].id);
    const { status, stderr } = box.run('lineage', '--db', db);
    expect([status, stderr]).toEqual([
      1,
      `corebreeder: ${db}: warriors where run = 1 and id = ${ancestors[0].id}: its program cannot be read\n`,
    ]);
  });
});

describe("a design's name stays text", () => {
  let db: string;
  beforeAll(() => {
    db = alteredCopy(
      box,
      "UPDATE warriors SET origin_kind = 'design', origin_name = ? WHERE parent IS NULL",
      HOSTILE_NAME,
    );
  });

  test('on a terminal', () => {
    const output = onTerminal({}, 'lineage', '--db', db);
    expect(output).toContain('Descends from the design <img src=x');
    expect(output.replaceAll('\x1b', '␛').replace(/␛\[(1|2|22|3\d)m/g, '')).not.toMatch(
      /␛|\x9b|^end/m,
    );
  });

  test('in JSON, a graph, and the names and headers of files', () => {
    const output = box.ok(
      'lineage',
      '--db',
      db,
      '--json',
      '--dot',
      'named.dot',
      '--folder',
      'named',
    );
    expect(output).not.toMatch(CONTROLS);
    expect(JSON.parse(output.split('\n')[0]).origin.name).toBe(HOSTILE_NAME);

    const graph = readFileSync(box.path('named.dot'), 'utf8');
    expect(graph).toContain(String.raw`alert(1)>\"\\N&amp;lt;`);
    expect(graph).not.toMatch(CONTROLS);
    expect(graph.replace(/"([^"\\\n]|\\.)*"/g, '')).not.toMatch(/"|img|DROP|end/);

    const files = readdirSync(box.path('named')).sort();
    expect(files.filter((file) => !/^\d+\.red$/.test(file))).toEqual([]);
    const source = readFileSync(box.path('named', files.at(-1)), 'utf8');
    expect(source).toContain('Descends from the design <img');
    expect(source).not.toMatch(CONTROLS);
    expect(codeOf(source)).toEqual(codeOf(ancestors.at(-1).source));
  });

  test('as do the name and the author of an export', () => {
    const source = box.ok('export', '--name', HOSTILE_NAME, '--author', HOSTILE_NAME);
    expect(source).not.toMatch(/\ufffd|^end/m);
    expect(codeOf(source)).toEqual(codeOf(ancestors.at(-1).source));
  });
});

describe('explain', () => {
  test("judges the champion against the run's opponents, and a file alike on the pool", () => {
    const [stored] = box.json('explain', '--threads=1');
    expect(stored).toMatchObject({ games: 3 * hill.placements, margin: 0 });
    expect(stored.instructions.some(({ loss }) => loss?.score > 0)).toBe(true);
    box.ok('export', '-o', 'best.red');
    expect(
      box.json('explain', 'best.red', '--hill=nano', '--opponents=opponents', '--threads=2'),
    ).toEqual([stored]);
  });
});

describe('export --trim', () => {
  test('says what it dropped, and writes the rest', () => {
    const code = [
      ['JMP', 'B', '#', 0, '$', 0],
      ['MUL', 'F', '$', 3, '$', 4],
    ];
    const db = alteredCopy(
      box,
      'UPDATE warriors SET program = ? WHERE id = 1',
      JSON.stringify([0, code]),
    );
    const opponents = writeFolder(box, 'idle', { 'idle.red': 'jmp 0' });
    const { stdout, stderr } = box.run(
      'export',
      1,
      '--db',
      db,
      '--trim',
      '--opponents',
      opponents,
      '--threads=1',
    );
    expect(stderr).toContain('Trimmed: dropped 1 instruction (at 1). That cost 0.0 ±');
    expect(codeOf(stdout)).toEqual(codeOf('jmp #0'));
  });
});
