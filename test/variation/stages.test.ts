import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { getHill } from '../../src/machines/registry.ts';
import { numberOperand } from '../../src/program/ast.ts';
import { isLegal } from '../../src/program/instruction-set.ts';
import { textFile } from '../../src/program/text.ts';
import { builtInDesigns } from '../../src/runs/inputs/designs.ts';
import { makeupOf } from '../../src/variation/designs/anatomy.ts';
import { familiesOf } from '../../src/variation/designs/design.ts';
import { drawFromDesign } from '../../src/variation/designs/instance.ts';
import { parseDesign } from '../../src/variation/designs/parser.ts';
import { coverageOf, drawValue } from '../../src/variation/designs/values.ts';
import { splice, withInstruction } from '../../src/variation/edits.ts';
import { makeChild, PROGRAM_OPERATORS } from '../../src/variation/operators.ts';

const hill = getHill('tiny');
const STAGES = {
  padding: '@fixed\n@repeat n: 1..4\ndat 7, 7\n@end',
  bomber: '~start add #{{k: 5..5}}, 1\nmov 0, 9\njmp ~start',
  clear: '~start mov 1, <-3\njmp ~start',
  elsewhere: '@hills nano\n~start jmp 0',
};
const parse = (text, name = 'test') =>
  parseDesign(textFile(`${name}.design`, text), {
    ...{ memorySize: 800, hill: 'tiny' },
    include: (stage) => textFile(`${stage}.stage`, STAGES[stage]),
  });
const design = parse('@stage pad: padding none\n@stage main: bomber clear\nend main_start');
const founder = (values, from = design) => drawFromDesign(hill, from, new Random(1), values);
const opcodes = ({ program }) => program.instructions.map(({ opcode }) => opcode).join(' ');
const children = (parent, operator, mate, designs = [design]) =>
  Array.from({ length: 40 }, (_, seed) =>
    makeChild({ parent, mate, operators: [operator] }, { hill, designs }, new Random(seed)),
  ).filter(Boolean);

/** Its ADD has become a SUB, and a NOP stands before its JMP. */
function edited(genome) {
  const { instructions, start } = genome.program;
  const changed = withInstruction(genome.program, start, { ...instructions[start], opcode: 'SUB' });
  const operands = [numberOperand('#', 20), numberOperand('#', 30)];
  const program = splice(changed, start + 2, 0, [{ opcode: 'NOP', modifier: 'F', operands }]);
  return { ...genome, program };
}

test('the first slot makes the families, less the stages of other hills', () => {
  const names = familiesOf(parse('@stage main: bomber elsewhere clear')).map(({ name }) => name);
  expect(names).toEqual(['test/bomber', 'test/clear']);
});

test('one stage in two slots has two sets of labels, and @if sees an empty slot', () => {
  const twice = parse(
    '@stage a: clear\n@stage b: clear none\n@if b\nspl b_start\n@else\nnop 0\n@end\njmp a_start',
  );
  expect(opcodes(founder({ b: 1 }, twice))).toBe('MOV JMP NOP JMP');
  expect(hill.files.image(founder({ b: 0 }, twice).program).code.slice(3)).toEqual([
    'JMP.B $799, $0',
    'SPL.B $798, $0',
    'JMP.B $795, $0',
  ]);
});

