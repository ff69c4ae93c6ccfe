import { describe, expect, it } from 'vitest';
import { startRound } from '../../../../src/machines/redcode/engine/index.ts';
import { redcodeRules } from '../../../../src/machines/redcode/rules.ts';
import { coresAfter, programOf } from '../../../support/redcode-cases.ts';

const SMALL = { coreSize: 100, maxLength: 10 };
const match = { rounds: 1, seed: 1 };

function alone(source, changes = {}) {
  const rules = redcodeRules({ ...SMALL, ...changes });
  return { rules, programs: [programOf(source.split(' | '), rules.coreSize)], match };
}

/** Holds for the interpreter, the generic handler and the word's own handler. */
function expectCells(source, cells, { cycles = 1, ...changes } = {}) {
  for (const core of coresAfter(cycles, alone(source, changes))) expect(core).toMatchObject(cells);
}

function queueAfter(source, { cycles = 1, ...changes } = {}) {
  const { rules, programs } = alone(source, changes);
  const round = startRound(rules, programs, match, 0);
  while (round.cycle < cycles) round.step();
  return round.processes(0);
}

describe('what is written', () => {
  it.each([
    ['MOV.A', 'DAT.F $7, $40'],
    ['MOV.B', 'DAT.F $30, $9'],
    ['MOV.AB', 'DAT.F $30, $7'],
    ['MOV.BA', 'DAT.F $9, $40'],
    ['MOV.F', 'DAT.F $7, $9'],
    ['MOV.X', 'DAT.F $9, $7'],
    ['MOV.I', 'JMP.B #7, <9'],
    ['ADD.I', 'DAT.F $37, $49'],
    ['SUB.X', 'DAT.F $21, $33'],
    ['MUL.F', 'DAT.F $10, $60'],
    ['DIV.F', 'DAT.F $4, $4'],
    ['MOD.F', 'DAT.F $2, $4'],
    ['DJN.BA', 'DAT.F $29, $40'],
    ['DJN.X', 'DAT.F $29, $39'],
  ])('%s leaves %s', (operation, result) => {
    expectCells(`${operation} $1, $2 | JMP.B #7, <9 | DAT.F $30, $40`, { 2: result });
  });

  it('wraps a difference below zero', () => {
    expectCells('SUB.AB #3, #1', { 0: 'SUB.AB #3, #98' });
  });

  it('multiplies exactly past 32 bits', () => {
    expectCells('MUL.AB #99999, #99997', { 0: 'MUL.AB #99999, #3' }, { coreSize: 100_000 });
  });

  it('writes the valid half of a division by zero, and dies', () => {
    const source = 'DIV.F $1, $2 | DAT.F $0, $5 | DAT.F $30, $40';
    expectCells(source, { 2: 'DAT.F $30, $8' });
    expect(queueAfter(source)).toEqual([]);
  });

  it('stores and loads p-space, whose cell 0 starts at -1', () => {
    const source = 'STP.AB #42, #13 | LDP.AB #3, $2 | LDP.A #0, $1 | DAT.F $0, $0';
    expectCells(source, { 3: 'DAT.F $99, $42' }, { cycles: 3 });
  });
});

describe('addressing', () => {
  it.each([
    ['#', { 0: 'MOV.A #50, #1' }],
    ['$', { 1: 'DAT.F $50, $20' }],
    ['*', { 1: 'DAT.F $10, $20', 11: 'DAT.F $50, $0' }],
    ['@', { 1: 'DAT.F $10, $20', 21: 'DAT.F $50, $0' }],
    ['{', { 1: 'DAT.F $9, $20', 10: 'DAT.F $50, $0' }],
    ['<', { 1: 'DAT.F $10, $19', 20: 'DAT.F $50, $0' }],
    ['}', { 1: 'DAT.F $11, $20', 11: 'DAT.F $50, $0' }],
    ['>', { 1: 'DAT.F $10, $21', 21: 'DAT.F $50, $0' }],
  ])('follows mode %s', (mode, cells) => {
    expectCells(`MOV.A #50, ${mode}1 | DAT.F $10, $20`, cells);
  });

  it('copies a cell after its decrement and before its increment', () => {
    expectCells('MOV.I <1, $5 | NOP.F $0, $1', { 5: 'NOP.F $0, $0' });
    expectCells('MOV.I >1, $5 | NOP.F $0, $0', { 1: 'NOP.F $0, $1', 5: 'NOP.F $0, $0' });
  });

  it("lets an immediate B operand see the A operand's side effect, but not a direct one", () => {
    expectCells('ADD.B >0, #0', { 0: 'ADD.B >0, #1' });
    expectCells('MOV.AB <0, $2 | DAT.F $7, $0', { 0: 'MOV.AB <0, $1', 2: 'DAT.F $0, $7' });
  });

  it('steps the pointers of an instruction that ignores its operands', () => {
    expectCells('DAT.F }1, <1', { 1: 'DAT.F $1, $99' });
  });

  it('folds writes and stepping pointers by the write limit, and reads by the read limit', () => {
    expectCells('MOV.AB #5, $18', { 98: 'DAT.F $0, $5' }, { writeLimit: 20 });
    expectCells('NOP.F >23, $0', { 3: 'DAT.F $0, $1' }, { writeLimit: 20 });
    expectCells('MOV.I $11, $30 | NOP.F $1, $2', { 30: 'NOP.F $1, $2' }, { readLimit: 10 });
  });
});

describe('where the process goes', () => {
  it.each([
    ['DAT.F $0, $0', []],
    ['NOP.F $5, $5', [1]],
    ['JMP.B $-1, $0', [99]],
    ['SPL.B $5, $0', [1, 5]],
    ['JMZ.B $5, #0', [5]],
    ['JMZ.F $5, #0', [1]],
    ['JMN.B $5, #0', [1]],
    ['JMN.F $5, #0', [5]],
    ['DJN.B $5, #1', [1]],
    ['DJN.B $5, #0', [5]],
    ['DJN.F $5, #1', [5]],
    ['SLT.AB #3, #4', [2]],
    ['SLT.AB #-1, #4', [1]],
    ['SEQ.AB #3, #3', [2]],
    ['CMP.AB #3, #4', [1]],
    ['SNE.AB #3, #4', [2]],
    ['SEQ.F $1, $2 | CMP.I $1, $2 | SEQ.I $1, $2', [2]],
    ['SEQ.I $1, $2 | CMP.I $1, $2 | SEQ.I $1, $2', [1]],
    ['MOD.AB #0, #4', []],
  ])('%s queues %j', (source, queue) => {
    expect(queueAfter(source)).toEqual(queue);
  });

  it('drops the new process when the queue is full', () => {
    expect(queueAfter('SPL.B $5, $0', { maxProcesses: 1 })).toEqual([1]);
  });
});
