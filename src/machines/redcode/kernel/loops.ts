/**
 * The kernel's two main loops. Each takes a number of turns to play, stops early if a warrior
 * dies, leaves the heads of the queues in the seats, and returns the turns it played.
 */

import * as wasm from '../../parts/wasm.ts';
import {
  add,
  block,
  branch,
  branchIf,
  type Code,
  load,
  loop,
  set,
  store,
  subtract,
  type Value,
} from '../../parts/wasm.ts';
import { type CompiledBehaviours, Handlers } from './handlers.ts';
import { type Layout, SEAT } from './layout.ts';
import { genericTurn, turnOf } from './turn.ts';

/** A module holds one loop, and then the generic turn. */
const GENERIC_TURN = 1;

function moduleOf(layout: Layout, locals: wasm.Locals, body: Code): wasm.Definition[] {
  return [{ name: 'playTurns', parameters: 1, code: { locals, body } }, genericTurn(layout)];
}

/** One of a duel's warriors. Its next process is fetched a turn ahead. */
interface Side {
  readonly seat: number;
  /** From the shared head to its own. */
  readonly headOffset: number;
  readonly nextPc: wasm.Local;
  /** Of its queue, in bytes. */
  readonly length: wasm.Local;
  readonly onward: wasm.Label;
  readonly lost: wasm.Label;
}

/**
 * Two warriors, each with its own copy of the handlers, so that the processor learns the habits
 * of each. Both queues lose one entry a cycle, so one head serves both and counts the cycles.
 */
export function duelLoop(layout: Layout, compiled: CompiledBehaviours): wasm.Definition[] {
  const { entryBytes, handlerOffset } = layout;
  const locals = new wasm.Locals();
  const [head, pc, isAlive] = [locals.declare(), locals.declare(), locals.declare()];
  const [first, second] = [0, 1].map(
    (place): Side => ({
      seat: layout.seat(place),
      headOffset: layout.queue(place) - layout.queue(0),
      nextPc: locals.declare(),
      length: locals.declare(),
      onward: Symbol('onward'),
      lost: Symbol('lost'),
    }),
  );
  const handlers = new Handlers(layout, locals, pc);
  const timeUp = Symbol('time up');

  // Fetched early, a mispredicted jump is found out without waiting for this load.
  const fetch = (side: Side, cyclesAhead: number): Code =>
    set(side.nextPc, load(entryBytes, head, side.headOffset + cyclesAhead * entryBytes));
  const saveHead = (side: Side, cyclesAhead: number): Code =>
    store(4, side.seat, SEAT.head, add(head, side.headOffset + cyclesAhead * entryBytes));
  const saveLengths = [first, second].map(({ seat, length }) =>
    store(4, seat, SEAT.length, length),
  );
  const loadLengths = [first, second].map(({ seat, length }) =>
    set(length, load(4, seat, SEAT.length)),
  );

  const takeTurn = (side: Side, fetchOther: Code): Code => {
    const { seat, headOffset, length, onward, lost } = side;
    const turn = turnOf(layout, {
      pc,
      seat: { base: 0, offset: seat },
      head: { base: head, offset: headOffset },
      length,
      onward,
      lost,
    });
    const generic = Symbol('generic');
    return [
      set(pc, side.nextPc),
      block(generic, handlers.dispatch(load(2, pc, handlerOffset), compiled, turn, generic)),
      saveHead(side, 0),
      saveLengths,
      set(isAlive, wasm.call(GENERIC_TURN, seat)),
      // No variable lives across the call, or the compiler would keep it on the stack throughout.
      set(head, subtract(load(4, seat, SEAT.head), headOffset)),
      fetchOther,
      loadLengths,
      branchIf(isAlive, onward),
      branch(lost),
    ];
  };
  /** Takes the turns that each side has had in the cycle that the head is at. */
  const leave = (firstTurns: number, secondTurns: number): Code => {
    const cycles: Value = wasm.divide(subtract(head, load(4, layout.firstHead)), entryBytes);
    const played = add(wasm.multiply(cycles, 2), firstTurns + secondTurns);
    return [
      saveLengths,
      saveHead(first, firstTurns),
      saveHead(second, secondTurns),
      wasm.returns(played),
    ];
  };

  // The head moves at the top, so that the second warrior's handlers jump straight there.
  const cycles = loop(
    second.onward,
    set(head, add(head, entryBytes)),
    branchIf(wasm.equal(head, load(4, layout.lastHead)), timeUp),
    fetch(second, 0),
    block(first.onward, takeTurn(first, fetch(second, 0))),
    fetch(first, 1),
    takeTurn(second, fetch(first, 1)),
  );
  return moduleOf(layout, locals, [
    set(head, load(4, first.seat, SEAT.head)),
    store(4, layout.firstHead, 0, head),
    store(4, layout.lastHead, 0, add(head, wasm.multiply(locals.parameter, entryBytes / 2))),
    fetch(first, 0),
    loadLengths,
    set(head, subtract(head, entryBytes)),
    block(first.lost, block(second.lost, block(timeUp, cycles), leave(0, 0)), leave(1, 1)),
    leave(1, 0),
  ]);
}

/** Any number of warriors, whose seats are linked in a ring. */
export function meleeLoop(layout: Layout, compiled: CompiledBehaviours): wasm.Definition[] {
  const locals = new wasm.Locals();
  const turns = locals.parameter;
  const [seat, head, pc, turnsLeft, isAlive] = Array.from({ length: 5 }, () => locals.declare());
  const [nextTurn, onward, lost, generic] = ['next turn', 'onward', 'lost', 'generic'].map(Symbol);
  const turn = turnOf(layout, {
    pc,
    seat: { base: seat, offset: 0 },
    head: { base: head, offset: 0 },
    onward,
    lost,
  });
  const handlers = new Handlers(layout, locals, pc);

  const takeTurn = [
    set(head, load(4, seat, SEAT.head)),
    set(pc, load(layout.entryBytes, head)),
    block(generic, handlers.dispatch(load(2, pc, layout.handlerOffset), compiled, turn, generic)),
    store(4, layout.turn, 0, seat),
    set(isAlive, wasm.call(GENERIC_TURN, seat)),
    set(seat, load(4, layout.turn)),
    set(head, load(4, seat, SEAT.head)),
    branchIf(wasm.isZero(isAlive), lost),
  ];
  const passTurn = [
    store(4, seat, SEAT.head, add(head, layout.entryBytes)),
    set(seat, load(4, seat, SEAT.next)),
    set(turnsLeft, subtract(turnsLeft, 1)),
  ];
  const leave = [store(4, layout.turn, 0, seat), wasm.returns(subtract(turns, turnsLeft))];
  return moduleOf(layout, locals, [
    set(seat, load(4, layout.turn)),
    set(turnsLeft, turns),
    block(
      lost,
      loop(nextTurn, block(onward, takeTurn), passTurn, branchIf(turnsLeft, nextTurn)),
      leave,
    ),
    passTurn,
    leave,
  ]);
}
