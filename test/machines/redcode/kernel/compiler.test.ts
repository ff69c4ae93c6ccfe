import { expect, it } from 'vitest';
import { parseCell } from '../../../../src/machines/redcode/cell.ts';
import { numberOf } from '../../../../src/machines/redcode/engine/words.ts';
import { GENERIC_HANDLER } from '../../../../src/machines/redcode/kernel/layout.ts';
import { KernelSimulator } from '../../../../src/machines/redcode/kernel/simulator.ts';
import { redcodeRules } from '../../../../src/machines/redcode/rules.ts';
import { playPrograms, programOf } from '../../../support/redcode-cases.ts';

const rules = redcodeRules({ coreSize: 80, maxLength: 5, maxCycles: 100 });
const [JUMPER, TESTER, OTHER_TESTER] = ['JMP.B $0, $0', 'JMZ.B $0, $0', 'JMN.B $0, #1'];

function bench(policy) {
  const simulator = new KernelSimulator(rules, {
    reviewEvery: 10_000,
    handlerPrice: 10_000,
    firstHandlerPrice: 0,
    ...policy,
  });
  const play = (lines, rounds) =>
    playPrograms(
      simulator,
      lines.map((line) => programOf([line], rules.coreSize)),
      { rounds, seed: 1 },
    );
  const isCompiled = (line) =>
    simulator.kernel.compiler.handlers[numberOf(parseCell(line, rules.coreSize))] !==
    GENERIC_HANDLER;
  return { simulator, play, isCompiled };
}

it('compiles nothing for a short match, and then all that was loaded', () => {
  const { simulator, play, isCompiled } = bench({ maxHandlers: 10 });
  simulator.load(programOf([TESTER], rules.coreSize));
  play([JUMPER, JUMPER], 10);
  expect(isCompiled(JUMPER)).toBe(false);
  play([JUMPER, JUMPER], 50);
  expect([JUMPER, TESTER, OTHER_TESTER].map(isCompiled)).toEqual([true, true, false]);
});

it('delays the first compilation until the generic handler has cost as much', () => {
  const { play, isCompiled } = bench({ maxHandlers: 10, firstHandlerPrice: 20_000 });
  play([JUMPER, TESTER], 150);
  expect(isCompiled(JUMPER)).toBe(false);
  play([JUMPER, TESTER], 150);
  expect(isCompiled(JUMPER)).toBe(true);
});

it('compiles a new word only once it has cost as much as compiling', () => {
  const { play, isCompiled } = bench({ maxHandlers: 10 });
  play([JUMPER, JUMPER], 60);
  play([JUMPER, TESTER], 100);
  expect(isCompiled(TESTER)).toBe(false);
  play([JUMPER, TESTER], 400);
  expect(isCompiled(TESTER)).toBe(true);
});

it('makes room by dropping the word that has gone cold, not the one that is still hot', () => {
  const { play, isCompiled } = bench({ maxHandlers: 2 });
  play([JUMPER, TESTER], 1000);
  play([JUMPER, OTHER_TESTER], 5000);
  expect([JUMPER, TESTER, OTHER_TESTER].map(isCompiled)).toEqual([true, false, true]);
});

it('gives one handler to words that behave alike', () => {
  const { play, isCompiled } = bench({ maxHandlers: 1 });
  play([JUMPER, JUMPER], 60);
  expect(['JMP.X $0, @0', 'JMP.B $0, <0'].map(isCompiled)).toEqual([true, false]);
});
