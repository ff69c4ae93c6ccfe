/** Checks that the hills dcorewars, lame and td8 share. */
import { readdirSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { SourceError } from '../../src/program/diagnostics.ts';
import { isLegal } from '../../src/program/instruction-set.ts';
import { textFile } from '../../src/program/text.ts';
import { drawProgram } from '../../src/variation/draw.ts';

export function toolsFor(hill) {
  const file = (text) => textFile(`test${hill.files.sourceExtension}`, text);
  const assemble = (text) => hill.files.read(file(text)).program;
  const simulator = hill.createSimulator();
  return {
    assemble,
    run: (text, maxSteps = 100, trace = undefined) =>
      hill.runAlone(file(text), { maxSteps, trace }),
    /** The points of the first source in a round on the fast engine. */
    points: (...sources) =>
      simulator.playGame(
        sources.map((source) => simulator.load(assemble(source))),
        1234,
      ).points,
    write: (program, extension) =>
      hill.files.write({ name: 'n', author: 'a', notes: [], program }, extension),
  };
}

export function readStarters(hill) {
  const folder = new URL(`../../populations/${hill.name}/starters/`, import.meta.url);
  return Object.fromEntries(
    readdirSync(folder).map((name) => [
      name.split('.')[0],
      hill.files.read({ name, bytes: readFileSync(new URL(name, folder)) }, { warriors: 2 })
        .program,
    ]),
  );
}

/** Half of the programs ignore the priors, so that rare instructions are tried too. */
function randomProgram({ instructionSet }, random) {
  const forms = instructionSet.forms.map((form) => ({ ...form, weight: 1 }));
  const set = random.chance(0.5) ? instructionSet : { ...instructionSet, forms };
  return drawProgram({ set, random });
}

export function checkFormats(hill) {
  const { files, instructionSet } = hill;
  const { write } = toolsFor(hill);

  it.each(files.extensions)('reads back the code that it wrote as %s', (extension) => {
    const random = new Random('formats', extension);
    for (let tries = 0; tries < 300; tries++) {
      const program = randomProgram(hill, random);
      const copy = files.read({ name: `a${extension}`, bytes: write(program, extension) }).program;
      expect(files.image(copy)).toEqual(files.image(program));
      expect(isLegal(instructionSet, copy)).toBe(true);
      expect(files.list(program).join('\n')).not.toMatch(/L\d/);
    }
  });

  it('blanks any instruction with a legal one', () => {
    const random = new Random('blanks');
    for (let tries = 0; tries < 100; tries++) {
      const instructions = randomProgram(hill, random).instructions.map(instructionSet.blank);
      expect(isLegal(instructionSet, { instructions, start: 0 })).toBe(true);
    }
  });

  it('runs or refuses any bytes and any damaged source', async () => {
    const sources = Object.values(readStarters(hill)).map((each) =>
      write(each, files.sourceExtension),
    );
    const edit = fc.tuple(fc.nat(), fc.constantFrom(...new TextEncoder().encode(' \n:-[($09xL.')));
    const damaged = fc
      .tuple(fc.constantFrom(...sources), fc.array(edit, { maxLength: 3 }))
      .map(([source, edits]) =>
        edits.reduce((bytes, [at, byte]) => bytes.with(at % bytes.length, byte), source),
      );
    let runs = 0;
    const content = fc.oneof(damaged, fc.uint8Array({ maxLength: 40 }));
    await fc.assert(
      fc.property(content, fc.constantFrom(...files.extensions), (bytes, extension) => {
        try {
          hill.runAlone({ name: `a${extension}`, bytes }, { maxSteps: 30, trace() {} });
          runs++;
        } catch (error) {
          expect(error).toBeInstanceOf(SourceError);
        }
      }),
      { numRuns: 500 },
    );
    expect(runs).toBeGreaterThan(20);
  });
}

/** `hill` should be small and short, so that warriors meet. */
export function checkEnginesAgree(hill) {
  it('plays each round on the fast engine as it does by stepping', () => {
    const random = new Random('engines', hill.name);
    const simulator = hill.createSimulator();
    const setupWork = new Set();
    const lengths = new Set();
    // Survivors stay on, so that the rounds grow long.
    let programs = [randomProgram(hill, random), randomProgram(hill, random)];
    for (let seed = 0; seed < 1500; seed++) {
      const match = { rounds: 2, seed };
      const rounds = [0, 1].map((index) => hill.startRound(programs, match, index));
      for (const round of rounds) while (!round.finished) round.step();
      const fighters = programs.map((program) => simulator.load(program));
      const { standings, work } = simulator.playMatch(fighters, match);
      const lost = (warrior) => rounds.filter((each) => !each.survivors().includes(warrior)).length;
      expect(standings.map(({ losses }) => losses)).toEqual([lost(0), lost(1)]);
      const passes = rounds.flatMap((round) => round.passes).reduce((sum, each) => sum + each);
      setupWork.add(work - passes);
      lengths.add(passes);
      const kept = random.chance(0.05) ? 1 : Number(lost(0) > lost(1));
      programs = [programs[kept], randomProgram(hill, random)];
    }
    expect(setupWork.size).toBe(1);
    expect(lengths.size).toBeGreaterThan(25);
  });
}

export function checkBomberBeatsSitter(hill, bomber) {
  it(`lets ${bomber} beat an idle loop`, () => {
    const starters = readStarters(hill);
    const simulator = hill.createSimulator();
    const fighters = [starters[bomber], starters.sitter].map((each) => simulator.load(each));
    expect(simulator.playMatch(fighters, { rounds: 40, seed: 5 }).standings[0].wins).toBe(40);
  });
}
