/** Where the lines and labels of a source end up. An offset counts from the load address. */
export interface SourceMap {
  /** In the order of memory. A line may give several, and several may share a word. */
  readonly instructions: readonly {
    readonly line: number;
    readonly offset: number;
    /** Where `line` is part of a macro's definition: the line that uses the macro. */
    readonly callLine?: number;
  }[];
  /** Each label's offset. */
  readonly labels: ReadonlyMap<string, number>;
  /** The addresses that the code covers. */
  readonly length: number;
}

/**
 * `lines` has an entry per instruction, and `labels` names instructions by their indices.
 * `starts` holds each instruction's address, and then the end's; by default each takes one.
 */
export function sourceMapOf(
  lines: readonly number[],
  labels: Iterable<readonly [name: string, index: number]>,
  starts?: readonly number[],
): SourceMap {
  const offsetOf = (index: number): number => (starts ? starts[index] - starts[0] : index);
  return {
    instructions: lines.map((line, index) => ({ line, offset: offsetOf(index) })),
    labels: new Map(Array.from(labels, ([name, index]) => [name, offsetOf(index)])),
    length: offsetOf(lines.length),
  };
}
