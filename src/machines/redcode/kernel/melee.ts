import { type RedcodeRules, turnsAfterDeath } from '../rules.ts';
import { QUEUE_ROOM } from './layout.ts';
import type { Seat } from './seat.ts';

export interface Melee {
  /** In the order of their turns, each with its warrior's first process. */
  readonly seats: readonly Seat[];
  /** Plays up to this many turns from where it last stopped, stopping at a death. */
  playTurns(turns: number): number;
  /** Says whether the rest of the round still matters. */
  onDeath(seat: Seat): boolean;
}

/** Plays a round of any number of warriors, and returns the instructions executed. */
export function playMelee(
  { maxCycles }: RedcodeRules,
  { seats, playTurns, onDeath }: Melee,
): number {
  let living = seats;
  let turnsLeft = seats.length * maxCycles;
  let executed = 0;
  while (turnsLeft > 0) {
    for (const [at, seat] of living.entries()) {
      seat.rewind();
      seat.passTurnsTo(living[(at + 1) % living.length]);
    }
    const played = playTurns(Math.min(turnsLeft, QUEUE_ROOM * living.length));
    executed += played;
    turnsLeft -= played;
    const dead = living.find((seat) => seat.processCount === 0);
    if (!dead) continue;
    if (!onDeath(dead)) break;
    turnsLeft = turnsAfterDeath(turnsLeft, living.length);
    living = living.filter((seat) => seat !== dead);
  }
  return executed;
}
