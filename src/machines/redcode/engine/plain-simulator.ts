import type { Program } from '../../../program/ast.ts';
import { InputError } from '../../../program/diagnostics.ts';
import type {
  Game,
  MatchOptions,
  MatchResult,
  Round,
  Simulator,
} from '../../contract/simulator.ts';
import { emptyStandings, recordRound, survivorPoints } from '../../parts/standings.ts';
import { encode } from '../cell.ts';
import { EMPTY_CELL, type RedcodeRules } from '../rules.ts';
import { Core } from './core.ts';
import { createPspaces } from './pspace.ts';
import { type PlainFighter, PlainRound } from './round.ts';
import {
  checkLength,
  checkWarriorCount,
  freshCore,
  placeGame,
  placeMatch,
  setupWork,
} from './setup.ts';

/** Matches on the interpreter: the measure that the kernel is held to. */
export class PlainSimulator implements Simulator<PlainFighter> {
  readonly #rules: RedcodeRules;

  constructor(rules: RedcodeRules) {
    this.#rules = rules;
  }

  load(program: Program): PlainFighter {
    checkLength(this.#rules, program.instructions.length);
    const cells = encode(program, this.#rules.coreSize);
    return { cells, start: program.start, pin: program.attributes?.pin };
  }

  playMatch(fighters: readonly PlainFighter[], match: MatchOptions): MatchResult {
    const result = { standings: emptyStandings(fighters.length), rounds: 0, work: 0 };
    for (const round of this.#rounds(fighters, match)) {
      round.finish();
      recordRound(result.standings, round.survivors());
      result.rounds++;
      result.work += setupWork(this.#rules) + round.instructionsExecuted;
    }
    return result;
  }

  playGame(fighters: readonly PlainFighter[], placement: number): Game {
    const rules = this.#rules;
    checkWarriorCount(rules, fighters.length);
    const round = new PlainRound(rules, fighters, placeGame(rules, fighters.length, placement), {
      core: new Core(freshCore(rules, placement)),
      pspaces: createPspaces(rules, fighters),
    });
    while (!round.finished && round.lifetimes[0] === rules.maxCycles) round.step();
    const survivors = round.survivors();
    return {
      points: survivors.includes(0) ? survivorPoints(fighters.length, survivors.length) : 0,
      endurance: round.lifetimes[0] / rules.maxCycles,
      work: setupWork(rules) + round.instructionsExecuted,
    };
  }

  startRound(fighters: readonly PlainFighter[], match: MatchOptions, index: number): Round {
    for (const round of this.roundsFrom(fighters, match, index)) return round;
    throw new InputError(`the match has no round ${index + 1}`);
  }

  /** Finish each before taking the next. */
  *roundsFrom(
    fighters: readonly PlainFighter[],
    match: MatchOptions,
    first: number,
  ): Generator<PlainRound> {
    // An earlier round matters only through p-space and a kept core; if neither, it is skipped.
    const remembers =
      this.#rules.initialInstruction !== EMPTY_CELL ||
      fighters.some(({ cells }) => cells.some(({ opcode }) => opcode === 'LDP'));
    let earlier = 0;
    for (const round of this.#rounds(fighters, match)) {
      if (earlier++ >= first) yield round;
      else if (remembers) round.finish();
    }
  }

  /** Each round is set up from what the one before it left, so play it before taking the next. */
  *#rounds(fighters: readonly PlainFighter[], match: MatchOptions): Generator<PlainRound> {
    const rules = this.#rules;
    checkWarriorCount(rules, fighters.length);
    const pspaces = createPspaces(rules, fighters);
    let { seed } = match;
    let core = new Core(freshCore(rules, seed));
    for (const placement of placeMatch(rules, fighters.length, match)) {
      const round = new PlainRound(rules, fighters, placement, { core, pspaces });
      yield round;
      const survivors = round.survivors();
      pspaces.forEach((pspace, warrior) => {
        pspace.lastResult = survivors.includes(warrior) ? survivors.length % rules.coreSize : 0;
      });
      if (rules.initialInstruction !== 'NONE') core = new Core(freshCore(rules, ++seed));
    }
  }
}
