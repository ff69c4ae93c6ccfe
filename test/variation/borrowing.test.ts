import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { assemble, getHill } from '../../src/index.ts';
import { Donors, withLearntPriors } from '../../src/variation/borrowing/donors.ts';
import { makeChild } from '../../src/variation/operators.ts';
import { starters } from '../support/programs.ts';

const hill = getHill('94nop');
const programOf = (source) => assemble(hill, source).program;
const grafted = (on, parent, donor, seed) =>
  makeChild(
    { parent: { program: parent }, donor, operators: ['graft'] },
    { hill: on },
    new Random(seed),
  );

test.each(['94nop', '88', 'nano', '42', 'td8'])(
  'a graft on %s is legal, or is none',
  async (name) => {
    const on = getHill(name);
    const program = fc.constantFrom(...starters(on).map((warrior) => warrior.program));
    let children = 0;
    await fc.assert(
      fc.property(program, program, fc.nat(), (parent, donor, seed) => {
        const child = grafted(on, parent, donor, seed);
        if (!child) return;
        children++;
        expect(on.instructionSet.fits(child.program)).toBe(true);
        expect(on.files.image(child.program)).toBeDefined();
      }),
    );
    expect(children).toBeGreaterThan(10);
  },
);

test("a donor's opening can be put before the parent, and then leads into it", () => {
  const parent = programOf('mov.i 0, 1');
  const donor = programOf('main spl 0\ndat 0, 0\ndat 0, 0\ngo sne 400, 500\njmp main\nend go');
  const wanted = hill.files.image(programOf('imp mov.i 0, 1\ngo sne 400, 500\njmp imp\nend go'));
  const children = Array.from({ length: 100 }, (_, seed) => grafted(hill, parent, donor, seed));
  expect(children.map((child) => child && hill.files.image(child.program))).toContainEqual(wanted);
});

test('the priors lean to what the donors use, and nothing becomes impossible', () => {
  const { forms } = hill.instructionSet;
  const learnt = withLearntPriors(hill.instructionSet, [programOf('mul.x 1, 2')]).forms;
  forms.forEach(({ opcode, modifier, weight }, at) => {
    if (opcode === 'MUL' && modifier === 'X') expect(learnt[at].weight).toBeGreaterThan(weight);
    else expect(learnt[at].weight).toBeCloseTo(weight / 2);
  });
});

test('a donor that is like the parent is picked most often', () => {
  const programs = starters(hill).map(({ program }) => program);
  const [donors, random] = [new Donors(programs), new Random(1)];
  const picks = Array.from({ length: 200 }, () => donors.pickFor(programs[2], random));
  expect(picks.filter((pick) => pick === 2).length).toBeGreaterThan(80);
  expect(new Set(picks).size).toBe(programs.length);
});
