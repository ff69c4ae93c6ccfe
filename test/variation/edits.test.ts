import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { referenceOperand } from '../../src/program/ast.ts';
import { duplicate, graft, reorder, splice } from '../../src/variation/edits.ts';

/** Each instruction has an opcode of its own, so it can be found again wherever it goes. */
const programOf = (targets, start = 0) => ({
  start,
  instructions: targets.map((target, at) => ({
    opcode: `op${at}`,
    modifier: '',
    operands: [referenceOperand('$', target % targets.length)],
  })),
});
const pointers = ({ instructions }) =>
  instructions.map(
    ({ opcode, operands }) => `${opcode}>${instructions[operands[0].target].opcode}`,
  );
const programs = fc
  .array(fc.nat(), { minLength: 2, maxLength: 12 })
  .map((targets) => programOf(targets));

test('an insertion moves no pointer and not the entry point', async () => {
  await fc.assert(
    fc.property(programs, fc.nat(), (program, place) => {
      const at = place % (program.instructions.length + 1);
      const added = { opcode: 'new', modifier: '', operands: [referenceOperand('$', at)] };
      const child = splice(program, at, 0, [added]);
      expect(pointers(child)).toEqual(pointers(program).toSpliced(at, 0, 'new>new'));
      expect(child.instructions[child.start].opcode).toBe('op0');
    }),
  );
});

test('a reordering moves no pointer', async () => {
  await fc.assert(
    fc.property(programs, (program) => {
      const order = [...program.instructions.keys()].reverse();
      expect(pointers(reorder(program, order))).toEqual(pointers(program).reverse());
    }),
  );
});

test('what pointed at a deleted instruction points at the next', () => {
  expect(pointers(splice(programOf([1, 3, 0, 3]), 1, 1, []))).toEqual([
    'op0>op2',
    'op2>op0',
    'op3>op3',
  ]);
});

test('a duplicate loops within itself and still points at the same data', () => {
  const child = duplicate(programOf([2, 0, 2]), 2, 0, 2);
  expect(child.instructions.map(({ operands }) => operands[0].target)).toEqual([4, 0, 4, 2, 4]);
});

test('a graft keeps its distances, also those that now lead outside', () => {
  const child = graft(programOf([0, 1]), 0, 1, {
    program: programOf([0, 0, 0, 0]),
    from: 3,
    to: 4,
  });
  expect(child.instructions[0].operands[0]).toEqual(referenceOperand('$', 0, -3));
});
