import { describe, expect, test } from 'vitest';
import { getHill, hills, PROFILES } from '../../src/machines/registry.ts';
import { textFile } from '../../src/program/text.ts';
import { newBattle } from '../../src/viewer/battle-link.ts';
import { END } from '../../src/viewer/pages/battle/debugger/cursor.ts';
import { createBlankFile, getExampleFiles } from '../../src/viewer/pages/battle/examples.ts';
import { getStandings, playRounds } from '../../src/viewer/pages/battle/match/rounds.ts';
import { debugRound, hasFixedRounds, stageBattle } from '../../src/viewer/pages/battle/staging.ts';
import { asWarrior, randomProgram } from '../support/programs.ts';

const finish = (job) => [...job];
const stageOn = (name, files, rounds = 3) =>
  stageBattle({ ...newBattle({ name, settings: {} }, files), rounds });

describe.each(hills.map((hill) => [hill.name, hill]))('on %s', (name, hill) => {
  const { files } = hill;

  test('the examples and a new file assemble', () => {
    const { entries } = stageOn(name, getExampleFiles(hill));
    expect(entries.length).toBeGreaterThan(1);
    expect(entries.flatMap(({ errors }) => errors)).toEqual([]);
    expect(stageOn(name, [createBlankFile(hill)]).entries[0]).toMatchObject({
      errors: [],
      warnings: [],
    });
  });

  test.each([1, 3])('a staged match ends as on the fast simulator (seed %i)', (seed) => {
    const programs = [seed, seed + 1].map((each) => randomProgram(hill, 'viewer', each));
    const entries = [files.sourceExtension, files.extension].map((extension, at) => ({
      name: `entry${extension}`,
      bytes: files.write(asWarrior(programs[at]), extension),
    }));
    const stage = stageOn(name, entries);
    const results = [...playRounds(stage)];
    const simulator = hill.createSimulator();
    const options = hill.referee.matchOptions(hill, { rounds: stage.rounds });
    const fighters = programs.map((program) => simulator.load(program));
    expect(getStandings(stage, results)).toEqual(simulator.playMatch(fighters, options).standings);

    const session = debugRound(stage, 2);
    finish(session.seek(END));
    const { round, origins } = session.cursor.inspector;
    const distance = session.symbols.wrap(origins[1] - origins[0]);
    expect(results[1]).toEqual({
      distance,
      survivors: round.survivors(),
      memorySize: round.memorySize,
      cycles: hasFixedRounds(hill) ? undefined : round.cycle,
    });

    const { source, text, map } = stage.contenders[1];
    expect(files.image(files.read(textFile(source.name, text)).program)).toEqual(
      files.image(programs[1]),
    );
    expect(map.instructions.length).toBeGreaterThan(0);
  });
});

test('a source with errors can be edited, and a damaged binary file cannot', () => {
  const { entries, contenders } = stageOn('42', [
    textFile('a.s', '.name "a"\n.comment ""\nlive %1\nlvie %1\n'),
    textFile('b.cor', 'no champion'),
  ]);
  expect(contenders).toEqual([]);
  expect(entries[0]).toMatchObject({
    text: expect.stringContaining('lvie'),
    errors: [{ line: 4 }],
  });
  expect(entries[1]).toMatchObject({ text: undefined, errors: [{ file: 'b.cor' }] });
});

test('the three profiles are hills', () => {
  expect(PROFILES.map(({ hill }) => getHill(hill).name)).toEqual(['86', 'icws', '94']);
});
