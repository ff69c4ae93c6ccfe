/** A generation as the columns that `status` and `history` share. */
import type { StoredGeneration } from '../store/rows.ts';

export const GENERATION_COLUMNS = [
  ...['generation', 'seconds', 'cpuSeconds', 'rounds', 'warriors', 'champion', 'score', 'margin'],
  ...['holdoutScore', 'holdoutMargin', 'medianScore', 'medianMargin', 'diversity', 'rating'],
];

export function generationCells(row: StoredGeneration): Record<string, number | undefined> {
  const { number, champion, holdout, median, islands: _, ...totals } = row;
  return {
    ...totals,
    generation: number,
    champion: champion.id,
    score: champion.score,
    margin: champion.margin,
    holdoutScore: holdout?.score,
    holdoutMargin: holdout?.margin,
    medianScore: median.score,
    medianMargin: median.margin,
  };
}
