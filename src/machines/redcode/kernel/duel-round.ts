/** The code of a whole round between two warriors. On a small core, set-up is a fifth of it. */

import * as wasm from '../../parts/wasm.ts';
import {
  add,
  branchIf,
  type Code,
  type Label,
  type Local,
  load,
  loop,
  set,
  store,
  subtract,
  type Value,
  when,
} from '../../parts/wasm.ts';
import { KILLER_RANGES } from './behaviours.ts';
import { ENTRANT, type Layout, QUEUE_ROOM, SEAT } from './layout.ts';
import { Numbers } from './numbers.ts';

/** The function of the same module that plays some turns. */
const PLAY_TURNS = 0;

/** In cycles. More frequent looks for a certain tie would cost more than they save. */
const SHORTEST_CHUNK = 128;

const PLACES = [0, 1];

/**
 * Takes the second warrior's position, the warrior that moves first, and whether the round may end
 * once a tie is certain. Returns the cycles left unplayed; a loser's queue is left empty.
 */
export function duelRound(layout: Layout): wasm.Definition {
  const { rules, entryBytes } = layout;
  const locals = new wasm.Locals();
  const position = locals.parameter;
  const [first, mayEndEarly, cyclesLeft] = [locals.declare(), locals.declare(), locals.declare()];
  const [over, nextChunk] = [Symbol('over'), Symbol('next chunk')];
  const chunk = Math.min(Math.max(SHORTEST_CHUNK, rules.coreSize >> 2), QUEUE_ROOM);
  const length = (place: number): Value => load(4, layout.seat(place), SEAT.length);

  const cycles = wasm.select(wasm.below(cyclesLeft, chunk), cyclesLeft, chunk);
  const turnsPlayed = wasm.call(PLAY_TURNS, wasm.multiply(cycles, 2));
  // A warrior loses at most one process a turn.
  const haveProcessesToSpare = PLACES.map((place) =>
    wasm.above(wasm.divide(length(place), entryBytes), cyclesLeft),
  ).reduce(wasm.and);
  const body = [
    loadWarrior(layout, locals, 0, 0, first),
    loadWarrior(layout, locals, 1, wasm.multiply(position, layout.cellBytes), wasm.isZero(first)),
    set(cyclesLeft, rules.maxCycles),
    wasm.block(
      over,
      loop(
        nextChunk,
        set(cyclesLeft, subtract(cyclesLeft, wasm.divide(turnsPlayed, 2))),
        [...PLACES.map(length), cyclesLeft].map((value) => branchIf(wasm.isZero(value), over)),
        when(mayEndEarly, [branchIf(haveProcessesToSpare, over), findKiller(layout, locals, over)]),
        makeRoom(layout, chunk),
        wasm.branch(nextChunk),
      ),
    ),
    wasm.returns(cyclesLeft),
  ];
  return { name: 'playDuel', parameters: 3, code: { locals, body } };
}

/** Copies an entrant's cells into the core, and gives it a seat and one process. */
function loadWarrior(
  layout: Layout,
  locals: wasm.Locals,
  warrior: number,
  position: Value,
  place: Value,
): Code {
  const numbers = new Numbers(layout, locals);
  const [from, to, seat, queue] = Array.from({ length: 4 }, () => locals.declare());
  const entrant = layout.entrant(warrior);
  const nextCell = Symbol('next cell');
  return [
    set(to, position),
    set(seat, wasm.select(place, layout.seat(1), layout.seat(0))),
    set(queue, wasm.select(place, layout.queue(1), layout.queue(0))),
    store(4, seat, SEAT.head, queue),
    store(4, seat, SEAT.length, layout.entryBytes),
    store(layout.entryBytes, queue, 0, numbers.sum(to, load(4, entrant, ENTRANT.start))),
    set(from, entrant + ENTRANT.cells),
    loop(
      nextCell,
      layout.cellPieces.map(({ width, offset }) =>
        store(width, to, offset, load(width, from, offset)),
      ),
      set(to, numbers.sum(to, numbers.one)),
      set(from, add(from, numbers.one)),
      branchIf(wasm.below(from, load(4, entrant, ENTRANT.end)), nextCell),
    ),
  ];
}

/**
 * Branches to `none` if no cell can kill. Words are only ever copied, so then none ever will. Most
 * warriors spread forwards, so the search runs backwards from the killer that was found last.
 */
function findKiller(layout: Layout, locals: wasm.Locals, none: Label): Code {
  const [address, word]: Local[] = [locals.declare(), locals.declare()];
  const [found, nextCell] = [Symbol('found'), Symbol('next cell')];
  const isKiller = KILLER_RANGES.map(({ first, count }) =>
    wasm.below(subtract(word, first), count),
  ).reduce(wasm.or);
  return [
    set(address, load(4, layout.lastKiller)),
    wasm.block(
      found,
      loop(
        nextCell,
        set(word, load(2, address, layout.wordOffset)),
        branchIf(isKiller, found),
        set(address, subtract(wasm.select(address, address, layout.coreBytes), layout.cellBytes)),
        branchIf(wasm.notEqual(address, load(4, layout.lastKiller)), nextCell),
      ),
      wasm.branch(none),
    ),
    store(4, layout.lastKiller, 0, address),
  ];
}

/** Moves both queues back unless they can creep on for this many cycles. */
function makeRoom(layout: Layout, cycles: number): Code {
  const furthest = layout.queue(0) + (QUEUE_ROOM - cycles) * layout.entryBytes;
  const moves = PLACES.map((place) => {
    const [seat, queue] = [layout.seat(place), layout.queue(place)];
    return [
      wasm.copyBytes(queue, load(4, seat, SEAT.head), load(4, seat, SEAT.length)),
      store(4, seat, SEAT.head, queue),
    ];
  });
  return when(wasm.above(load(4, layout.seat(0), SEAT.head), furthest), moves);
}
