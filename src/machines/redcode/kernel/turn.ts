/** The code of one warrior's turn: a handler, and what it does to the warrior's queue. */

import * as wasm from '../../parts/wasm.ts';
import {
  add,
  branch,
  branchIf,
  type Code,
  type Label,
  type Local,
  load,
  set,
  store,
  type Value,
} from '../../parts/wasm.ts';
import { Handlers } from './handlers.ts';
import { GENERIC_HANDLER, type Layout, SEAT } from './layout.ts';
import type { Turn } from './operations.ts';

/** A place in memory as WebAssembly likes it: a constant offset costs nothing. */
export interface Address {
  readonly base: Value;
  readonly offset: number;
}

export interface Player {
  readonly pc: Value;
  readonly seat: Address;
  /** The queue's entry that is running. A turn leaves it to the loop to move past it. */
  readonly head: Address;
  /** A variable that stands in for the seat's `length` while the loop runs. */
  readonly length?: Local;
  /** Where to branch after the turn, if the warrior lives and if it does not. */
  readonly onward: Label;
  readonly lost: Label;
}

export function turnOf({ entryBytes, rules }: Layout, player: Player): Turn {
  const { pc, seat, head, onward, lost } = player;
  const length = player.length ?? load(4, seat.base, seat.offset + SEAT.length);
  const lengthen = (bytes: number): Code =>
    player.length
      ? set(player.length, add(length, bytes))
      : store(4, seat.base, seat.offset + SEAT.length, add(length, bytes));
  const append = (address: Value): Code =>
    store(entryBytes, add(head.base, length), head.offset, address);
  const isFull = wasm.equal(length, rules.maxProcesses * entryBytes);
  const goTo = (address: Value): Code => [append(address), branch(onward)];
  return {
    pc,
    seat: add(seat.base, seat.offset),
    goTo,
    split: (first, second) => [
      append(first),
      branchIf(isFull, onward),
      lengthen(entryBytes),
      goTo(second),
    ],
    die: [lengthen(-entryBytes), branchIf(length, onward), branch(lost)],
  };
}

/**
 * A whole turn for any word. It takes a seat whose head is up to date, and returns the queue's new
 * length. Written into a loop, its many variables would crowd the loop's out of the registers.
 */
export function genericTurn(layout: Layout): wasm.Definition {
  const locals = new wasm.Locals();
  const seat = locals.parameter;
  const [head, pc, counter] = [locals.declare(), locals.declare(), locals.declare()];
  const done = Symbol('done');
  const turn = turnOf(layout, {
    pc,
    seat: { base: seat, offset: 0 },
    head: { base: head, offset: 0 },
    onward: done,
    lost: done,
  });
  const body = [
    set(head, load(4, seat, SEAT.head)),
    set(pc, load(layout.entryBytes, head)),
    set(pc, wasm.select(wasm.below(pc, layout.coreBytes), pc, wasm.subtract(pc, layout.coreBytes))),
    set(counter, wasm.multiply(load(2, pc, layout.wordOffset), 4)),
    // A word with a handler of its own comes here only by way of a sentinel.
    store(
      4,
      counter,
      layout.counts,
      add(
        load(4, counter, layout.counts),
        wasm.equal(load(2, pc, layout.handlerOffset), GENERIC_HANDLER),
      ),
    ),
    wasm.block(done, new Handlers(layout, locals, pc).generic(turn)),
    wasm.returns(load(4, seat, SEAT.length)),
  ];
  return { name: 'genericTurn', parameters: 1, code: { locals, body } };
}
