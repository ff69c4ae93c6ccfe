import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { emptyStandings, recordRound } from '../../src/machines/parts/standings.ts';
import { getHill, hills } from '../../src/machines/registry.ts';
import { InputError } from '../../src/program/diagnostics.ts';
import { isLegal } from '../../src/program/instruction-set.ts';
import { IdiomModel } from '../../src/variation/idioms/model.ts';
import { makeChild, PROGRAM_OPERATORS } from '../../src/variation/operators.ts';
import { asWarrior, randomProgram, starters } from '../support/programs.ts';

/** Short rounds, where the hill has a setting for it: the plain engines are slow. */
function shortened(hill) {
  const limit = Object.keys(hill.settings).find((name) => /^(maxCycles|cycles)$/.test(name));
  return limit ? hill.withSettings({ [limit]: Math.min(2000, hill.settings[limit]) }) : hill;
}

describe.each(hills.map(({ name }) => name))('hill %s', (name) => {
  const hill = getHill(name);
  const { files, instructionSet } = hill;
  const founders = (seed) => [
    ...starters(hill).map(({ program }) => program),
    ...[1, 2, 3].map((each) => randomProgram(hill, seed, each)),
  ];

  function expectRoundTrip(program) {
    for (const extension of files.extensions) {
      const bytes = files.write(asWarrior(program), extension);
      const warn = ({ message }) => expect.unreachable(message);
      const read = files.read({ name: `child${extension}`, bytes }, { warn });
      expect(files.image(read.program)).toEqual(files.image(program));
    }
  }

  test('its starters are legal and survive every format', () => {
    expect(starters(hill).length).toBeGreaterThanOrEqual(3);
    for (const { program } of starters(hill)) {
      expect(isLegal(instructionSet, program)).toBe(true);
      expect(files.list(program)).toHaveLength(program.instructions.length);
      expectRoundTrip(program);
    }
  });

  test('every child of every operator is legal, and prints and assembles back to itself', async () => {
    const pool = founders(name);
    const fruitful = new Set();
    const corpus = pool.flatMap((program) =>
      [1, 2, 3].map((authorKey) => ({ program, authorKey })),
    );
    const idioms = new IdiomModel(instructionSet, corpus);
    await fc.assert(
      fc.property(fc.nat(), (seed) => {
        const random = new Random(seed);
        for (const { name: operator } of PROGRAM_OPERATORS) {
          const [parent, mate] = [{ program: random.pick(pool) }, { program: random.pick(pool) }];
          const child = makeChild(
            { parent, mate, operators: [operator] },
            { hill, idioms },
            random,
          );
          if (!child) continue;
          expect(isLegal(instructionSet, child.program), operator).toBe(true);
          expectRoundTrip(child.program);
          fruitful.add(operator);
          pool.push(child.program);
        }
      }),
      { numRuns: 20, endOnFailure: true },
    );
    // Only these need something that a machine may lack.
    const optional = ['modifier', 'mode', 'start', 'join'];
    const required = PROGRAM_OPERATORS.filter((each) => !optional.includes(each.name));
    expect(required.filter((each) => !fruitful.has(each.name))).toEqual([]);
  });

  test('a blanked instruction leaves a legal program', () => {
    for (const program of founders('blank')) {
      program.instructions.forEach((instruction, at) => {
        const instructions = program.instructions.with(at, instructionSet.blank(instruction));
        expect(isLegal(instructionSet, { ...program, instructions })).toBe(true);
      });
    }
  });

  test('the fast path equals stepping, and the same seed gives the same match', async () => {
    const quick = shortened(hill);
    const pool = founders('match');
    const [used, fresh] = [quick.createSimulator(), quick.createSimulator()];
    const play = (simulator, programs, match) =>
      simulator.playMatch(
        programs.map((program) => simulator.load(program)),
        match,
      );
    await fc.assert(
      fc.property(fc.nat(1e9), (seed) => {
        const random = new Random(seed);
        const programs = [random.pick(pool), randomProgram(hill, seed)];
        const match = { rounds: 2, seed };
        const stepped = emptyStandings(2);
        for (const index of [0, 1]) {
          const round = quick.startRound(programs, match, index);
          while (!round.finished) round.step();
          recordRound(stepped, round.survivors());
        }
        const result = play(used, programs, match);
        expect(result.standings).toEqual(stepped);
        play(used, programs.toReversed(), match);
        expect(play(fresh, programs, match)).toEqual(result);
      }),
      { numRuns: 4, endOnFailure: true },
    );
  });

  test('arbitrary bytes are refused clearly or run to an end', async () => {
    const [{ program }] = starters(hill);
    const edit = fc.tuple(fc.nat(), fc.nat(255));
    const edits = fc.array(edit, { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.property(
        fc.constantFrom(...files.extensions),
        fc.uint8Array(),
        edits,
        (extension, noise, changes) => {
          const damaged = files.write(asWarrior(program), extension).slice();
          for (const [at, byte] of changes)
            damaged[damaged.length - 1 - (at % Math.min(64, damaged.length))] = byte;
          for (const bytes of [noise, damaged]) {
            const file = { name: `noise${extension}`, bytes };
            for (const use of [
              () => files.read(file),
              () => hill.runAlone(file, { maxSteps: 200 }),
            ]) {
              try {
                use();
              } catch (error) {
                expect(error).toBeInstanceOf(InputError);
              }
            }
          }
        },
      ),
      { numRuns: 25 },
    );
  });

  test('its settings make the same hill again, and a wrong name is refused', () => {
    expect(getHill(name, hill.settings).settings).toEqual(hill.settings);
    expect(() => hill.withSettings({ nonsense: 1 })).toThrow(/no setting "nonsense"/);
  });
});