test.each([
  ['@stage main', 'test.design:1: @stage needs a name and its stages'],
  ['@stage a: clear\n@stage a: clear', 'test.design:2: "a" is taken above'],
  ['@stage main: clear\n@if mian\n@end', 'test.design:2: "mian" is no @stage above'],
  ['@stage a: clear\n@if a', 'test.design:2: @if has no @end'],
  ['@repeat 2..2\n@stage a: clear\n@end', 'test.design:2: a @stage cannot be repeated'],
])('%j is refused', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test("a stage's free edits survive when its neighbour grows, shrinks or goes", () => {
  const parent = edited(founder({ pad: 0, main: 0, 'pad/padding/n': 2 }));
  expect(makeupOf(parent, hill, [design])).toEqual({
    stages: ['padding', 'bomber'],
    edits: 2,
    remarks: { 0: 'padding', 2: 'bomber' },
  });
  const bombers = [...children(parent, 'redesign'), ...children(parent, 'restage')].filter(
    ({ design }) => design.values.main === 0,
  );
  expect(new Set(bombers.map(({ program }) => program.start))).toEqual(new Set([0, 1, 3, 4]));
  for (const { program } of bombers) {
    const code = hill.files.image(program).code.slice(program.start);
    expect(code).toEqual(['SUB.AB #5, $1', 'MOV.I $0, $9', 'NOP.F #20, #30', 'JMP.B $797, $0']);
  }
});

test('a stage is added, and replaced', () => {
  const found = children(founder({ pad: 1, main: 1 }), 'restage').map(opcodes);
  expect(found).toContain('ADD MOV JMP');
  expect(found).toContain('DAT MOV JMP');
});

test("a crossover takes a stage with its edits from another design's slot", () => {
  const other = parse('nop 0\n@stage ally: bomber\nend ally_start', 'other');
  const [parent, mate] = [founder({ pad: 1, main: 1 }), edited(founder({}, other))];
  const [child] = children(parent, 'stage-crossover', mate, [design, other]);
  expect(opcodes(child)).toBe('SUB MOV NOP JMP');
  expect(makeupOf(child, hill, [design])).toMatchObject({ stages: ['bomber'], edits: 2 });
});

test('a crossover of values mixes those of both parents, and keeps the edits of the first', () => {
  const pair = parse('add #{{a: 1..9}}, {{b: 1..9}}\nmov 0, 9\njmp -2', 'pair');
  const [parent, mate] = [founder({ a: 1, b: 2 }, pair), founder({ a: 3, b: 4 }, pair)];
  const found = children(edited(parent), 'value-crossover', mate, [pair]);
  const mixes = new Set(found.map(({ design: { values } }) => `${values.a} ${values.b}`));
  expect(mixes).toEqual(new Set(['3 2', '1 4', '3 4']));
  expect(new Set(found.map(opcodes))).toEqual(new Set(['SUB MOV NOP JMP']));
  expect(children(parent, 'value-crossover', parent, [pair])).toEqual([]);
  expect(children(parent, 'value-crossover', founder({}), [pair, design])).toEqual([]);
});

test('a revert undoes one edit, and keeps the other', () => {
  const unedited = founder({ pad: 1, main: 0 });
  const found = children(edited(unedited), 'revert');
  expect(new Set(found.map(opcodes))).toEqual(new Set(['ADD MOV NOP JMP', 'SUB MOV JMP']));
  for (const child of found) {
    const [restored] = children(child, 'revert');
    expect(hill.files.image(restored.program)).toEqual(hill.files.image(unedited.program));
  }
  expect(children(unedited, 'revert')).toEqual([]);
});

test('mutation keeps out of a fixed stage', () => {
  const parent = founder({ pad: 0, main: 0, 'pad/padding/n': 2 });
  const found = children(parent, 'replace');
  expect(found.length).toBeGreaterThan(20);
  for (const { program } of found) {
    expect(program.instructions.slice(0, 2)).toEqual(parent.program.instructions.slice(0, 2));
  }
});

test('a step has one of the moduli that were asked for', () => {
  const random = new Random(1);
  const steps = Array.from({ length: 200 }, () =>
    drawValue({ min: 0, max: 7999, moduli: [1, 4] }, random),
  );
  expect(new Set(steps.map((step) => coverageOf(step, 8000).modulus))).toEqual(new Set([1, 4]));
});

test.each(['94', '88', 'tiny', '42'])(
  'on hill %s, any chain of operators gives legal code',
  async (name) => {
    const hill = getHill(name);
    const designs = builtInDesigns(hill);
    const operator = fc.oneof(
      fc.constantFrom('redesign', 'restage', 'stage-crossover', 'value-crossover', 'revert'),
      fc.constantFrom(...PROGRAM_OPERATORS.map(({ name }) => name)),
    );
    let born = 0;
    await fc.assert(
      fc.property(fc.nat(), fc.array(operator, { minLength: 4, maxLength: 8 }), (seed, chain) => {
        const random = new Random(seed);
        let [parent, mate] = [0, 1].map(() => drawFromDesign(hill, random.pick(designs), random));
        for (const each of parent ? chain : []) {
          const child = makeChild({ parent, mate, operators: [each] }, { hill, designs }, random);
          if (!child) continue;
          expect(isLegal(hill.instructionSet, child.program)).toBe(true);
          [parent, mate] = [child, parent];
          born++;
        }
      }),
      { numRuns: 40 },
    );
    expect(born).toBeGreaterThan(40);
  },
);
