import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encode } from '../../../src/machines/dcorewars/encoding.ts';
import { dcorewarsHills } from '../../../src/machines/dcorewars/hills.ts';
import { DCoreWarsMachine } from '../../../src/machines/dcorewars/library.ts';
import { highProduct } from '../../../src/machines/dcorewars/process.ts';
import { toolsFor } from '../../support/small-hills.ts';

const hill = dcorewarsHills[0].withSettings({ cycles: 200 });
const { assemble, run, points, write } = toolsFor(hill);
const MIN = -(2 ** 31);

function afterRunning(source, registers) {
  const words = encode(assemble(source));
  const machine = new DCoreWarsMachine();
  machine.load(words);
  const [process] = machine.processes;
  Object.assign(process.registers, registers);
  const death = machine.run(words.length);
  return { process, death };
}

const setRegister = ([register, value]) =>
  `ori $${register} $0 ${value >>> 16} sll $${register} $${register} 16
   ori $${register} $${register} ${value & 0xffff}`;
const setRegisters = (registers) => Object.entries(registers).map(setRegister).join('\n');
const survivesDuel = (source) => points(`${source}\nrest: j rest`, 'j 0') > 0;

/** Both engines must leave this value in the register. */
function expectResult(source, registers, register, value) {
  expect(afterRunning(source, registers).process.registers[register]).toBe(value);
  const check = `${setRegister([31, value])} beq $31 $${register} rest hlt`;
  expect(survivesDuel(`${setRegisters(registers)} ${source} ${check}`)).toBe(true);
}

function expectDeath(source, registers, death) {
  expect(afterRunning(source, registers).death).toBe(death);
  expect(survivesDuel(`${setRegisters(registers)} ${source}`)).toBe(false);
}

describe('branches', () => {
  const registers = { 2: -100, 3: 100 };
  it.each([
    ['beq $0 $0 32767', 32_767],
    ['beq $3 $3 -32768', -32_768],
    ['beq $2 $3 -32768', 1],
    ['j 33554431', 33_554_431],
    ['j -33554432', -33_554_432],
    ['jr $3', 100],
    ['jr $2', -100],
  ])('%s moves the PC from 0 to %i', (line, pc) => {
    expect(afterRunning(line, registers).process.pc).toBe(pc);
  });

  it.each([
    ['bltz', '$2'],
    ['blez', '$2 $0'],
    ['bgtz', '$3'],
    ['bgez', '$0 $3'],
    ['beq $3', '$3'],
    ['bne $3', '$2 $0'],
  ])('%s is taken for %s', (branch, taken) => {
    for (const register of ['$2', '$0', '$3']) {
      const source = `${branch} ${register} 2 addi $4 $0 1 close`;
      expectResult(source, registers, 4, taken.includes(register) ? 0 : 1);
    }
  });

  it('gives mfpc its own address', () => {
    expectResult('mfpc $1 close mfpc $2 sub $4 $2 $1', {}, 4, 2);
    expect(run('close mfpc $1').state.registers[1]).toBe(1);
    expect(survivesDuel('mfpc $1 addi $1 $1 rest jr $1 hlt')).toBe(true);
  });
});

describe('arithmetic', () => {
  const registers = { 1: 50, 2: -100, 3: 100, 13: 13, 9: 65_536, 10: 65_536, 11: MIN, 12: -1 };
  it.each([
    ['add $4 $1 $2', -50],
    ['add $4 $1 $3', 150],
    ['addu $4 $11 $12', 2 ** 31 - 1],
    ['addi $4 $1 -51', -1],
    ['addiu $4 $3 32767', 32_867],
    ['addiu $4 $2 -32768', -32_868],
    ['sub $4 $1 $2', 150],
    ['sub $4 $1 $3', -50],
    ['subu $4 $0 $11', MIN],
    ['add $0 $1 $1 add $4 $0 $0', 0],
  ])('%s gives %i', (line, value) => expectResult(line, registers, 4, value));

  it.each([
    ['mult $1 $3', 0, 5000],
    ['mult $9 $10', 1, 0],
    ['mult $1 $2', -1, -5000],
    ['divu $1 $13', 11, 3],
    ['divu $13 $1', 13, 0],
    ['divu $2 $13', -9, -7],
    ['divu $11 $12', 0, MIN],
    ['mult $1 $2 divu $1 $0', 0, 0],
  ])('%s gives HI = %i and LO = %i', (line, hi, lo) => {
    expectResult(`${line} mfhi $4`, registers, 4, hi);
    expectResult(`${line} mflo $4`, registers, 4, lo);
  });

  it('multiplies exactly', async () => {
    await fc.assert(
      fc.property(fc.integer(), fc.integer(), (a, b) => {
        expect(highProduct(a, b)).toBe(Number((BigInt(a) * BigInt(b)) >> 32n));
      }),
      { numRuns: 2000 },
    );
  });
});

describe('logic', () => {
  it.each([
    ['and $3 $1 $2', 4632],
    ['andi $3 $1 65535', 12_828],
    ['or $3 $1 $2', 15_996],
    ['ori $3 $1 65535', 65_535],
    ['xor $3 $1 $2', 11_364],
    ['xori $3 $1 65535', 52_707],
    ['nor $3 $1 $2', -15_997],
    ['nor $3 $0 $0 andi $3 $3 32768', 32_768],
  ])('%s gives %i', (line, value) => expectResult(line, { 1: 12_828, 2: 7800 }, 3, value));
});

