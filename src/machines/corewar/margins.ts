/** Slopes for the search, where a duel has no chance in it and is only won or lost. */
import type { Outcome } from './kernel/fast-battle.ts';

/** The schools' machines visit every process in every cycle, and take seconds from here on. */
const PROCESSES = { quick: 4096, slow: 1_000_000 };
const QUICKNESS_SHARE = 0.3;
/** The opening is over by then, and decides most duels. */
const OPENING_CYCLES = 1000;

/** Half for how long a player's number was heard, and half for how long it had a process. */
function cyclesLasted({ lastNamed, lastSpared }: Outcome, player: number): number {
  return (lastNamed[player] + lastSpared[player]) / 2;
}

export function enduranceOf(outcome: Outcome): number {
  return cyclesLasted(outcome, 0) / (outcome.lastCycle + 1);
}

/** Of a win by the first player: how soon its rivals fell silent, and how few processes that took. */
export function marginOf(outcome: Outcome): number {
  const { lastNamed, lastCycle, born } = outcome;
  const rivals = lastNamed.slice(1).map((_, rival) => cyclesLasted(outcome, rival + 1));
  const scaled = (cycles: number): number => Math.log1p(cycles / OPENING_CYCLES);
  const earliness = 1 - scaled(Math.max(0, ...rivals)) / scaled(lastCycle + 1);
  const { quick, slow } = PROCESSES;
  const slowness = Math.log(Math.min(slow, Math.max(quick, born)) / quick) / Math.log(slow / quick);
  return (1 - QUICKNESS_SHARE) * earliness + QUICKNESS_SHARE * (1 - slowness);
}
