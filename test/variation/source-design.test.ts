import { expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { drawOperators } from '../../src/evolution/operator-choice.ts';
import { assemble } from '../../src/index.ts';
import { getHill } from '../../src/machines/registry.ts';
import { familiesOf } from '../../src/variation/designs/design.ts';
import { instantiate } from '../../src/variation/designs/instance.ts';
import { keepsPins } from '../../src/variation/designs/pins.ts';
import { createSourceDesign } from '../../src/variation/designs/source-design.ts';
import { makeChild, operatorsOf, PROGRAM_OPERATORS } from '../../src/variation/operators.ts';

const hill = getHill('94');
const formatSource = (step, lead) => `;name Mark 2
unused  equ 5
step1   equ ${step}   ; 10 is too few
top2    add #step1,  top2+${lead}
        for 2
        mov top2, @top2
        rof
`;

test('only the numbers that shape the code are opened, and the text around them stays', () => {
  const { design, values } = createSourceDesign(hill, 'mine.red', formatSource(44, 3));
  expect(Object.values(values)).toEqual([44, 3]);
  const doubled = Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, 2 * value]),
  );
  expect(instantiate(design, doubled, new Random(1)).source).toBe(formatSource(88, 6));
  expect(familiesOf(design)).toEqual([]);
});

const PINNED = `step equ 44 ; @pin
     add #step, 7
     mov 21, <22 ; @pin 22
     spl #31, >32 ; the gate @pin
     dat 41, 42
`;

test('a pinned number is not a parameter', () => {
  const { values } = createSourceDesign(hill, 'mine.red', PINNED);
  expect(Object.values(values)).toEqual([7, 21, 41, 42]);
});

test.each([
  ['#step', '#45', false],
  ['<22', '<23', false],
  ['spl #31', 'jmp #31', false],
  ['     spl #31, >32', '', false],
  [', 7', ', 8', true],
  ['mov 21', 'mov 20', true],
  ['     dat', '     nop 5, 5\n     dat', true],
])('changing %j to %j keeps the pins: %s', (before, after, expected) => {
  const { design, values } = createSourceDesign(hill, 'mine.red', PINNED);
  const { program } = assemble(hill, PINNED.replace(before, after));
  const genome = { program, design: { name: design.name, values } };
  expect(keepsPins(genome, hill, [design])).toBe(expected);
});

test('no child loses a pinned instruction', () => {
  const { design, values } = createSourceDesign(hill, 'mine.red', PINNED);
  const parent = { program: assemble(hill, PINNED).program, design: { name: design.name, values } };
  const [choices, random] = [[...PROGRAM_OPERATORS, ...operatorsOf(design)], new Random(1)];
  const children = Array.from({ length: 300 }, () => drawOperators(choices, random)).flatMap(
    (operators) => makeChild({ parent, operators }, { hill, designs: [design] }, random) ?? [],
  );
  expect(children.length).toBeGreaterThan(100);
  for (const { program } of children) expect(hill.files.list(program)).toContain('SPL.B #31, >32');
});

test('a pin of a number that the line lacks is an error at that line', () => {
  expect(() => createSourceDesign(hill, 'mine.red', 'jmp 0\ndat 1, 2 ; @pin 3')).toThrow(
    /mine\.red:2.*@pin names 3/,
  );
});
