import type { Program, Warrior } from '../../program/ast.ts';
import type { Diagnostic } from '../../program/diagnostics.ts';
import type { InstructionSet } from '../../program/instruction-set.ts';
import type { SourceFile } from '../../program/text.ts';
import type { ScoreTable } from '../parts/score-table.ts';
import type { Inspector } from './inspector.ts';
import type { Entrant, Flag, Streams, Verdict } from './referee.ts';
import type { Settings } from './settings.ts';
import type { MatchOptions, Round, Simulator } from './simulator.ts';
import type { SourceEditor } from './source-editor.ts';
import type { SourceMap } from './source-map.ts';

/** A machine with its settings and a name. This is all that the rest of the project sees. */
export interface Hill {
  readonly name: string;
  /** One line for the list of hills. */
  readonly description: string;
  /** The hill whose starters it shares, if it has none of its own. */
  readonly startersFrom?: string;
  /** A hill whose built-in designs and stages also apply to this one. */
  readonly designsFrom?: string;
  readonly settings: Settings;
  /** The same hill with some settings changed. Throws a UsageError for a bad name or value. */
  withSettings(changes: Settings): Hill;

  readonly instructionSet: InstructionSet;
  readonly files: FileFormats;

  /** How many warriors meet in a scored round. */
  readonly players: number;
  /** How many different rounds the same warriors can play; Infinity if there is no end to them. */
  readonly placements: number;
  /** Optional: the points that its simulators give, where they are not the tournament formula's. */
  scoreTable?(warriors: number): ScoreTable;
  /** Buffers and generated code live here, so make one per thread and keep it. */
  createSimulator(): Simulator;
  /** Optional: whether the program keeps anything from one round of a match to the next. */
  remembers?(program: Program): boolean;
  /** Round `index` (from 0) of the match that `playMatch` would play, ready to be stepped. */
  startRound(programs: readonly Program[], match: MatchOptions, index: number): Round;
  /** Its rounds from index `first` on, for the debugger. Finish each before taking the next. */
  inspectRounds(
    programs: readonly Program[],
    match: MatchOptions,
    first: number,
  ): Iterable<Inspector>;
  readonly referee: Referee;
  /** Runs one program by itself. On a machine that has no battles of its own, as its spec says. */
  runAlone(file: SourceFile, options: SoloOptions): SoloResult;
}

export interface FileFormats {
  /** Of the file that a tournament takes, with its dot. */
  readonly extension: string;
  /** Of the assembly text; often the same. */
  readonly sourceExtension: string;
  /** Every extension that `read` and `write` know. */
  readonly extensions: readonly string[];
  /** What starts a comment in the assembly text; the first is the one to write. */
  readonly commentMarks: readonly string[];
  /** The most UTF-8 bytes that a binary header holds, where the format has one. */
  readonly headerLimits?: { readonly name: number; readonly comment: number };
  /** Where it is present, `write` applies a warrior's edits to its `baseSource`. */
  readonly editor?: SourceEditor;
  /** Picks the format by the extension, assembly text by default. Throws a SourceError. */
  read(file: SourceFile, options?: ReadOptions): Warrior;
  /** A whole file that reads back to the same code. */
  write(warrior: Warrior, extension: string): Uint8Array;
  /** One line per instruction, with no labels, for listings and diffs. */
  list(program: Program): string[];
  /** The code as it is loaded: equal for two programs exactly when the machine sees no difference. */
  image(program: Program): Image;
}

export interface ReadOptions {
  /** Facts about the coming match, which a source may ask for. */
  readonly rounds?: number;
  readonly warriors?: number;
  readonly warn?: (warning: Diagnostic) => void;
  /** Called if the file is assembly text. */
  readonly onSourceMap?: (map: SourceMap) => void;
}

/** Cells as text where memory holds instructions; bytes as hex, with no header, elsewhere. */
export type Image =
  | { readonly start: number; readonly code: readonly string[] }
  | { readonly start: number; readonly hex: string };

export interface SoloOptions {
  readonly maxSteps: number;
  /** Receives one line per step. */
  readonly trace?: (line: string) => void;
}

export interface SoloResult {
  /** Why it ended, in the machine's own terms. */
  readonly status: string;
  readonly reachedLimit: boolean;
  readonly steps: number;
  /** Registers, stacks and counters by name. A word too wide for a number is a decimal string. */
  readonly state: Readonly<Record<string, number | string | readonly (number | string)[]>>;
}

/** Plays one match with the flags and the output that the machine's users already know. */
export interface Referee {
  readonly flags: readonly Flag[];
  /** Matches the line that begins each warrior, where one stream may hold several. */
  readonly warriorStart?: RegExp;
  /**
   * The match that these flags ask for. Throws a UsageError for an impossible one. Tournaments pass
   * `rounds` and `everyPlacement` on every hill, whether or not they are among its `flags`.
   */
  matchOptions(hill: Hill, flags: Settings): MatchOptions;
  /** `flags.dump`, which every machine takes, stops it after that many cycles of round 1. */
  play(
    hill: Hill,
    entrants: readonly Entrant[],
    flags: Settings,
    print: (text: string) => void,
    streams?: Streams,
  ): Verdict;
}
