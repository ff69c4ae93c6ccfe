import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encode } from '../../../src/machines/lame/encoding.ts';
import { lameHills } from '../../../src/machines/lame/hills.ts';
import { LameMachine } from '../../../src/machines/lame/library.ts';
import { textFile } from '../../../src/program/text.ts';
import {
  checkBomberBeatsSitter,
  checkEnginesAgree,
  checkFormats,
  toolsFor,
} from '../../support/small-hills.ts';

const [hill] = lameHills;
const tools = toolsFor(hill);
const { write } = tools;
/** A bar stands for a line break. */
const lines = (source) => source.replaceAll('|', '\n');
const assemble = (source) => tools.assemble(lines(source));
const run = (source, ...rest) => tools.run(lines(source), ...rest);
const survives = (source) => tools.points(lines(`${source}|end: JMP end`), 'JMP X') === 1;
const wordsOf = (source) => [...encode(assemble(source)).words];
const [MIN, MAX] = [-(2 ** 31), 2 ** 31 - 1];

/** Both engines must leave this in X. */
function expectX(source, x) {
  expect(run(`${source}|HLT`)).toMatchObject({ status: 'halted', state: { x } });
  expect(survives(`${source}|JEQ ${x}, X|JMP end|HLT`)).toBe(true);
}

describe('lame instructions', () => {
  it.each([
    ['NOP', 0],
    ['MOV S, [Y]', 42],
    ['MOV 9, Q2', 76, 9],
    ['INC Y', 110],
    ['DEC [7]', 250, 7],
    ['SUB Y, X', 401],
    ['MOD Y, X', 701],
    ['MOD X, 5', 780, 5],
    ['NOT [X]', 9003],
    ['JMP 3', 10_006, 3],
    ['JEQ 5, [Y]', 20_046, 5],
    ['JLE X, Y', 30_010],
    ['JGR X, Y', 40_010],
    ['JSR S', 50_002],
    ['RET', 60_000],
    ['HLT', 100_000],
    ['SEM', 200_000],
  ])('%s is %i', (line, ...words) => {
    expect(wordsOf(line)).toEqual(words);
  });

  it.each([
    ['ADD', 300, MAX, 1, MIN],
    ['SUB', 400, 7, 3, 4],
    ['MUL', 500, 123_456_789, 987_654_321, -67_153_019],
    ['DIV', 600, -7, 2, -4],
    ['DIV', 600, MIN, -1, MIN],
    ['MOD', 700, 7, 3, 1],
    ['MOD', 700, -7, 2, 1],
    ['MOD', 700, 7, -2, -1],
    ['MOD', 700, -6, 2, 0],
    ['EQL', 1000, 3, 3, 1],
    ['EQL', 1000, 3, 4, 0],
    ['LES', 2000, -1, 0, 1],
    ['LES', 2000, 0, 0, 0],
    ['GRT', 3000, 1, 0, 1],
    ['GRT', 3000, 0, 0, 0],
    ['BRL', 4000, 0, MAX, -2],
    ['BRR', 5000, 0, -7, -4],
    ['AND', 6000, 12, -6, 8],
    ['ORR', 7000, 12, 10, 14],
    ['XOR', 8000, 12, 10, 6],
    ['NOT', 9000, 0, 5, -6],
  ])('%s (%i) of X = %i and Y = %i pushes %i', (name, code, x, y, result) => {
    const line = ['BRL', 'BRR', 'NOT'].includes(name) ? `${name} Y` : `${name} Y, X`;
    expect(wordsOf(line)).toEqual([code + 1]);
    expectX(`MOV ${x}, X|MOV ${y}, Y|${line}|MOV S, X`, result);
  });

  it.each([
    ['moves through every location', 'MOV 7, S|MOV -3, X|MOV 62, Y|MOV S, [Y]|MOV [62], X', 7],
    ['stores at an argument', 'MOV 61, X|MOV X, [61]|INC [X]|INC [61]|MOV [X], X', 63],
    ['counts with wrapping', `MOV ${MIN}, X|DEC X|NOP`, MAX],
    ['ignores the read digit of INC', '.word 106, 109', 2],
    ['pops the read operand first', 'MOV 9, S|MOV 2, S|SUB S, S|MOV S, X', 7],
    ['takes an argument as first operand', 'MOV 2, X|SUB X, 9|MOV S, X', 7],
    ['goes on when a test holds', 'JEQ 0, X|INC X|JLE 2, X|INC X|JGR 1, X|INC X', 3],
    ['skips when a test fails', 'JEQ 1, X|INC X|JLE 0, X|INC X|JGR 0, X|INC X', 0],
    ['skips an argument too', 'JEQ 1, X|MOV 100, Y', 0],
    ['skips an invalid word as one cell', 'JEQ 1, X|.word 86|INC X', 1],
    ['jumps from the stack', 'MOV on, S|JMP S|INC X|on: INC X', 1],
    ['returns past the call', 'JMP main|twice: BRL X|MOV S, X|RET|main: INC X|JSR twice|INC X', 3],
    ['tells an empty stack', 'SEM|SEM|SUB S, S|MOV S, X', 1],
    ['loads at its origin', '.origin 50|here: MOV [here+1], X', 51],
  ])('%s', (_, source, x) => expectX(source, x));

  it.each([
    ['HLT', 'halted'],
    ['MOV S, X', 'empty stack'],
    ['MOV X, S|ADD S, S', 'empty stack'],
    ['RET', 'empty jump stack'],
    ['DIV X, Y', 'division by zero'],
    ['MOD X, Y', 'division by zero'],
    ...[-1, 7, 80, 56, 90, 120, 180, 360, 386, 800, 1100, 9060, 10_100, 70_000, 300_000].map(
      (word) => [`.word ${word}`, 'invalid instruction'],
    ),
  ])('%s stops the machine: %s', (source, status) => {
    expect(run(source)).toMatchObject({ status, reachedLimit: false });
    expect(survives(source)).toBe(false);
  });

  it('runs the third example of the spec: it skips unless [Y] is the argument', () => {
    const source = (argument) => `MOV cell, Y|.word 20046, ${argument}|INC X|cell: .word 11`;
    expectX(source(11), 1);
    expectX(source(12), 0);
  });
});

