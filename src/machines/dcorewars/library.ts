import { InputError } from '../../program/diagnostics.ts';
import type { SourceFile } from '../../program/text.ts';
import { changeSettings } from '../contract/settings.ts';
import { SEED_MODULUS } from '../parts/placement.ts';
import { SteppedMachine } from '../parts/solo.ts';
import { readImage } from './formats.ts';
import type { Process } from './process.ts';
import { DEFAULTS, RULES } from './settings.ts';
import { World } from './world.ts';

export interface DCoreWarsOptions {
  /** In words; 8,192 by default. */
  readonly coreSize?: number;
  readonly maxProcesses?: number;
  /** Of the random system call, from 1. */
  readonly seed?: number;
  /** Answers the system calls that the machine lacks. With undefined the caller dies. */
  readonly onSystemCall?: (call: number, argument: number) => number | undefined;
}

const OPTION_RULES = {
  coreSize: RULES.coreSize,
  maxProcesses: RULES.maxProcesses,
  seed: { min: 1, max: SEED_MODULUS - 1 },
};

class HostedWorld extends World {
  onSystemCall: DCoreWarsOptions['onSystemCall'];

  override call(process: Process, call: number, argument: number): number | undefined {
    return super.call(process, call, argument) ?? this.onSystemCall?.(call, argument);
  }
}

/**
 * The DCoreWars machine with one player: `load` its words, then `step` or `run`. A step is one
 * instruction of one process, and the machine stops when the last process dies.
 */
export class DCoreWarsMachine extends SteppedMachine {
  readonly memory: Int32Array;
  /** The next to run first. Their registers may be read and changed between steps. */
  readonly processes: readonly Process[];
  readonly #world: HostedWorld;

  constructor(options: DCoreWarsOptions = {}) {
    super();
    const {
      coreSize = DEFAULTS.coreSize,
      maxProcesses = DEFAULTS.maxProcesses,
      seed = 1,
    } = options;
    const settings = { coreSize, maxProcesses, seed };
    this.#world = new HostedWorld(changeSettings(settings, settings, OPTION_RULES), 1, seed);
    this.#world.onSystemCall = options.onSystemCall;
    this.memory = this.#world.memory;
    this.processes = this.#world.processes[0];
  }

  /** Copies words into memory, and starts a process at the first. */
  load(words: Int32Array, address = 0): void {
    if (!(address in this.memory) || address + words.length > this.memory.length) {
      throw new InputError(
        `${words.length} words at address ${address} do not fit in ${this.memory.length}`,
      );
    }
    this.#world.load(0, words, address);
  }

  /** Loads a `.dcb` file. Throws a SourceError for a malformed one. */
  loadImageFile(file: SourceFile, address = 0): void {
    this.load(readImage(file), address);
  }

  protected execute(): string | undefined {
    if (this.processes.length === 0) return 'nothing is loaded';
    const death = this.#world.takeTurn(0);
    return this.processes.length === 0 ? death : undefined;
  }
}
