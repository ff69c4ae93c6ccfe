import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble, getHill, openEvaluator, readRun, score } from '../../src/index.ts';
import { WarriorReader } from '../../src/runs/inputs/warriors.ts';
import { sandbox } from '../support/cli.ts';

const box = sandbox();
const hill = getHill('nano');
const SOURCES = ['mov 0, 1', 'jmp 0', 'spl 0\nmov 2, <-1\njmp -1', 'ldp 0, 1\njmp 0', 'mov 0, ?'];

test("an answer has score's result, sampled or exact", async () => {
  const opponents = new WarriorReader(hill, () => {}).opponents().map(({ program }) => program);
  for (const rounds of [10, 200]) {
    await using evaluator = await openEvaluator({ hill: 'nano', rounds, seed: 3 });
    for (const source of SOURCES.slice(0, -1)) {
      const { program } = assemble(hill, source);
      const expected = await score(hill, program, opponents, { rounds, seed: 3 });
      expect(await evaluator.evaluate([{ id: 1, source }])).toMatchObject([expected]);
    }
  }
});

test('neither the answers nor the stored run depend on the batches', async () => {
  const db = box.path('batches.db');
  const evaluateBatches = async (batches) => {
    const evaluator = await openEvaluator({ hill: 'nano', rounds: 4, db });
    const pending = Promise.all(batches.map((batch) => evaluator.evaluate(batch)));
    await evaluator.close();
    const answers = JSON.stringify((await pending).flat()).replace(/run \d+/g, 'run');
    const { history, state } = await readRun({ db });
    return { answers, state, history: history.map((report) => ({ ...report, seconds: 0 })) };
  };
  const id = fc.nat(5);
  const parents = fc.array(id, { maxLength: 1 });
  const candidate = fc.record({ id, source: fc.constantFrom(...SOURCES), parents });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(candidate, { maxLength: 3 })), async (batches) => {
      expect(await evaluateBatches(batches)).toEqual(await evaluateBatches([batches.flat()]));
    }),
    { numRuns: 10 },
  );
});

test('a stored run rejects a candidate whose lineage it cannot record', async () => {
  await using evaluator = await openEvaluator({ hill: 'nano', rounds: 2, db: box.path('ids.db') });
  const source = 'jmp 0';
  const answers = await evaluator.evaluate([
    ...[1, 2, 3].map((id) => ({ id, source, parents: null })),
    { id: '1', source },
    { id: 4, source, parents: [9] },
    { id: 4, source, parents: [1, 2, 3] },
    { id: 4, source, parents: [1, '1', 2] },
  ]);
  expect(answers.map(({ warrior, error }) => warrior ?? error)).toEqual([
    ...[1, 2, 3],
    'id "1" is already in run 1',
    'parent "9" is not a scored candidate of run 1',
    'parents has 3 ids, and a run stores at most two',
    4,
  ]);
});

test('invalid options and a closed evaluator are errors', async () => {
  await expect(openEvaluator({ hill: 'nano', round: 2 })).rejects.toThrow('Did you mean "rounds"');
  await expect(openEvaluator({ hill: 'nano', opponents: [] })).rejects.toThrow('opponents');
  const db = box.path(box.write('text.db', 'This file is not a database.'));
  await expect(openEvaluator({ hill: 'nano', db })).rejects.toThrow('not a corebreeder database');
  const evaluator = await openEvaluator({ hill: 'nano' });
  await evaluator.close();
  await expect(evaluator.evaluate([])).rejects.toThrow('closed');
});
