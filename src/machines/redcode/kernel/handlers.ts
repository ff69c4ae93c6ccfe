import * as wasm from '../../parts/wasm.ts';
import {
  type Code,
  type Local,
  type Locals,
  load,
  set,
  switchOn,
  type Value,
} from '../../parts/wasm.ts';
import { MODES } from '../cell.ts';
import { MODE_COUNT, OPERATION_COUNT, wordAt } from '../engine/words.ts';
import { behaviourOf } from './behaviours.ts';
import { searchCases } from './case-search.ts';
import type { Layout } from './layout.ts';
import { Numbers } from './numbers.ts';
import { Operand, type Part } from './operand.ts';
import { operationOf, type Registers, type Turn } from './operations.ts';

export interface CompiledBehaviours {
  readonly behaviours: readonly number[];
  /** Per handler, the generic one first: how often it is expected to run. */
  readonly weights: readonly number[];
}

/** Writes the code that executes the instruction at `pc`. */
export class Handlers {
  readonly #pc: Local;
  readonly #word: Local;
  readonly #handler: Local;
  readonly #registers: Registers;

  constructor(layout: Layout, locals: Locals, pc: Local) {
    this.#pc = pc;
    this.#word = locals.declare();
    this.#handler = locals.declare();
    const numbers = new Numbers(layout, locals);
    const operand = (): Operand => new Operand(layout, numbers, locals, this.#pc);
    this.#registers = { layout, numbers, source: operand(), target: operand() };
  }

  /** Branches to a handler by its number: 0 goes to `generic`, and then come the behaviours. */
  dispatch(handler: Value, compiled: CompiledBehaviours, turn: Turn, generic: wasm.Label): Code {
    const cases = compiled.behaviours.map((behaviour) => this.#forBehaviour(behaviour, turn));
    return [
      set(this.#handler, handler),
      searchCases(this.#handler, [wasm.branch(generic), ...cases], compiled.weights),
    ];
  }

  /** Straight-line code, with nothing left to decide about modes or fields. */
  #forBehaviour(behaviour: number, turn: Turn): Code {
    const { source, target, numbers } = this.#registers;
    const word = wordAt(behaviour);
    const { sourceParts, targetParts, code } = operationOf(word, this.#registers, turn);
    const usesNumber = (mode: string, parts: readonly Part[]): boolean =>
      '{<}>'.includes(mode) || (mode !== '#' && parts.length > 0);
    return [
      usesNumber(word.aMode, sourceParts) ? set(source.number, numbers.read(this.#pc, 'a')) : [],
      usesNumber(word.bMode, targetParts) ? set(target.number, numbers.read(this.#pc, 'b')) : [],
      source.evaluate(word.aMode, sourceParts),
      target.evaluate(word.bMode, targetParts),
      code,
    ];
  }

  /** Executes any word, with a jump for each mode and one for the operation. */
  generic(turn: Turn): Code {
    const { layout, source, target, numbers } = this.#registers;
    const word = this.#word;
    const modePairs = MODE_COUNT * MODE_COUNT;
    const operations = Array.from({ length: OPERATION_COUNT }, (_, operation) =>
      Math.floor(behaviourOf(operation * modePairs) / modePairs),
    );
    const distinct = [...new Set(operations)];
    return [
      set(word, load(2, this.#pc, layout.wordOffset)),
      set(source.number, numbers.read(this.#pc, 'a')),
      set(target.number, numbers.read(this.#pc, 'b')),
      evaluateAnyMode(source, wasm.divide(word, MODE_COUNT), ['a', 'b', 'wholeCell']),
      evaluateAnyMode(target, word, ['a', 'b', 'wholeCell', 'writeAddress']),
      switchOn(
        wasm.divide(word, modePairs),
        distinct.map((each) => operationOf(wordAt(each * modePairs), this.#registers, turn).code),
        operations.map((each) => distinct.indexOf(each)),
      ),
    ];
  }
}

function evaluateAnyMode(operand: Operand, digits: Value, parts: readonly Part[]): Code {
  const done = Symbol('evaluated');
  const cases = MODES.map((mode) => [operand.evaluate(mode, parts), wasm.branch(done)]);
  return wasm.block(done, switchOn(wasm.remainder(digits, MODE_COUNT), cases));
}
