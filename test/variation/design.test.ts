import { describe, expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { getHill, hills } from '../../src/machines/registry.ts';
import { isLegal } from '../../src/program/instruction-set.ts';
import { textFile } from '../../src/program/text.ts';
import { builtInDesigns, readDesign } from '../../src/runs/inputs/designs.ts';
import { filesUnder } from '../../src/runs/inputs/files.ts';
import { familiesOf } from '../../src/variation/designs/design.ts';
import { drawFromDesign, instantiate } from '../../src/variation/designs/instance.ts';
import { parseDesign } from '../../src/variation/designs/parser.ts';
import { withInstruction } from '../../src/variation/edits.ts';
import { makeChild } from '../../src/variation/operators.ts';
import { projectPath } from '../support/cli.ts';

const parse = (text, stages = {}) =>
  parseDesign(textFile('test.design', text), {
    memorySize: 80,
    include: (name) => textFile(`${name}.stage`, stages[name]),
  });
const fill = (text, values = {}, stages = {}) =>
  instantiate(parse(text, stages), values, new Random(1)).source.trim();

test('a name stands for one value everywhere', () => {
  expect(fill('{{a: 1..9}} {{a}} {{{b: x | y}} {{b}}', { a: 7, b: 1 })).toBe('7 7 {y y');
});

test('blocks choose, repeat and include', () => {
  const text =
    '@either k\na\n@or\n@repeat n: 0..5\n@include s\n@end\n@end\n@either k\nc\n@or\nd\n@end';
  expect(fill(text, { k: 0 }, { s: 'b' })).toBe('a\nc');
  expect(fill(text, { k: 1, n: 2 }, { s: 'b' })).toBe('b\nb\nd');
});

test('each pass of a repeat has its own unnamed values', () => {
  expect(new Set(fill('@repeat 9..9\n{{any}}\n@end').split('\n')).size).toBeGreaterThan(5);
});

test.each([
  ['a\n{{step}}', 'test.design:2: "step" is not a range'],
  ['{{9..1}}', 'test.design:1: the range 9..1 is empty'],
  ['\n@either\nx', 'test.design:2: @either has no @end'],
  ['@end', 'test.design:1: @end has no block'],
  ['{{a: 1..2}}\n{{a: 1..3}}', 'test.design:2: "a" has another range'],
  ['@repeat 1..200\n@repeat 1..200\n@end\n@end', 'test.design:2: this repeats more than'],
  ['@include self', 'nest more than 32 deep'],
])('%j is refused', (text, message) => {
  expect(() => parse(text, { self: '@include self' })).toThrow(message);
});

test('a new value changes all that depends on it, and keeps what has evolved since', () => {
  const hill = getHill('nano');
  const design = parse('step equ {{1..30}}\nadd #step, 1\nmov 0, -step\njmp -2');
  const founder = drawFromDesign(hill, design, new Random(1));
  const evolved = { ...founder.program.instructions[2], opcode: 'SPL' };
  const parent = { ...founder, program: withInstruction(founder.program, 2, evolved) };
  const child = makeChild(
    { parent, operators: ['redesign'] },
    { hill, designs: [design] },
    new Random(2),
  );
  const [step] = Object.values(child.design.values);
  expect(step).not.toBe(Object.values(founder.design.values)[0]);
  expect(hill.files.image(child.program).code).toEqual([
    `ADD.AB #${step}, $1`,
    `MOV.I $0, $${80 - step}`,
    'SPL.B $78, $0',
  ]);
});

test('every built-in design assembles on each hill that it names', () => {
  const paths = filesUnder(projectPath('designs')).filter((path) => path.endsWith('.design'));
  for (const hill of hills) {
    const meant = paths
      .map((path) => readDesign(hill, path))
      .filter((design) => design.hills.includes(hill.designsFrom ?? hill.name));
    expect(
      builtInDesigns(hill).map(({ name }) => name),
      hill.name,
    ).toEqual(meant.map(({ name }) => name));
    expect(new Set(meant.map(({ name }) => name)).size).toBe(meant.length);
  }
});

describe.each(hills.filter((hill) => builtInDesigns(hill).length > 0).map(({ name }) => name))(
  'on hill %s',
  (name) => {
    const hill = getHill(name);
    test.each(
      builtInDesigns(hill).flatMap((design) =>
        familiesOf(design).map(({ name, values }) => [name, design, values]),
      ),
    )('%s gives legal founders', (_, design, values) => {
      const founders = Array.from({ length: 40 }, (_, seed) =>
        drawFromDesign(hill, design, new Random(seed), values),
      ).filter(Boolean);
      expect(founders.length).toBeGreaterThanOrEqual(4);
      for (const { program } of founders) expect(isLegal(hill.instructionSet, program)).toBe(true);
    });
  },
);
