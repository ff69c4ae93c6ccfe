import { Random } from '../battle/random.ts';
import type { Hill } from '../machines/contract/hill.ts';
import type { Program } from '../program/ast.ts';
import { checkOptionNames, checkProgram } from '../program/validation.ts';
import { drawProgram } from '../variation/draw.ts';
import { makeChild, PROGRAM_OPERATORS } from '../variation/operators.ts';
import { drawOperators } from './operator-choice.ts';
import { selectByRank } from './selection.ts';

export interface BreederOptions {
  readonly seed: number;
  /** How many of the fittest are kept as parents: 32 by default. */
  readonly population?: number;
}

export interface Judged {
  readonly program: Program;
  readonly fitness: number;
}

/** The search's operators, for a caller who judges the programs: ask for one, and tell its worth. */
export class Breeder {
  readonly #hill: Hill;
  readonly #random: Random;
  readonly #capacity: number;
  readonly #operators = PROGRAM_OPERATORS.filter(({ name }) => name !== 'idiom');
  /** Fittest first. */
  readonly #parents: Judged[] = [];

  constructor(hill: Hill, options: BreederOptions) {
    const { seed, population = 32 } = options;
    checkOptionNames('Breeder', options, ['seed', 'population']);
    if (!(population >= 1)) throw new RangeError('the population must be at least 1');
    this.#hill = hill;
    this.#random = new Random('breeder', seed);
    this.#capacity = population;
  }

  get best(): Judged | undefined {
    return this.#parents.at(0);
  }

  /** Random code until the population is full, and then children. Always legal on the hill. */
  ask(): Program {
    const random = this.#random;
    if (this.#parents.length < this.#capacity) {
      return drawProgram({ set: this.#hill.instructionSet, random });
    }
    for (;;) {
      const [parent, mate] = [
        selectByRank(this.#parents, random),
        selectByRank(this.#parents, random),
      ];
      const operators = drawOperators(this.#operators, random);
      const child = makeChild({ parent, mate, operators }, { hill: this.#hill }, random);
      if (child) return child.program;
    }
  }

  /** Higher is better. Any program of the hill may be told, also one that was not asked for. */
  tell(program: Program, fitness: number): void {
    if (Number.isNaN(fitness)) throw new RangeError('a fitness must be a number, not NaN');
    checkProgram('tell', this.#hill, program);
    // A newcomer goes ahead of its equals, so that the search drifts across plateaus.
    this.#parents.unshift({ program, fitness });
    this.#parents.sort((a, b) => b.fitness - a.fitness).splice(this.#capacity);
  }
}
