/** Everything that decides a battle, apart from the warriors and their placement. */
export interface RedcodeRules {
  readonly coreSize: number;
  /** Per warrior. */
  readonly maxProcesses: number;
  readonly maxCycles: number;
  readonly maxLength: number;
  /** The least distance between two warriors' load addresses. */
  readonly distance: number;
  readonly pspaceSize: number;
  /** The core size means no limit. */
  readonly readLimit: number;
  readonly writeLimit: number;
  /**
   * What fills the core before a round: an instruction in full, 'RANDOM' for cells drawn from the
   * round's seed, or 'NONE' to keep what the last round of the match left.
   */
  readonly initialInstruction: string;
  /** The distance from each warrior to the next, or 0 to place them at random. */
  readonly separation: number;
}

export const EMPTY_CELL = 'DAT.F $0, $0';
export const MAX_WARRIORS = 36;
export const MAX_CORE_SIZE = 2 ** 21;
export const MAX_PROCESSES = 2 ** 21;
export const MAX_CYCLES = 2 ** 31 - 1;

/** A sixteenth of the core, or the nearest larger share that divides it. */
export function defaultPspaceSize(coreSize: number): number {
  let divisor = 16;
  while (coreSize % divisor !== 0) divisor--;
  return coreSize / divisor;
}

/** The rules that pMARS plays by when it is told only these. */
export function redcodeRules(given: Partial<RedcodeRules> = {}): RedcodeRules {
  const { coreSize = 8000, maxLength = 100 } = given;
  return {
    coreSize,
    maxProcesses: 8000,
    maxCycles: 80_000,
    maxLength,
    distance: maxLength,
    pspaceSize: defaultPspaceSize(coreSize),
    readLimit: coreSize,
    writeLimit: coreSize,
    initialInstruction: EMPTY_CELL,
    separation: 0,
    ...given,
  };
}

/**
 * A round has a budget of turns, `maxCycles` per warrior. A death takes the dead warrior's share
 * of it, and in pMARS one turn more. `living` still counts that warrior.
 */
export function turnsAfterDeath(turnsLeft: number, living: number): number {
  if (living <= 2) return 0;
  return Math.max(0, turnsLeft - Math.floor(turnsLeft / living) - 1);
}
