import type { SoloOptions, SoloResult } from '../contract/hill.ts';

/** The calling interface of a machine that runs one program, an instruction at a time. */
export abstract class SteppedMachine {
  /** The instructions begun, with the one that stopped the machine. */
  steps = 0;
  /** Why the machine stopped; undefined while it can go on. */
  stopReason: string | undefined;

  /** Runs one instruction, and gives the reason if that stops the machine. */
  protected abstract execute(): string | undefined;

  /** False once the machine has stopped. */
  step(): boolean {
    if (this.stopReason !== undefined) return false;
    this.steps++;
    this.stopReason = this.execute();
    return this.stopReason === undefined;
  }

  /** Gives `stopReason`, which is undefined if the steps ran out first. It can be called again. */
  run(maxSteps: number): string | undefined {
    for (let left = maxSteps; left > 0 && this.step(); left--);
    return this.stopReason;
  }
}

/** How a machine shows itself in a trace and in a result. */
export interface MachineView {
  nextInstruction(): string;
  registers(): string;
  state(): SoloResult['state'];
}

/** A trace line holds an instruction, and the registers as it left them. */
export function runSolo(
  machine: SteppedMachine,
  { maxSteps, trace }: SoloOptions,
  view: MachineView,
): SoloResult {
  if (!trace) machine.run(maxSteps);
  while (trace && machine.stopReason === undefined && machine.steps < maxSteps) {
    const instruction = view.nextInstruction();
    machine.step();
    trace(`${instruction.padEnd(32)} ${view.registers()}`);
  }
  const { steps, stopReason } = machine;
  const reachedLimit = stopReason === undefined;
  return { status: stopReason ?? 'step limit', reachedLimit, steps, state: view.state() };
}

/** `address=value` for each cell that a run changed. */
export function changedCells(
  before: ArrayLike<number>,
  after: ArrayLike<number>,
  showAddress: (address: number) => string = String,
): string[] {
  const changes: string[] = [];
  for (let address = 0; address < after.length; address++) {
    if (after[address] === before[address]) continue;
    changes.push(`${showAddress(address)}=${after[address]}`);
  }
  return changes;
}
