import type { SoloOptions, SoloResult } from '../contract/hill.ts';
import type { Process } from './engine/interpreter.ts';
import { PlainRound } from './engine/round.ts';
import type { Rules } from './rules.ts';
import { type Contestant, seat } from './seating.ts';

/** Runs a champion with no opponent. A step is one instruction of any of its processes. */
export function runAlone(rules: Rules, contestant: Contestant, options: SoloOptions): SoloResult {
  const round = new PlainRound(rules, seat({ ...rules, minPlayers: 1 }, [contestant]));
  let steps = 0;
  /** The process that acted last, or is about to. */
  let [latest] = round.living;

  const result = (status: string, reachedLimit: boolean): SoloResult => ({
    status,
    reachedLimit,
    steps,
    state: {
      cycle: round.cycle,
      processes: round.living.length,
      pc: latest.pc,
      carry: Number(latest.carry),
      registers: [...latest.registers.subarray(1)],
    },
  });

  while (!round.finished) {
    for (latest of round.turns()) {
      if (steps >= options.maxSteps) return result('still running', true);
      steps++;
      options.trace?.(traceLine(round, latest));
    }
  }
  return result(round.living.length > 0 ? 'last player left' : 'no process left', false);
}

function traceLine(round: PlainRound, { pc, carry }: Process): string {
  const [cycle, address] = [String(round.cycle).padStart(6), String(pc).padStart(4)];
  return `cycle ${cycle}  pc ${address}  carry ${Number(carry)}  ${round.describe(pc).text}`;
}
