import { above, below, type Code, type Local, when } from '../../parts/wasm.ts';

/**
 * Runs `cases[selector]`, which must branch away, by a binary search that splits `weights` evenly.
 * A processor predicts these few conditional branches better than one jump through a table.
 */
export function searchCases(
  selector: Local,
  cases: readonly Code[],
  weights: readonly number[],
): Code {
  const sums = [0];
  for (const weight of weights) sums.push(sums[sums.length - 1] + weight);

  function searchRange(from: number, to: number): Code {
    if (to - from === 1) return cases[from];
    const getImbalance = (split: number): number => 2 * sums[split] - sums[from] - sums[to];
    let split = from + 1;
    while (split + 1 < to && getImbalance(split + 1) < -getImbalance(split)) split++;
    const [lower, upper] = [searchRange(from, split), searchRange(split, to)];
    return getImbalance(split) >= 0
      ? [when(below(selector, split), lower), upper]
      : [when(above(selector, split - 1), upper), lower];
  }
  return searchRange(0, cases.length);
}
