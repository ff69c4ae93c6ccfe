import { expect, onTestFinished, test, vi } from 'vitest';
import { inProcess } from '../../src/battle/evaluator.ts';
import { initialState } from '../../src/evolution/state.ts';
import { job } from '../../src/evolution/worker/job.ts';
import { getHill } from '../../src/machines/registry.ts';
import { breed } from '../../src/runs/breed.ts';
import { withDatabase } from '../../src/store/database.ts';
import { RunReader } from '../../src/store/run-reader.ts';
import { RunWriter } from '../../src/store/run-writer.ts';
import { sandbox } from '../support/cli.ts';
import { history } from '../support/runs.ts';
import { setupOn } from '../support/search.ts';

const box = sandbox();
const setup = setupOn(getHill('nano'), { selfPlay: true, search: { generationWork: 1e6 } });

/** Storing seems to take a second and all else no time, so only the first generation is due. */
function breedUntil(name, limits, extraTasks = Infinity) {
  let [now, tasks] = [0, 0];
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const [stopping, inner, state] = [
    new AbortController(),
    inProcess(job, setup),
    initialState(setup),
  ];
  const run = async (task) => {
    if (state.generation >= 4 && tasks++ === extraTasks) stopping.abort();
    return JSON.parse(JSON.stringify(await inner.run(JSON.parse(JSON.stringify(task)))));
  };
  return withDatabase(box.path(name), 'create', async (database) => {
    const writer = RunWriter.create(database, setup, {}, '0.1.0');
    const record = writer.record.bind(writer);
    writer.record = (...rows) => {
      now += 1000;
      record(...rows);
    };
    const [reader, reported] = [new RunReader(database), []];
    await breed(reader, writer, {
      ...{ setup, state, limits, evaluator: { ...inner, run }, isLocal: true },
      ...{ stop: stopping.signal, onReport: ({ generation }) => reported.push(generation) },
    });
    return reported;
  });
}

test.each([1, 3])(
  'a stop %i tasks after generation 3 stores every complete generation',
  async (tasks) => {
    const reported = await breedUntil(`stopped-${tasks}.db`, {}, tasks);
    expect(reported.length).toBeGreaterThanOrEqual(4);
    expect(await breedUntil(`whole-${tasks}.db`, { generations: reported.at(-1) })).toEqual(
      reported,
    );
    expect(history(box.path(`stopped-${tasks}.db`))).toEqual(
      history(box.path(`whole-${tasks}.db`)),
    );
  },
);
