import type { Program } from '../../../program/ast.ts';
import type { Game, MatchOptions, MatchResult, Simulator } from '../../contract/simulator.ts';
import { emptyStandings, recordResult, survivorPoints } from '../../parts/standings.ts';
import { operandValue } from '../cell.ts';
import {
  checkLength,
  checkWarriorCount,
  placeGame,
  placeMatch,
  setupWork,
} from '../engine/setup.ts';
import { wordNumber } from '../engine/words.ts';
import type { RedcodeRules } from '../rules.ts';
import { DEFAULT_POLICY, type Policy } from './compiler.ts';
import type { Fighter } from './core.ts';
import { Kernel } from './kernel.ts';
import { PlainDuels } from './plain-duels.ts';

export class KernelSimulator implements Simulator<Fighter> {
  readonly kernel: Kernel;
  readonly #plainDuels: PlainDuels;
  readonly #rules: RedcodeRules;

  constructor(rules: RedcodeRules, policy: Policy = DEFAULT_POLICY) {
    this.kernel = new Kernel(rules, policy);
    this.#plainDuels = new PlainDuels(rules, this.kernel);
    this.#rules = rules;
  }

  load({ instructions, start, attributes }: Program): Fighter {
    const { coreSize } = this.#rules;
    checkLength(this.#rules, instructions.length);
    const cells: number[] = [];
    let usesPspace = false;
    instructions.forEach(({ opcode, modifier, operands }, index) => {
      const word = wordNumber(opcode, modifier, operands[0].mode, operands[1].mode);
      const a = operandValue(operands[0], index, coreSize);
      const b = operandValue(operands[1], index, coreSize);
      this.kernel.core.append(cells, word, a, b);
      this.kernel.compiler.expect(word);
      usesPspace ||= opcode === 'LDP' || opcode === 'STP';
    });
    return { cells, start, pin: attributes?.pin, usesPspace };
  }

  playMatch(fighters: readonly Fighter[], match: MatchOptions): MatchResult {
    const { kernel } = this;
    const warriors = fighters.length;
    checkWarriorCount(this.#rules, warriors);
    const isSeeded = !match.shuffled && match.key === undefined;
    if ((match.everyPlacement || isSeeded) && this.#plainDuels.suit(fighters)) {
      return this.#plainDuels.playMatch(fighters, match);
    }
    const standings = emptyStandings(warriors);
    let [rounds, work] = [0, 0];
    kernel.startMatch(fighters);
    for (const placement of placeMatch(this.#rules, warriors, match)) {
      work += setupWork(this.#rules) + kernel.playRound(placement, match.seed + rounds++);
      for (let warrior = 0; warrior < warriors; warrior++) {
        recordResult(standings[warrior], kernel.survived(warrior) ? kernel.survivorCount : 0);
      }
    }
    return { standings, rounds, work };
  }

  playGame(fighters: readonly Fighter[], placement: number): Game {
    const { kernel } = this;
    const rules = this.#rules;
    checkWarriorCount(rules, fighters.length);
    if (this.#plainDuels.suit(fighters)) return this.#plainDuels.playGame(fighters, placement);
    kernel.startMatch(fighters);
    const executed = kernel.playRound(placeGame(rules, fighters.length, placement), placement, 0);
    return {
      points: kernel.survived(0) ? survivorPoints(fighters.length, kernel.survivorCount) : 0,
      endurance: kernel.lifetimes[0] / rules.maxCycles,
      work: setupWork(rules) + executed,
    };
  }
}
