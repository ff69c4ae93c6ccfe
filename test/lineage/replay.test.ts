import { existsSync, rmSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { inProcess } from '../../src/battle/evaluator.ts';
import { generations } from '../../src/evolution/run.ts';
import { Search } from '../../src/evolution/search.ts';
import { job } from '../../src/evolution/worker/job.ts';
import { traceLineage } from '../../src/lineage/lineage.ts';
import { replay } from '../../src/lineage/replay/replay.ts';
import { getHill, hills } from '../../src/machines/registry.ts';
import { setupFrom } from '../../src/runs/setup.ts';
import { withDatabase } from '../../src/store/database.ts';
import { RunWriter } from '../../src/store/run-writer.ts';
import { sandbox } from '../support/cli.ts';
import { query } from '../support/runs.ts';
import { alteredCopy, breedOnNano, readRun } from '../support/stored-runs.ts';

const replayed = (path, id) =>
  readRun(path, (run) => replay(run, id ?? run.championId(), { threads: 1, progress() {} }));

/** Short generations, in this thread, with short rounds where the hill has a clock. */
async function breedBriefly(path, fullHill, search, last) {
  const clock = ['maxCycles', 'cycles'].find((setting) => fullHill.settings[setting] > 1000);
  const hill = fullHill.withSettings(clock ? { [clock]: 1000 } : {});
  const brief = {
    firstGames: 4,
    mostGames: 16,
    population: 4,
    randomPopulation: 4,
    effort: 3,
    generationWork: 1e6,
    ...search,
  };
  const setup = await setupFrom(
    { hill, earlier: [], config: { seed: 1, search: brief } },
    { threads: 1, notify() {} },
  );
  await withDatabase(path, 'create', async (database) => {
    const [writer, run] = [RunWriter.create(database, setup, {}, 'test'), new Search(setup)];
    for await (const each of generations(run, inProcess(job, setup), { generations: last })) {
      writer.record([{ ...each, seconds: 0 }], run.state, 0);
    }
  });
  return path;
}

describe('a short run of self-play', () => {
  const box = sandbox();

  test.each(hills)('replays on $name', async (hill) => {
    const db = await breedBriefly(box.path(`${hill.name}.db`), hill, {}, 1);
    const { differences, warriors, checked } = await replayed(db);
    expect(differences).toEqual([]);
    expect(checked.derivations).toBe(warriors);
    expect(checked.results).toBeGreaterThan(warriors);
    expect(checked.quotes).toBeGreaterThan(0);
  });

  test('replays each of its champions, through changes of the lineup', async () => {
    const search = { patience: 1, generationWork: 2e6 };
    const db = await breedBriefly(box.path('busy.db'), getHill('nano'), search, 20);
    const champions = await readRun(
      db,
      (run) => new Set([...run.generations()].map(({ champion }) => champion.id)),
    );
    expect(champions.size).toBeGreaterThan(1);
    for (const id of champions) expect((await replayed(db, id)).differences).toEqual([]);
  });
});

describe('a run whose opponents are gone', () => {
  const box = sandbox();
  let champion: number;
  let parent: number;

  beforeAll(async () => {
    breedOnNano(box, '--holdout=opponents');
    rmSync(box.path('opponents'), { recursive: true });
    const { mainLine } = await readRun(box.path('corebreeder.db'), (run) =>
      traceLineage(run, run.championId()),
    );
    [parent, champion] = mainLine.slice(-2);
  });

  const faultsAfter = async (sql, ...values) =>
    (await replayed(alteredCopy(box, sql, ...values))).differences.map(
      ({ row, fault }) => `${row}: ${fault}`,
    );

  test('replays alike on the pool and in one thread, and writes its page', async () => {
    const [report] = box.json('replay', '--threads=2', '--html=page.html');
    expect(existsSync(box.path('page.html'))).toBe(true);
    expect(report).toMatchObject({ holds: true, ...(await replayed(box.path('corebreeder.db'))) });
    expect(report.checked.rounds).toBeGreaterThan(500);
  });

  test('an altered result fails the command, which names the warrior, the battle and the row', () => {
    const db = alteredCopy(
      box,
      "UPDATE results SET wins = wins + 1 WHERE warrior = ? AND kind = 'birth'",
      parent,
    );
    const { status, stdout } = box.run('replay', '--db', db, '--threads=1', '--html=false.html');
    expect(existsSync(box.path('false.html'))).toBe(false);
    expect(status).toBe(1);
    expect(stdout).toContain(`Warrior ${parent}: its birth battle of generation`);
    expect(stdout).toMatch(
      new RegExp(
        `in results where run = 1 and warrior = ${parent} and generation = \\d and kind = 'birth' and seed = \\d+\n`,
      ),
    );
    expect(stdout).toContain('1 difference.');
  });

  test('an altered instruction is named first', async () => {
    const dud = JSON.stringify(['DAT', 'F', '#', 17, '#', 23]);
    const [first] = await faultsAfter(
      `UPDATE warriors SET program = json_set(program, '$[1][0]', json(?)) WHERE id = ?`,
      dud,
      parent,
    );
    expect(first).toContain(
      `warriors where run = 1 and id = ${parent}: instruction 0 is stored as "DAT.F #17, #23"`,
    );
  });

  test.each([
    ["program = 'junk'", 'its program cannot be read'],
    ["program = '[0, 5]'", 'its program cannot be read'],
    ["program = '[0, []]'", 'its program starts outside itself'],
    ["program = json_set(program, '$[1][0][0]', 'EAT')", 'instruction 0 of its program is illegal'],
    ["program = json_set(program, '$[1][0][3]', json('[99, 0]'))", 'is illegal'],
    ["program = json_set(program, '$[1][0][3]', json('null'))", 'cannot be read'],
    ["operators = 'constructor'", 'there is no operator "constructor"'],
    ['parent = id', 'no younger than its parents'],
    ["design = 'x', design_values = '{'", 'JSON that cannot be read'],
    ["design = 'x'", "design's values"],
  ])('a warrior with %s is a report', async (change, fault) => {
    const faults = await faultsAfter(`UPDATE warriors SET ${change} WHERE id = ?`, champion);
    expect(faults).toEqual([
      expect.stringContaining(`warriors where run = 1 and id = ${champion}: `),
    ]);
    expect(faults[0]).toContain(fault);
  });

  test.each([
    ["UPDATE results SET ties = ties + 1 WHERE kind = 'trial'", "kind = 'trial'"],
    ["UPDATE results SET ties = ties + 1 WHERE kind = 'holdout'", "kind = 'holdout'"],
    ["UPDATE results SET count = 2000000000 WHERE kind = 'birth'", 'its count and opponents make'],
    ["DELETE FROM results WHERE kind = 'birth'", "kind = 'birth': the row is missing"],
    ['DELETE FROM warriors WHERE parent IS NULL', 'has no warrior'],
    ['DELETE FROM lineups', 'lineups where run = 1 and id = 0: the row is missing'],
    ["DELETE FROM inputs WHERE role = 'opponent'", 'its opponents are missing'],
    ["UPDATE inputs SET program = '' WHERE position = 1", "role = 'opponent' and position = 1"],
    ['UPDATE generations SET score = score + 0.01 WHERE number = 4', "number = 4: the champion's"],
    ['UPDATE generations SET holdout_score = 1 WHERE number = 4', 'number = 4: the holdout score'],
    ["UPDATE generations SET islands = '[' WHERE number = 1", 'number = 1: it holds JSON'],
  ])('%s is noticed', async (sql, fault) => {
    expect(await faultsAfter(sql)).toContainEqual(expect.stringContaining(fault));
  });

  test("an island's altered score is noticed in the replay of its nominee", async () => {
    const sql = `UPDATE generations SET islands = replace(islands, '"score":', '"score":1')`;
    const path = alteredCopy(box, sql);
    const [{ islands }] = query(path, "SELECT islands FROM generations WHERE islands != '[]'");
    const { differences } = await replayed(path, JSON.parse(islands)[0].best);
    expect(JSON.stringify(differences)).toContain('the score of island');
  });

  test('with other operators the battles are still checked, and the output says what is not', async () => {
    const db = alteredCopy(box, 'UPDATE runs SET operators_version = 0, seed = 99');
    const output = box.ok('replay', '--db', db, '--threads=1');
    expect(output).toContain('NOT CHECKED: that each warrior comes of its parents');
    const whole = await replayed(box.path('corebreeder.db'));
    expect((await replayed(db)).checked).toEqual({ ...whole.checked, derivations: 0 });
  });

  test('an unknown warrior is refused', async () => {
    await expect(replayed(box.path('corebreeder.db'), 99999)).rejects.toThrow(
      'has no warrior 99999',
    );
  });
});
