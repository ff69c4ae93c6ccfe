import type { SoloOptions, SoloResult } from '../contract/hill.ts';
import type { Round } from '../contract/simulator.ts';

/** Steps a round of one warrior, where a cycle is one instruction. The round must not end first. */
export function runSolo(round: Round, { maxSteps, trace }: SoloOptions): SoloResult {
  const cellAt = (address: number): string =>
    `${String(address).padStart(5, '0')}  ${round.describe(address).text}`;
  while (!round.finished && round.cycle < maxSteps) {
    trace?.(cellAt(round.processes(0)[0]));
    round.step();
  }
  const processes = round.processes(0);
  const memory = round.dump();
  const addresses = 'core' in memory ? Object.keys(memory.core).map(Number) : [];
  return {
    status: processes.length > 0 ? 'still running' : 'the last process died',
    reachedLimit: processes.length > 0,
    steps: round.cycle,
    state: { processes, core: addresses.map(cellAt) },
  };
}
