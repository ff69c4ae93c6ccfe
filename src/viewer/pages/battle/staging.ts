/** Turns a battle's plan into assembled warriors, their match, and a round to debug. */
import type { Hill, ReadOptions } from '../../../machines/contract/hill.ts';
import type { Inspector } from '../../../machines/contract/inspector.ts';
import type { MatchOptions } from '../../../machines/contract/simulator.ts';
import { type SourceMap, sourceMapOf } from '../../../machines/contract/source-map.ts';
import { defaultHillFor, getHill } from '../../../machines/registry.ts';
import type { Warrior } from '../../../program/ast.ts';
import { type Diagnostic, InputError, SourceError } from '../../../program/diagnostics.ts';
import {
  decodeVerbatim,
  extensionOf,
  oneLine,
  type SourceFile,
  stemOf,
} from '../../../program/text.ts';
import type { BattlePlan } from '../../battle-link.ts';
import { Debugger } from './debugger/debugger.ts';

/** One of the plan's files. */
export interface Entry {
  /** Its place among them. */
  readonly index: number;
  /** Safe to show. */
  readonly name: string;
  /** The file, or the disassembly of one that is already assembled. */
  readonly source: SourceFile;
  /** Missing where there is nothing to edit, as in a damaged binary file. */
  readonly text?: string;
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

/** An entry that assembled. */
export interface Contender extends Entry {
  readonly warrior: Warrior;
  readonly map: SourceMap;
}

export interface Stage {
  readonly plan: BattlePlan;
  readonly hill: Hill;
  readonly entries: readonly Entry[];
  readonly contenders: readonly Contender[];
  /** How many rounds differ, and so make up the match. */
  readonly rounds: number;
  /** Throws an InputError if the contenders cannot meet. */
  inspectRounds(first: number, rounds: number): Iterable<Inspector>;
}

export const isContender = (entry: Entry): entry is Contender => 'warrior' in entry;

/** What is wrong with the user's input. Any other error is a fault of ours, and goes on up. */
export function complaintOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}

export function matchOf(hill: Hill, { rounds, position }: BattlePlan): MatchOptions {
  return hill.referee.matchOptions(hill, {
    rounds,
    ...(position === undefined ? {} : { position }),
  });
}

/** Where a battle has no chance in it, only the seats change from round to round. */
export const hasFixedRounds = (hill: Hill): boolean =>
  hill.placements === hill.players && !hill.remembers;

/** The default hill for a file whose extension belongs to another machine than `hill`. */
export function findOtherHill(hill: Hill, fileName: string): Hill | undefined {
  const canRead = ({ files }: Hill): boolean => files.extensions.includes(extensionOf(fileName));
  return canRead(hill) ? undefined : [defaultHillFor(fileName)].find(canRead);
}

function textOf(
  { files }: Hill,
  file: SourceFile,
  errors: readonly Diagnostic[],
): string | undefined {
  const extension = extensionOf(file.name);
  const mayBeBinary = extension !== files.sourceExtension && files.extensions.includes(extension);
  if (mayBeBinary && errors.some(({ line }) => line === undefined)) return undefined;
  try {
    return decodeVerbatim(file);
  } catch (error) {
    complaintOf(error);
    return undefined;
  }
}

function assemble(
  hill: Hill,
  file: SourceFile,
  index: number,
  facts: ReadOptions,
): Entry | Contender {
  const { files } = hill;
  const warnings: Diagnostic[] = [];
  let map: SourceMap | undefined;
  const onSourceMap = (given: SourceMap): void => {
    map = given;
  };
  try {
    const warrior = files.read(file, {
      ...facts,
      onSourceMap,
      warn: (each) => warnings.push(each),
    });
    const name = oneLine(warrior.name) || oneLine(file.name);
    let source = file;
    if (!map) {
      const { sourceExtension } = files;
      source = {
        name: stemOf(file.name) + sourceExtension,
        bytes: files.write(warrior, sourceExtension),
      };
      files.read(source, { onSourceMap });
    }
    const text = decodeVerbatim(source);
    return {
      index,
      name,
      source,
      text,
      errors: [],
      warnings,
      warrior,
      map: map ?? sourceMapOf([], []),
    };
  } catch (error) {
    const errors =
      error instanceof SourceError
        ? error.diagnostics
        : [{ file: file.name, message: complaintOf(error) }];
    const text = textOf(hill, file, errors);
    return { index, name: oneLine(file.name), source: file, text, errors, warnings };
  }
}

export function stageBattle(plan: BattlePlan): Stage {
  const hill = getHill(plan.hill.name, plan.hill.settings);
  const facts = { rounds: plan.rounds, warriors: plan.files.length };
  const entries = plan.files.map((file, index) => assemble(hill, file, index, facts));
  const contenders = entries.filter(isContender);
  const programs = contenders.map(({ warrior }) => warrior.program);
  return {
    plan,
    hill,
    entries,
    contenders,
    rounds: hasFixedRounds(hill) ? contenders.length : plan.rounds,
    inspectRounds: (first, rounds) =>
      hill.inspectRounds(programs, matchOf(hill, { ...plan, rounds }), first),
  };
}

/** `round` counts from 1. Throws an InputError if the contenders cannot meet. */
export function debugRound({ inspectRounds, contenders }: Stage, round: number): Debugger {
  const [inspector] = inspectRounds(round - 1, round);
  return new Debugger(inspector, contenders);
}
