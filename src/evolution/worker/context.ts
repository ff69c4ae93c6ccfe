import { LRUCache } from 'lru-cache';
import type { Evaluation } from '../../battle/batch.ts';
import { Field } from '../../battle/field.ts';
import type { Simulator } from '../../machines/contract/simulator.ts';
import { getHill } from '../../machines/registry.ts';
import type { Program } from '../../program/ast.ts';
import { Donors } from '../../variation/borrowing/donors.ts';
import { type Genome, type PackedGenome, unpackGenome } from '../../variation/genome.ts';
import { opponentsOf, ownSeats } from '../lineup.ts';
import { totalWorth } from '../modules.ts';
import { type BreedingContext, createBreedingContext } from '../offspring.ts';
import type { Lineup } from '../records.ts';
import { type RunSetup, roundsPerGame } from '../setup.ts';

/** The fitness of a loss that lasted the whole round. It is far below a tie, and only orders losers. */
const ENDURANCE_WEIGHT = 0.1;
/**
 * The fitness that the widest margin adds to a win. Against a user's opponents it only breaks ties.
 * In self-play it doubles the win: to outlast a relative by a cycle says little about a stranger.
 */
const MARGIN_WEIGHT = { againstOpponents: 0.002, inSelfPlay: 3 };

/** What a thread keeps between the tasks of a run. It saves time, and never changes a result. */
export class WorkerContext {
  readonly setup: RunSetup;
  readonly breeding: BreedingContext;
  readonly roundsPerGame: number;
  readonly donors: Donors;
  readonly holdout: Field;
  readonly #simulator: Simulator;
  readonly #fields = new LRUCache<number, Field>({ max: 4 });
  /** The anatomy of a design's descendant is cached by the identity of its genome. */
  readonly #genomes = new LRUCache<PackedGenome, Genome>({ max: 1024, memoMethod: unpackGenome });

  constructor(setup: RunSetup) {
    const hill = getHill(setup.hill.name, setup.hill.settings);
    this.setup = setup;
    this.breeding = createBreedingContext(setup, hill);
    this.roundsPerGame = roundsPerGame(setup, hill);
    this.donors = new Donors((setup.donors ?? []).map(({ program }) => program));
    this.#simulator = hill.createSimulator();
    const holdout = setup.holdout.map(({ program }) => program);
    this.holdout = new Field(hill, this.#simulator, holdout);
  }

  getField(lineup: Lineup): Field {
    const { setup, holdout } = this;
    const field =
      this.#fields.get(lineup.id) ??
      new Field(holdout.hill, this.#simulator, opponentsOf(setup, lineup), ownSeats(setup, lineup));
    this.#fields.set(lineup.id, field);
    return field;
  }

  getGenome(code: PackedGenome): Genome {
    return this.#genomes.memo(code);
  }

  /** The sum of the fitness of the rounds of `evaluation`. */
  sumFitness(program: Program, { tally, margin, endurance }: Evaluation): number {
    const worths = this.breeding.extensions.worths?.(program);
    if (worths) return totalWorth(worths, tally);
    const marginWeight = MARGIN_WEIGHT[this.setup.selfPlay ? 'inSelfPlay' : 'againstOpponents'];
    return tally.points + marginWeight * margin + ENDURANCE_WEIGHT * endurance;
  }
}
