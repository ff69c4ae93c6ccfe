import type { Program } from '../../program/ast.ts';
import { InputError } from '../../program/diagnostics.ts';
import type { Game, MatchOptions, MatchResult, Simulator } from '../contract/simulator.ts';
import { gamePlacement, matchPlacements, type Placement, type Ring } from '../parts/placement.ts';
import { emptyStandings, recordRound, survivorPoints } from '../parts/standings.ts';
import type { ArenaMachine, Duel } from './machine.ts';
import { ArenaRound } from './round.ts';
import type { ArenaSettings } from './settings.ts';

/** `lastWriter` holds a warrior's number in a signed byte. */
const MOST_WARRIORS = 127;

/** Setting up a round costs about this many passes, and one more per so many words cleared. */
const SETUP_WORK = 50;
const WORDS_CLEARED_PER_PASS = 32;

interface Outcome {
  readonly survivors: readonly number[];
  /** The passes completed by everyone, and by warrior 0. */
  readonly passes: number;
  readonly ownPasses: number;
}

/** The ring that placement works on, in words. Throws if so many warriors cannot share it. */
export function ringFor({ coreSize, distance }: ArenaSettings, warriors: number): Ring {
  const most = Math.min(MOST_WARRIORS, Math.floor(coreSize / distance));
  if (warriors < 1 || warriors > most) {
    throw new InputError(`this ring takes from 1 to ${most} warriors, not ${warriors}`);
  }
  return { size: coreSize, distance };
}

export function encodeWithinLimit<Code extends { readonly length: number }>(
  machine: ArenaMachine<Code>,
  { maxLength }: ArenaSettings,
  program: Program,
): Code {
  const code = machine.encode(program);
  const words = Math.ceil(code.length / machine.addressesPerWord);
  if (words > maxLength) {
    throw new InputError(`a warrior of ${words} words is over the hill's limit of ${maxLength}`);
  }
  return code;
}

export class ArenaSimulator<Code extends { readonly length: number }> implements Simulator<Code> {
  readonly #machine: ArenaMachine<Code>;
  readonly #settings: ArenaSettings;
  readonly #duel: Duel<Code> | undefined;
  readonly #setupWork: number;

  constructor(machine: ArenaMachine<Code>, settings: ArenaSettings) {
    this.#machine = machine;
    this.#settings = settings;
    this.#duel = machine.createDuel();
    this.#setupWork = SETUP_WORK + Math.ceil(settings.coreSize / WORDS_CLEARED_PER_PASS);
  }

  load(program: Program): Code {
    return encodeWithinLimit(this.#machine, this.#settings, program);
  }

  playMatch(codes: readonly Code[], options: MatchOptions): MatchResult {
    if (options.everyPlacement && codes.length !== 2) {
      throw new InputError('only two warriors can play every placement');
    }
    const ring = ringFor(this.#settings, codes.length);
    const standings = emptyStandings(codes.length);
    let rounds = 0;
    let work = 0;
    for (const placement of matchPlacements(ring, codes.length, options)) {
      const { survivors, passes } = this.#play(codes, placement);
      recordRound(standings, survivors);
      rounds++;
      work += this.#setupWork + passes;
    }
    return { standings, rounds, work };
  }

  playGame(codes: readonly Code[], placement: number): Game {
    const ring = ringFor(this.#settings, codes.length);
    const outcome = this.#play(codes, gamePlacement(ring, codes.length, placement));
    const { survivors, passes, ownPasses } = outcome;
    const work = this.#setupWork + passes;
    return survivors.includes(0)
      ? { points: survivorPoints(codes.length, survivors.length), endurance: 1, work }
      : { points: 0, endurance: ownPasses / this.#settings.cycles, work };
  }

  #play(codes: readonly Code[], placement: Placement): Outcome {
    return this.#duel && codes.length === 2
      ? this.#playDuel(this.#duel, codes, placement)
      : this.#playByStepping(codes, placement);
  }

  #playDuel(duel: Duel<Code>, codes: readonly Code[], { positions, first }: Placement): Outcome {
    const second = 1 - first;
    const unit = this.#machine.addressesPerWord;
    const [leader, follower] = [codes[first], codes[second]];
    const passes = duel(leader, positions[first] * unit, follower, positions[second] * unit);
    const ownPasses = (passes + second) >> 1;
    if (passes === 2 * this.#settings.cycles) return { survivors: [0, 1], passes, ownPasses };
    return { survivors: [passes % 2 === 0 ? second : first], passes, ownPasses };
  }

  #playByStepping(codes: readonly Code[], placement: Placement): Outcome {
    const round = new ArenaRound(this.#machine, this.#settings, codes, placement);
    while (!round.finished) round.step();
    const passes = round.passes.reduce((sum, each) => sum + each);
    return { survivors: round.survivors(), passes, ownPasses: round.passes[0] };
  }
}
