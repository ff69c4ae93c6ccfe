/** How a round begins, on either engine: where the warriors load and what fills the core. */

import { InputError } from '../../../program/diagnostics.ts';
import type { MatchOptions } from '../../contract/simulator.ts';
import {
  duelPlacementCount,
  gamePlacement,
  matchPlacements,
  nextSeed,
  type Placement,
  type Ring,
  SEED_MODULUS,
} from '../../parts/placement.ts';
import { type Cell, MODES, MODIFIERS, OPCODES, parseCell } from '../cell.ts';
import { EMPTY_CELL, MAX_WARRIORS, type RedcodeRules } from '../rules.ts';

export function ringOf({ coreSize, distance }: RedcodeRules): Ring {
  return { size: coreSize, distance };
}

export function checkLength({ coreSize }: RedcodeRules, length: number): void {
  if (length < 1 || length > coreSize) {
    throw new InputError(
      `a warrior of ${length} instructions cannot be loaded into a core of ${coreSize}`,
    );
  }
}

export function checkWarriorCount(rules: RedcodeRules, warriors: number): void {
  if (warriors < 1 || warriors > MAX_WARRIORS) {
    throw new InputError(`a battle takes 1 to ${MAX_WARRIORS} warriors, not ${warriors}`);
  }
  const { coreSize, separation, distance, maxLength } = rules;
  const room = separation > 0 ? (warriors - 1) * separation + maxLength : warriors * distance;
  if (warriors > 1 && room > coreSize) {
    const apart = separation > 0 ? separation : distance;
    throw new InputError(`a core of ${coreSize} cannot hold ${warriors} warriors ${apart} apart`);
  }
}

/** How many different rounds the same warriors can play. */
export function placementCount(rules: RedcodeRules, players: number): number {
  if (rules.initialInstruction === 'RANDOM') return Infinity;
  if (rules.separation > 0 || players === 1) return players;
  return players === 2 ? duelPlacementCount(ringOf(rules)) : Infinity;
}

function separatedPlacement(rules: RedcodeRules, warriors: number, round: number): Placement {
  const positions = Array.from({ length: warriors }, (_, warrior) => warrior * rules.separation);
  return { positions, first: round % warriors };
}

export function placeGame(rules: RedcodeRules, warriors: number, placement: number): Placement {
  if (rules.separation > 0) return separatedPlacement(rules, warriors, placement);
  return gamePlacement(ringOf(rules), warriors, placement);
}

export function placeMatch(
  rules: RedcodeRules,
  warriors: number,
  match: MatchOptions,
): Iterable<Placement> {
  if (rules.separation === 0) return matchPlacements(ringOf(rules), warriors, match);
  return separatedPlacements(rules, warriors, match.everyPlacement ? warriors : match.rounds);
}

function* separatedPlacements(
  rules: RedcodeRules,
  warriors: number,
  rounds: number,
): Generator<Placement> {
  for (let round = 0; round < rounds; round++) yield separatedPlacement(rules, warriors, round);
}

/** What fills a fresh core, unless it is filled at random. */
export function blankCell({ initialInstruction, coreSize }: RedcodeRules): Cell {
  const isCell = initialInstruction !== 'RANDOM' && initialInstruction !== 'NONE';
  return parseCell(isCell ? initialInstruction : EMPTY_CELL, coreSize);
}

/** A round's seed is the match's plus the round's index, or the placement of a single game. */
export function freshCore(rules: RedcodeRules, roundSeed: number): Cell[] {
  const { coreSize } = rules;
  if (rules.initialInstruction !== 'RANDOM') return new Array(coreSize).fill(blankCell(rules));
  let seed = nextSeed((roundSeed % (SEED_MODULUS - 1)) + 1);
  const draw = (below: number): number => {
    seed = nextSeed(seed);
    return seed % below;
  };
  return Array.from({ length: coreSize }, () => ({
    opcode: OPCODES[draw(OPCODES.length)],
    modifier: MODIFIERS[draw(MODIFIERS.length)],
    aMode: MODES[draw(MODES.length)],
    bMode: MODES[draw(MODES.length)],
    a: draw(coreSize),
    b: draw(coreSize),
  }));
}

/** The charge for filling the core and loading the warriors, in instructions. */
export function setupWork({ coreSize }: RedcodeRules): number {
  return 40 + Math.floor(coreSize / 8);
}
