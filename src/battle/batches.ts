/** Enough batches that the threads finish together, and few enough that messages cost little. */
const BATCHES_PER_THREAD = 24;

export function inBatches<Item>(items: readonly Item[], threads: number): Item[][] {
  const size = Math.ceil(items.length / (threads * BATCHES_PER_THREAD));
  const batches: Item[][] = [];
  for (let at = 0; at < items.length; at += size) batches.push(items.slice(at, at + size));
  return batches;
}