describe('shifts', () => {
  const registers = { 1: 2, 2: 256, 3: MIN, 5: -1, 6: 1, 7: 32 };
  it.each([
    ['sll $4 $1 1', 4],
    ['sll $4 $1 2', 8],
    ['sll $4 $1 30', MIN],
    ['sll $4 $1 31', 0],
    ['sll $4 $1 0', 2],
    ['sllv $4 $1 $6', 4],
    ['sra $4 $3 30', -2],
    ['srl $4 $3 30', 2],
    ['srlv $4 $2 $6', 128],
    ['srlv $4 $3 $6', 2 ** 30],
    ['srav $4 $3 $6', -(2 ** 30)],
  ])('%s gives %i', (line, value) => expectResult(line, registers, 4, value));

  it.each(['sllv', 'srlv', 'srav'])('%s kills outside 0..31', (name) => {
    expectDeath(`${name} $4 $1 $5`, registers, 'a shift by -1 is out of range');
    expectDeath(`${name} $4 $1 $7`, registers, 'a shift by 32 is out of range');
  });
});

describe('comparisons', () => {
  it.each([
    ['slt $1 $0 $0', 0],
    ['slt $1 $0 $2', 0],
    ['sltu $1 $0 $3', 1],
    ['sltu $1 $2 $3', 1],
    ['slti $1 $2 -32768', 0],
    ['sltiu $1 $2 32767', 1],
  ])('%s gives %i', (line, value) => expectResult(line, { 1: 7, 2: -100, 3: 100 }, 1, value));
});

describe('memory and the host', () => {
  it.each([
    ['lw $1 8191($0)', 13],
    ['sw $2 8100($2) lw $1 8109($0)', 9],
    ['open $1', 0],
    ['close', 7],
  ])('%s gives %i', (line, value) => expectResult(line, { 1: 7, 2: 9 }, 1, value));

  it.each([
    ['hlt', 'halted'],
    ['syscall', 'halted'],
    ['addi $1 $0 11 syscall', 'unknown system call 11'],
    ['lw $1 -1($0)', 'address -1 is out of range'],
    ['sw $1 8192($0)', 'address 8192 is out of range'],
    ['rsw $1 $2', 'rsw has no connection'],
    ['rfrk $1', 'rfrk has no connection'],
    ['.word 1', 'invalid instruction'],
    ['.word 0x04020001', 'invalid instruction'],
    ['.word -1', 'invalid instruction'],
  ])('%s kills: %s', (line, death) => expectDeath(line, {}, death));

  it('ignores unused fields', () => expectResult('.word 0x004217e0', { 2: 9 }, 2, 18));

  it.each([
    [2, 8192],
    [3, 1],
    [4, 0],
    [5, 0],
    [9, 0],
    [10, 0],
  ])('answers call %i with %i', (call, answer) => expectResult('syscall', { 1: call }, 1, answer));

  it.each([
    [6, 0, 2],
    [7, 0, 2],
    [8, 0, 8],
    [8, 1, 1],
    [8, 2, 0],
  ])('answers call %i on %i with %i in a duel', (call, argument, answer) => {
    const ask = `addi $1 $0 ${call} addi $2 $0 ${argument} syscall`;
    expect(survivesDuel(`${ask} addi $3 $0 ${answer} beq $1 $3 rest hlt hlt`)).toBe(true);
  });

  it('draws random numbers from the seed, and passes unknown calls to the host', () => {
    const onSystemCall = (call, argument) => call + argument;
    const machine = new DCoreWarsMachine({ seed: 2, onSystemCall });
    const program = assemble('addi $1 $0 1 syscall add $2 $1 $0 addi $1 $0 20 syscall');
    machine.loadImageFile({ name: 'a.dcb', bytes: write(program, '.dcb') }, 50);
    const [process] = machine.processes;
    expect(machine.run(99)).toBe('halted');
    expect([process.pc, process.registers[1], process.registers[2]]).toEqual([55, 33_634, 33_614]);
  });

  it('queues a child behind its parent, with clear registers and the next id', () => {
    const trace = [];
    const source = 'addi $2 $0 child frk $2 hlt child: addi $1 $0 4 syscall j -9';
    const result = run(source, 99, (line) => trace.push(line.replace(/ +/g, ' ')));
    expect(result).toMatchObject({ status: 'address -4 is out of range', steps: 7 });
    expect(trace.map((line) => line.replace(' hi=0 lo=0', ''))).toEqual([
      '[0] 0 addi $2, $0, 3 $2=3',
      '[0] 1 frk $2 $2=3',
      '[0] 2 hlt $2=3',
      '[1] 3 addi $1, $0, 4 $1=4',
      '[1] 4 syscall $1=1',
      '[1] 5 j -9 $1=1',
      '[1] -4 (no cell) $1=1',
    ]);
  });

  it('forks no further than the limit', () => {
    expect(run('top: frk $0 j top', 999).state.processes).toHaveLength(64);
  });
});
