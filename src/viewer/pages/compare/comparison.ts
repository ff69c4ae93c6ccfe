import type { StoredGeneration } from '../../../store/rows.ts';
import type { ListedRun, Measure, Term } from '../../data.ts';

export type Clock = 'cpuSeconds' | 'seconds';

/** A term that keeps scores from being compared, with the runs that have each value of it. */
export interface Obstacle {
  readonly name: string;
  readonly values: readonly { readonly value: string; readonly runs: readonly number[] }[];
}

/** Gives each term one value per key: that of its first run, numbered if another key has the same. */
export function disambiguateTerms(runs: readonly ListedRun[]): ListedRun[] {
  const labels = new Map<string, string>();
  const variantCounts = new Map<string, number>();
  const getLabel = ({ name, value, key = value }: Term): string =>
    labels.getOrInsertComputed(`${name}\n${key}`, () => {
      const variant = (variantCounts.get(`${name}\n${value}`) ?? 0) + 1;
      variantCounts.set(`${name}\n${value}`, variant);
      return variant > 1 ? `${value}, variant ${variant}` : value;
    });
  return runs.map((run) => ({
    ...run,
    terms: run.terms.map((term) => ({ ...term, value: getLabel(term) })),
  }));
}

/** `runs` come from `disambiguateTerms`. */
export function obstaclesOf(runs: readonly ListedRun[], measure: Measure): Obstacle[] {
  if (runs.length < 2) return [];
  return runs[0].terms.flatMap(({ name, affects }, at) => {
    const terms = runs.map(({ info, terms }) => ({ run: info.id, ...terms[at] }));
    const values = [...new Set(terms.map(({ value }) => value))].map((value) => ({
      value,
      runs: terms.filter((term) => term.value === value).map(({ run }) => run),
    }));
    const differs = values.length > 1 || terms.some(({ isUnique }) => isUnique);
    return differs && affects.includes(measure) ? [{ name, values }] : [];
  });
}

/** The latest runs whose scores can be set against this one's, and itself. */
export function peersOf(run: ListedRun, runs: readonly ListedRun[], most: number): ListedRun[] {
  const others = runs
    .filter((other) => other !== run && obstaclesOf([run, other], 'champion').length === 0)
    .slice(1 - most);
  return runs.filter((each) => each === run || others.includes(each));
}

export interface Curves {
  /** Every time at which some run has a generation. */
  readonly seconds: number[];
  /** Per run, the score that it had by each of those, and null before its first and after its last. */
  readonly scores: (number | null)[][];
}

export function curvesOf(
  histories: readonly (readonly StoredGeneration[])[],
  measure: Measure,
  clock: Clock,
): Curves {
  const curves = histories.map((generations) =>
    generations.flatMap((generation) => {
      const [time, score] = [generation[clock], generation[measure]?.score];
      return time === undefined || score === undefined ? [] : [{ time, score }];
    }),
  );
  const seconds = [...new Set(curves.flat().map(({ time }) => time))].sort((a, b) => a - b);
  const scores = curves.map((points) =>
    seconds.map((now) => {
      const isOver = now > (points.at(-1)?.time ?? 0);
      return isOver ? null : (points.findLast(({ time }) => time <= now)?.score ?? null);
    }),
  );
  return { seconds, scores };
}
