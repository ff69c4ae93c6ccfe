import type { Warrior } from '../../program/ast.ts';
import { UsageError } from '../../program/diagnostics.ts';
import type { SourceFile } from '../../program/text.ts';
import { SEED_MODULUS } from '../parts/placement.ts';
import type { Settings } from './settings.ts';
import type { Standing } from './simulator.ts';

/** A command-line flag of a machine's own tournament program. */
export interface Flag {
  /** Its key among the parsed flags. Where the hill has a setting of this name, it sets that. */
  readonly name: string;
  /** As typed, such as '-s' and '--core-size'. */
  readonly spellings: readonly string[];
  readonly type: 'number' | 'string' | 'boolean';
  readonly description: string;
  /** It applies only to the file that follows it. */
  readonly perWarrior?: boolean;
}

/** A flag whose long spelling follows from its name. `short` may be ''. */
export function defineFlag(
  name: string,
  type: Flag['type'],
  short: string,
  description: string,
): Flag {
  const long = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return { name, type, spellings: short ? [short, long] : [long], description };
}

/** The rounds that the flags ask for: one, unless they say. */
export function roundsFrom(flags: Settings): number {
  const rounds = Number(flags.rounds ?? 1);
  if (Number.isInteger(rounds) && rounds >= 0 && rounds < SEED_MODULUS) return rounds;
  throw new UsageError(`the rounds must be a whole number from 0 to ${SEED_MODULUS - 1}`);
}

export interface Entrant {
  readonly file: string;
  readonly warrior: Warrior;
  /** What it was read from. */
  readonly source?: SourceFile;
  readonly flags: Settings;
}

export interface Verdict {
  readonly standings: readonly Standing[];
  /** More fields for the JSON output. */
  readonly details: Readonly<Record<string, unknown>>;
  /** Where the flags ask for one. */
  readonly exitStatus?: number;
}

/** What a command line offers a battle beside printed text. */
export interface Streams {
  /** Writes a line to stderr. */
  readonly note?: (text: string) => void;
  /** Prints each character as one byte, unchecked. It is missing where a terminal would get them. */
  readonly printBytes?: (bytes: string) => void;
  /** Shows what was printed, and waits for a byte of input or its end. */
  readonly pause?: () => void;
}