describe('lame alone', () => {
  it.each([
    ['MOV [65536], X', 65_536],
    ['MOV X, [-3]', -3],
    ['JMP -1', -1],
  ])('%s is out of range', (source, address) => {
    expect(run(source, 9, () => {}).status).toBe(`address ${address} is out of range`);
  });

  it('crashes on a write to cell -1 or -2', () => {
    expect(run('MOV X, [-1]').status).toBe('cell -1 is read-only');
    expect(run('INC [-2]').status).toBe('cell -2 is read-only');
  });

  it('has deep stacks and room for long programs', () => {
    expect(run(`${'MOV X, S|'.repeat(300)}HLT`, 999).state.stack).toHaveLength(300);
  });

  it('traces each step up to the limit', () => {
    const trace = [];
    const result = run('top: ADD 4, X|JMP top', 2, (line) => trace.push(line.replace(/ +/g, ' ')));
    expect(result).toMatchObject({ reachedLimit: true, steps: 2 });
    expect(trace).toEqual(['0 ADD 4, X X=0 Y=0 depth=1 top=4', '2 JMP 0 X=0 Y=0 depth=1 top=4']);
  });

  it('serves a peripheral through external memory and interrupts', () => {
    const output = [];
    const onExternalWrite = (...store) => output.push(store);
    const machine = new LameMachine({ memorySize: 40, externalStart: 30, onExternalWrite });
    const program = assemble(`MOV [-1], X|MOV [-2], Y|MOV echo, Q2|MOV quit, Q1|wait: JMP wait
      echo: MOV [Y], S|MOV S, [29]|INC [Y]|RET|quit: HLT`);
    machine.loadObjectFile({ name: 'a.lobj', bytes: write(program, '.lobj') });
    machine.run(10);
    machine.external[0] = 5;
    machine.interrupt(2);
    expect(machine).toMatchObject({ x: 40, y: 30, jumpStack: [8], pc: 10 });
    machine.run(10);
    expect([output, machine.pc, machine.jumpStack]).toEqual([[[30, 6]], 8, []]);
    machine.interrupt(1);
    expect(machine.run(10)).toBe('halted');
  });

  it('refuses a memory that cannot be', () => {
    expect(() => new LameMachine({ memorySize: 0 })).toThrow('memorySize must be');
    expect(() => run('.origin 65536|HLT')).toThrow('test.lame: the program needs 65537 cells');
  });
});

describe('lame files', () => {
  checkFormats(hill);

  it('keeps any object file through the disassembler and the assembler', async () => {
    const code = fc.constantFrom(0, 100, 300, 9000, 10_000, 20_000, 60_000, 200_000);
    const word = fc.oneof(
      fc.integer(),
      fc.tuple(code, fc.nat(99)).map(([a, b]) => a + b),
    );
    await fc.assert(
      fc.property(fc.nat(40), fc.array(word, { minLength: 1 }), (origin, words) => {
        const file = textFile('a.lobj', `${[origin, ...words].join('\n')}\n`);
        const text = new TextDecoder().decode(write(hill.files.read(file).program, '.lame'));
        expect(write(assemble(text), '.lobj')).toEqual(file.bytes);
      }),
      { numRuns: 300 },
    );
  });

  it('recovers labels from an object file, and names a bad word', () => {
    const read = (text) => hill.files.read(textFile('a.lobj', text)).program;
    expect(read('4 6 ~4 150 5 10006 4')).toEqual(
      assemble('.origin 4|top: MOV -4, X|INC [top+1]|JMP top'),
    );
    expect(() => read('0\n1\n2.5')).toThrow('a.lobj:3:2: expected a number, found ".5"');
  });

  it.each([
    ['MOV X, 5', '1:8: MOV takes one of X, Y, S, [X], [Y], [number], Q1, Q2 here, not number'],
    ['MOV 1, [2]', '1:5: only one operand may hold a number or a label'],
    ['INC S', '1:5: INC takes one of X, Y, [X], [Y], [number] here, not S'],
    ['JMP [S]', 'not [S]'],
    ['ADD X, Q1', 'not Q1'],
  ])('refuses %s', (source, message) => {
    expect(() => assemble(source)).toThrow(message);
  });
});

describe('lame in the arena', () => {
  checkEnginesAgree(hill.withSettings({ coreSize: 64, maxLength: 20, cycles: 150 }));
  checkBomberBeatsSitter(hill, 'sweeper');

  it.each([
    ['stack', 'MOV X, S'],
    ['jump stack', 'JSR on|on: NOP'],
  ])('holds 256 items on the %s', (_, push) => {
    const source = (count) => `top: ${push}|INC X|JLE ${count}, X|JMP top`;
    expect([survives(source(256)), survives(source(257))]).toEqual([true, false]);
  });

  it('wraps addresses, and gives the size of the ring in cells -1 and -2', () => {
    expect(survives('MOV [1025], X|JEQ 1025, X|JMP end|HLT')).toBe(true);
    expect(survives('MOV 1024, X|JEQ [-1], X|JEQ X, [-2]|JMP end|HLT')).toBe(true);
    expect(survives('MOV X, [-1]|JEQ X, [1023]|JMP end|HLT')).toBe(true);
  });
});
