import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { assemble, getHill } from '../../src/index.ts';
import { IdiomModel } from '../../src/variation/idioms/model.ts';
import { makeChild, PROGRAM_OPERATORS } from '../../src/variation/operators.ts';

const hill = getHill('94nop');
const programOf = (source) => assemble(hill, source).program;
const parent = programOf('a add #1004, b\nb mov 2030, @3050\nspl 507, <610\njmp a, 999');
const mate = programOf('mul 11, 12\ndiv 13, 14');
const corpus = ['a', 'b', 'c'].map((authorKey) => ({ authorKey, program: mate }));
const idioms = new IdiomModel(hill.instructionSet, corpus);
const opcodes = ({ instructions }) => instructions.map(({ opcode }) => opcode);
const operands = ({ instructions }) => instructions.flatMap((each) => each.operands);
const differs = (a, b) => JSON.stringify(a) !== JSON.stringify(b);
const changed = (parts, child) =>
  parts(child).filter((each, at) => differs(each, parts(parent)[at]));
const lines = ({ instructions }) => instructions;
const modes = (program) => operands(program).map(({ mode }) => mode);
const modifiers = (program) => lines(program).map(({ modifier }) => modifier);
const growth = (child) => lines(child).length - lines(parent).length;
const keeps = (child, ...parts) => parts.every((part) => !differs(part(child), part(parent)));
const hasAtMost = (count, parts, child) =>
  growth(child) === 0 && changed(parts, child).length <= count;
const stepsOf = (child) =>
  operands(child).map((each, at) => {
    const old = operands(parent)[at];
    const step = Math.abs((each.value ?? each.offset) - (old.value ?? old.offset));
    return Math.min(step, 8000 - step);
  });

/** What holds of every child of each operator. */
const PROMISES = {
  opcode: (child) => hasAtMost(1, lines, child) && keeps(child, operands),
  modifier: (child) => changed(modifiers, child).length === 1 && keeps(child, opcodes, operands),
  mode: (child) => changed(modes, child).length === 1 && stepsOf(child).every((step) => step === 0),
  number: (child) => hasAtMost(1, operands, child) && keeps(child, opcodes, modes),
  operand: (child) => hasAtMost(1, operands, child) && keeps(child, opcodes),
  nudge: (child) => changed(operands, child).length === 1 && Math.max(...stepsOf(child)) < 90,
  constant: (child) => hasAtMost(2, operands, child) && keeps(child, opcodes, modes),
  idiom: (child) => growth(child) >= -2 && growth(child) <= 4,
  shift: (child) => hasAtMost(3, operands, child) && keeps(child, opcodes, modes),
  align: (child) => hasAtMost(1, operands, child) && keeps(child, opcodes, modes),
  replace: (child) => hasAtMost(1, lines, child),
  insert: (child) => growth(child) === 1,
  delete: (child) => growth(child) < 0 && lines(child).length > 0,
  swap: (child) =>
    changed(opcodes, child).length === 2 && !differs(opcodes(child).sort(), opcodes(parent).sort()),
  copy: (child) => growth(child) > 0 && new Set(opcodes(child)).size === 4,
  start: (child) => keeps(child, lines),
  crossover: (child) => opcodes(child).some((opcode) => opcodes(mate).includes(opcode)),
  join: (child) =>
    opcodes(child).join() === ['SPL', ...opcodes(parent), ...opcodes(mate)].join() &&
    child.start === 0 &&
    operands(child)[0].target === 5,
};

test.each(PROGRAM_OPERATORS)('$name changes what it names, and nothing else', async ({ name }) => {
  const before = structuredClone(parent);
  const parentage = { parent: { program: parent }, mate: { program: mate }, operators: [name] };
  let changes = 0;
  await fc.assert(
    fc.property(fc.nat(), (seed) => {
      const child = makeChild(parentage, { hill, idioms }, new Random(seed))?.program;
      expect(makeChild(parentage, { hill, idioms }, new Random(seed))?.program).toEqual(child);
      if (!child) return;
      expect(child).toSatisfy(PROMISES[name]);
      if (differs(child, parent)) changes++;
    }),
  );
  expect(changes).toBeGreaterThan(40);
  expect(parent).toEqual(before);
});
