import { compileModule, type Definition } from '../../parts/wasm.ts';
import { WORD_COUNT } from '../engine/words.ts';
import { behaviourOf } from './behaviours.ts';
import { duelRound } from './duel-round.ts';
import type { CompiledBehaviours } from './handlers.ts';
import { ALL_GENERIC, GENERIC_HANDLER, type Layout } from './layout.ts';
import { duelLoop, meleeLoop } from './loops.ts';

type PlayDuel = (position: number, first: number, mayEndEarly: number) => number;
type PlayTurns = (turns: number) => number;

/** When to compile, and how much. All work is counted in instructions. */
export interface Policy {
  /** The work between two looks at what the generic handler has been running. */
  readonly reviewEvery: number;
  readonly maxHandlers: number;
  /** Compiling one handler takes about as long as the generic one loses on this many runs. */
  readonly handlerPrice: number;
  /** The same for the first compilation, which discards no optimized code. */
  readonly firstHandlerPrice: number;
}

export const DEFAULT_POLICY: Policy = {
  reviewEvery: 2 ** 20,
  maxHandlers: 400,
  handlerPrice: 200_000,
  firstHandlerPrice: 50_000,
};

/** One round in this many runs on the generic handler alone, to count the compiled words too. */
const CENSUS_PERIOD = 509;

/** Each compilation raises the price of the next and spaces the reviews out, up to this multiple. */
const HIGHEST_MARKUP = 8;

/** Decides which behaviours have their own handlers. No result depends on what it decides. */
export class Compiler {
  /** Per word, the handler that its cells must name in the present round. */
  handlers = ALL_GENERIC;
  readonly #layout: Layout;
  readonly #memory: WebAssembly.Memory;
  readonly #policy: Policy;
  readonly #counts: Uint32Array;
  /** Per behaviour, an estimate of its runs, in which the older count for less. */
  readonly #heat = new Float64Array(WORD_COUNT);
  readonly #behavioursSeen = new Set<number>();
  #compiledHandlers = ALL_GENERIC;
  #compiled: CompiledBehaviours = { behaviours: [], weights: [1] };
  #duel: PlayDuel | undefined;
  #melee: PlayTurns | undefined;
  #compilations = 0;
  #roundsToCensus = CENSUS_PERIOD;
  #unreviewedWork = 0;
  #reviewInterval: number;
  /** Runs of words with no handler, since the handlers were last chosen. */
  #misses = 0;

  constructor(layout: Layout, memory: WebAssembly.Memory, policy: Policy) {
    this.#layout = layout;
    this.#memory = memory;
    this.#policy = policy;
    this.#reviewInterval = policy.reviewEvery;
    this.#counts = new Uint32Array(memory.buffer, layout.counts, WORD_COUNT);
  }

  get playDuel(): PlayDuel {
    this.#duel ??= this.#compile([
      ...duelLoop(this.#layout, this.#compiled),
      duelRound(this.#layout),
    ]).playDuel as PlayDuel;
    return this.#duel;
  }

  get playTurns(): PlayTurns {
    this.#melee ??= this.#compile(meleeLoop(this.#layout, this.#compiled)).playTurns as PlayTurns;
    return this.#melee;
  }

  #compile(functions: readonly Definition[]): WebAssembly.Exports {
    const imports = { kernel: { memory: this.#memory } };
    return new WebAssembly.Instance(compileModule(functions), imports).exports;
  }

  /** A loaded word is compiled while there is room, so a tournament compiles only once. */
  expect(word: number): void {
    this.#counts[word] ||= 1;
  }

  /** May change `handlers`. */
  afterRound(work: number): void {
    this.#unreviewedWork += work;
    if (this.#unreviewedWork >= this.#reviewInterval) this.#review();
    const isCensus = --this.#roundsToCensus === 0;
    if (isCensus) this.#roundsToCensus = CENSUS_PERIOD;
    this.handlers = isCensus ? ALL_GENERIC : this.#compiledHandlers;
  }

  #review(): void {
    this.#unreviewedWork = 0;
    const counts = this.#counts;
    for (let word = 0; word < WORD_COUNT; word++) {
      if (counts[word] === 0) continue;
      const isCompiled = this.#compiledHandlers[word] !== GENERIC_HANDLER;
      const behaviour = behaviourOf(word);
      this.#behavioursSeen.add(behaviour);
      this.#heat[behaviour] += counts[word] * (isCompiled ? CENSUS_PERIOD : 1);
      if (!isCompiled) this.#misses += counts[word];
    }
    counts.fill(0);
    if (this.#misses >= this.#price()) this.#choose();
    this.#reviewInterval = this.#policy.reviewEvery * this.#getMarkup();
  }

  #getMarkup(): number {
    return Math.max(1, Math.min(this.#compilations, HIGHEST_MARKUP));
  }

  #price(): number {
    const { maxHandlers, handlerPrice, firstHandlerPrice } = this.#policy;
    const handlers = Math.min(this.#behavioursSeen.size, maxHandlers);
    return (
      handlers * (this.#compilations === 0 ? firstHandlerPrice : handlerPrice * this.#getMarkup())
    );
  }

  /** Compiles the hottest behaviours if having had them would already have paid for it. */
  #choose(): void {
    const heat = this.#heat;
    const hottest = [...this.#behavioursSeen]
      .sort((one, other) => heat[other] - heat[one])
      .slice(0, this.#policy.maxHandlers);
    const total = (behaviours: readonly number[]): number =>
      behaviours.reduce((sum, behaviour) => sum + heat[behaviour], 0);
    if (total(hottest) - total(this.#compiled.behaviours) > this.#price()) this.#adopt(hottest);
    this.#misses = 0;
    for (const behaviour of this.#behavioursSeen) heat[behaviour] /= 2;
  }

  #adopt(behaviours: readonly number[]): void {
    const handlerOf = new Map(behaviours.map((each, index) => [each, index + 1]));
    this.#compiledHandlers = ALL_GENERIC.map(
      (generic, word) => handlerOf.get(behaviourOf(word)) ?? generic,
    );
    const heats = behaviours.map((behaviour) => this.#heat[behaviour]);
    // Half of the weight is spread evenly, since the warriors to come are not those so far.
    const meanHeat = heats.reduce((sum, heat) => sum + heat, 0) / heats.length;
    this.#compiled = { behaviours, weights: [0, ...heats].map((heat) => heat + meanHeat) };
    this.#duel = undefined;
    this.#melee = undefined;
    this.#compilations++;
  }
}
