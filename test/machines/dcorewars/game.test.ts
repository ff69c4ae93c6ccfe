import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dcorewarsHills } from '../../../src/machines/dcorewars/hills.ts';
import { dealGame } from '../../../src/machines/dcorewars/placement.ts';
import { checkBomberBeatsSitter, checkEnginesAgree, toolsFor } from '../../support/small-hills.ts';

const [hill] = dcorewarsHills;
const small = hill.withSettings({ coreSize: 48, cycles: 300, maxProcesses: 5 });
const { assemble, points } = toolsFor(small);

/** Claims every cell, and changes none. */
const CLAIMER = 'top: lw $2 0($1) sw $2 0($1) addi $1 $1 1 slti $3 $1 48 bgtz $3 top j 0';

describe('the dcorewars game', () => {
  checkEnginesAgree(small);
  checkBomberBeatsSitter(hill, 'bomber');

  it('kills a process on a cell that another player owns', () => {
    const round = small.startRound([CLAIMER, 'j 0'].map(assemble), { rounds: 1, seed: 3 }, 0);
    const [[target]] = [round.processes(1)];
    while (!round.finished) round.step();
    expect(round.cycle).toBe(5 * target + 2);
    expect([round.survivors(), round.lastWriter[target]]).toEqual([[0], 0]);
    expect(round.dump().core[target]).toBe('j 0');
  });

  it('gives the round to the living player with most cells', () => {
    expect(points('j 0 hlt', 'j 0')).toBe(3);
    expect(points('j 0', 'j 0')).toBe(1);
    expect(points('j 0', 'j 0 hlt')).toBe(0);
    expect(points('j 0', 'hlt hlt hlt')).toBe(3);
    expect(points('j 0 hlt', 'j 0', 'j 0 hlt', 'hlt hlt hlt')).toBe(7);
  });

  it('ranks a loser on cells above one that died', () => {
    const simulator = small.createSimulator();
    const endurance = (source) =>
      simulator.playGame(
        [source, 'j 0 hlt hlt hlt'].map((each) => simulator.load(assemble(each))),
        1,
      ).endurance;
    expect(['hlt', 'close close close', 'j 0', 'j 0 hlt'].map(endurance)).toEqual([
      0, 0.005, 0.625, 0.75,
    ]);
  });

  it('keeps the same queues on both engines as processes come and go', () => {
    // Each process forks, waits a random while, and then dies or starts again by its id.
    const breeder = assemble(`mfpc $5 frk $5 addi $1 $0 1 syscall andi $3 $1 3
      wait: addi $3 $3 -1 bgez $3 wait
      andi $4 $1 4 beq $4 $0 stop addi $1 $0 4 syscall slti $1 $1 20 blez $1 stop jr $5 stop: hlt`);
    const mortal = assemble(`mfpc $5 addi $1 $0 1 syscall andi $1 $1 48 beq $1 $0 stop
      frk $5 andi $1 $1 16 beq $1 $0 stop jr $5 stop: hlt`);
    const simulator = small.createSimulator();
    const setupWork = new Set();
    for (let seed = 0; seed < 100; seed++) {
      const match = { rounds: 1, seed };
      const round = small.startRound([breeder, mortal], match, 0);
      while (!round.finished) round.step();
      const { work } = simulator.playMatch(
        [simulator.load(breeder), simulator.load(mortal)],
        match,
      );
      setupWork.add(work - round.passes[0] - round.passes[1]);
    }
    expect(setupWork.size).toBe(1);
  });

  it('places programs inside memory and apart', async () => {
    const lengths = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 5 });
    await fc.assert(
      fc.property(lengths, fc.nat(9), fc.nat(), (sizes, free, placement) => {
        const coreSize = sizes.reduce((sum, size) => sum + size, free);
        const codes = sizes.map((size) => new Int32Array(size));
        const cells = dealGame(coreSize, codes, placement).positions.flatMap((position, player) =>
          [...codes[player].keys()].map((index) => position + index),
        );
        const inside = cells.filter((cell) => cell >= 0 && cell < coreSize);
        expect(new Set(inside).size).toBe(coreSize - free);
      }),
    );
    expect(() => points('hlt '.repeat(25), 'hlt '.repeat(25))).toThrow('do not fit in 48');
  });
});
