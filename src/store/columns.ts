/** The rows as SQLite gives them. A column that a later format added may be missing. */
import type { Origin } from '../evolution/records.ts';
import type { StoredGeneration, StoredResult, StoredWarrior } from './rows.ts';

export interface RunRow {
  id: number;
  started_at: string;
  release: string;
  operators_version: number;
  hill: string;
  hill_settings: string;
  seed: number;
  search: string;
  self_play: number;
  designs: string;
  plan: string;
  modules?: string | null;
}

export interface WarriorRow {
  id: number;
  generation: number;
  island: number;
  task?: number | null;
  stream: number;
  parent: number | null;
  mate: number | null;
  donor?: number | null;
  operators: string;
  origin_kind: Origin['kind'] | null;
  origin_name: string | null;
  design: string | null;
  design_values: string | null;
  program: string;
}

export interface GenerationRow {
  number: number;
  seconds: number;
  cpu_seconds?: number | null;
  rounds: number;
  warriors: number;
  champion: number;
  score: number;
  margin: number;
  rating?: number | null;
  holdout_score: number | null;
  holdout_margin: number | null;
  median_score: number;
  median_margin: number;
  diversity: number;
  islands: string;
}

export type InputRow = Record<'file' | 'name' | 'author' | 'program', string> & {
  position: number;
  ancestry?: string | null;
};

export type CandidateRow = Record<'id' | 'name' | 'author' | 'notes', string> & {
  note: string | null;
};

export type ResultRow = Omit<StoredResult, 'tally'> & StoredResult['tally'];

export function birthOf(row: WarriorRow): Omit<StoredWarrior, 'parents' | 'genome'> {
  return {
    id: row.id,
    generation: row.generation,
    island: row.island,
    task: row.task ?? undefined,
    stream: row.stream,
    donor: row.donor ?? undefined,
    operators: row.operators === '' ? [] : row.operators.split(' '),
    origin:
      row.origin_kind === null ? undefined : { kind: row.origin_kind, name: row.origin_name ?? '' },
  };
}

export function generationOf(row: GenerationRow): Omit<StoredGeneration, 'islands'> {
  const { number, seconds, rounds, warriors, diversity } = row;
  return {
    number,
    seconds,
    cpuSeconds: row.cpu_seconds ?? undefined,
    rounds,
    warriors,
    champion: { id: row.champion, score: row.score, margin: row.margin },
    rating: row.rating ?? undefined,
    holdout:
      row.holdout_score === null
        ? undefined
        : { score: row.holdout_score, margin: row.holdout_margin ?? 0 },
    median: { score: row.median_score, margin: row.median_margin },
    diversity,
  };
}
