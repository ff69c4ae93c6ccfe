/// <reference lib="esnext.disposable" preserve="true" />
/** The public API. docs/library.md describes it. All of it is kept working in later releases. */
import { benchmark } from './battle/benchmark.ts';
import type { Estimate } from './battle/tally.ts';
import type { Hill } from './machines/contract/hill.ts';
import type { Standing } from './machines/contract/simulator.ts';
import { hills } from './machines/registry.ts';
import type { Program, Warrior } from './program/ast.ts';
import { UsageError } from './program/diagnostics.ts';
import { textFile } from './program/text.ts';
import { checkOptionNames, checkProgram } from './program/validation.ts';

export type { Behaviour } from './battle/behaviour.ts';
export type { Estimate } from './battle/tally.ts';
export { Breeder, type BreederOptions, type Judged } from './evolution/breeder.ts';
export type { Fitness, Operator, OperatorContext, RoundResult } from './evolution/modules.ts';
export type { Hill } from './machines/contract/hill.ts';
export type { Standing } from './machines/contract/simulator.ts';
export * from './machines/library.ts';
export { getHill } from './machines/registry.ts';
export type { Instruction, Operand, Program, Warrior } from './program/ast.ts';
export { InputError, SourceError } from './program/diagnostics.ts';
export type { Answer, Candidate, ErrorAnswer, ScoreAnswer } from './runs/external/candidates.ts';
export { type Evaluator, type EvaluatorOptions, openEvaluator } from './runs/external/library.ts';
export {
  type ResumeOptions,
  readRun,
  resumeRun,
  type StartOptions,
  type StoredRunOptions,
  startRun,
} from './runs/library.ts';
export type { Run, RunReport, RunResult, RunSummary } from './runs/reports.ts';

export const hillNames: readonly string[] = hills.map(({ name }) => name);

/** Reads assembly text, or the bytes of a file whose name tells its format. Throws a SourceError. */
export function assemble(hill: Hill, source: string | Uint8Array, fileName?: string): Warrior {
  const name = fileName ?? `warrior${hill.files.sourceExtension}`;
  return hill.files.read(
    typeof source === 'string' ? textFile(name, source) : { name, bytes: source },
  );
}

/** The bytes of a tournament's file, or of the hill's format with this extension. */
export function exportWarrior(
  hill: Hill,
  warrior: Warrior,
  extension = hill.files.extension,
): Uint8Array {
  checkProgram('exportWarrior', hill, warrior?.program);
  if (hill.files.extensions.includes(extension)) return hill.files.write(warrior, extension);
  throw new UsageError(
    `hill ${hill.name} writes ${hill.files.extensions.join(' and ')}, not ${extension}`,
  );
}

export interface BattleOptions {
  readonly rounds?: number;
  /** As `battle -F` takes it. */
  readonly position?: number;
  readonly everyPlacement?: boolean;
}

/** A simulator is dear to make, and a fitness function plays many matches on one hill. */
const simulators = new WeakMap<Hill, ReturnType<Hill['createSimulator']>>();

/** Plays one match in this thread. The standings are in the order of the programs. */
export function battle(
  hill: Hill,
  programs: readonly Program[],
  options: BattleOptions = {},
): readonly Standing[] {
  checkOptionNames('battle', options, ['rounds', 'position', 'everyPlacement']);
  programs.forEach((each, at) => {
    checkProgram('battle', hill, each, `program ${at + 1}`);
  });
  const simulator = simulators.get(hill) ?? hill.createSimulator();
  simulators.set(hill, simulator);
  const fighters = programs.map((program) => simulator.load(program));
  return simulator.playMatch(fighters, hill.referee.matchOptions(hill, { ...options })).standings;
}

export interface ScoreOptions {
  /** Per opponent: 200 by default. */
  readonly rounds?: number;
  readonly seed?: number;
  readonly threads?: number;
}

/** Points per 100 rounds against the opponents, as the `score` command gives them. */
export async function score(
  hill: Hill,
  program: Program,
  opponents: readonly Program[],
  options: ScoreOptions = {},
): Promise<Estimate> {
  const { rounds = 200, seed = 1, threads = 1 } = options;
  checkOptionNames('score', options, ['rounds', 'seed', 'threads']);
  if (opponents.length === 0 || !Number.isInteger(rounds) || rounds < 1) {
    throw new UsageError('a score needs at least one opponent and a whole number of rounds');
  }
  checkProgram('score', hill, program);
  opponents.forEach((each, at) => {
    checkProgram('score', hill, each, `opponent ${at + 1}`);
  });
  const [result] = await benchmark(hill, [program], opponents, { rounds, seed, threads });
  return { score: result.score, margin: result.margin };
}
