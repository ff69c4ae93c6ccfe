/** The requests of an external search and their answers. docs/external-searches.md defines both. */
import { z } from 'zod';
import type { Behaviour } from '../../battle/behaviour.ts';
import type { Estimate } from '../../battle/tally.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import type { Warrior } from '../../program/ast.ts';
import { type Diagnostic, type InputError, SourceError } from '../../program/diagnostics.ts';
import { textFile } from '../../program/text.ts';
import { checkedOptions } from '../options.ts';

export type CandidateId = string | number;

export interface Candidate {
  readonly id: CandidateId;
  /** Assembly text. */
  readonly source: string;
  /** The ids of at most two candidates that have a score. Only a stored run uses them. */
  readonly parents?: readonly CandidateId[] | null;
  /** How it was made. */
  readonly note?: string | null;
}

export interface MatchSummary extends Estimate {
  readonly rounds: number;
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
}

export interface ScoreAnswer extends MatchSummary {
  readonly id: CandidateId;
  /** Its id in the stored run. */
  readonly warrior?: number;
  readonly opponents?: readonly (MatchSummary & { readonly file: string; readonly name: string })[];
  readonly behaviour?: Behaviour;
  readonly warnings?: readonly string[];
}

export interface ErrorAnswer {
  /** Null if the request has no valid id. */
  readonly id: CandidateId | null;
  readonly error: string;
  /** Of the first error in the source, from 1. */
  readonly line?: number;
  readonly column?: number;
}

export type Answer = ScoreAnswer | ErrorAnswer;

export interface AssembledCandidate extends Candidate {
  readonly warrior: Warrior;
  readonly warnings: readonly Diagnostic[];
}

const ID_ERROR = 'expected a string, or an integer below 2^53';
const idSchema = z.union([z.string(), z.int(ID_ERROR)], ID_ERROR);
const candidateSchema = z.strictObject({
  id: idSchema,
  source: z.string(),
  parents: z.array(idSchema).nullish(),
  note: z.string().nullish(),
});

/** Throws an InputError. `rounds` is the match length, which a source may use in expressions. */
export function assembleCandidate(
  hill: Hill,
  request: unknown,
  rounds: number,
): AssembledCandidate {
  const candidate = checkedOptions('candidate', candidateSchema, request);
  const warnings: Diagnostic[] = [];
  const file = textFile(candidate.id + hill.files.sourceExtension, candidate.source);
  const warrior = hill.files.read(file, {
    rounds,
    warriors: hill.players,
    warn: (warning) => warnings.push(warning),
  });
  return { ...candidate, warrior, warnings };
}

export function createErrorAnswer(request: unknown, error: InputError): ErrorAnswer {
  const id = z.object({ id: idSchema }).safeParse(request).data?.id ?? null;
  const diagnostic = error instanceof SourceError ? error.diagnostics.at(0) : undefined;
  return { id, error: error.message, line: diagnostic?.line, column: diagnostic?.column };
}
