/** Schedules and trials count a lineup's seats, of which an opponent may have several or none. */
import type { Program } from '../program/ast.ts';
import { unpackGenome } from '../variation/genome.ts';
import type { Lineup } from './records.ts';
import type { RunSetup } from './setup.ts';

type Opponents = Pick<RunSetup, 'opponents' | 'seats'>;

export function firstLineup({ seats }: Opponents): Lineup {
  return { id: 0, members: [], seats };
}

/** Takes a value for each opponent and then each member, and gives one for each seat. */
export function bySeat<Value>(values: readonly Value[], { seats }: Lineup): Value[] {
  return values.flatMap((value, at) => new Array<Value>(seats?.[at] ?? 1).fill(value));
}

/** The same for the members alone, whose seats are the last. */
export function byMemberSeat<Value>(values: readonly Value[], lineup: Lineup): Value[] {
  return bySeat(values, { ...lineup, seats: lineup.seats?.slice(-values.length) });
}

export function seatCount({ opponents }: Opponents, { members, seats }: Lineup): number {
  return seats?.reduce((sum, each) => sum + each) ?? opponents.length + members.length;
}

export function opponentsOf({ opponents }: Opponents, lineup: Lineup): Program[] {
  const entrants = [...opponents, ...lineup.members.map(({ code }) => unpackGenome(code))];
  return bySeat(entrants, lineup).map(({ program }) => program);
}

/** The first seats, which are the user's own opponents', if a league has joined them. */
export function ownSeats(setup: RunSetup, { members }: Lineup): number {
  return setup.selfPlay || members.length === 0 ? 0 : seatCount(setup, firstLineup(setup));
}
