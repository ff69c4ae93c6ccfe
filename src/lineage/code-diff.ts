/** How one program became another. It uses no Node API, so pages can run it too. */
import { diffArrays } from 'diff';
import type { FileFormats } from '../machines/contract/hill.ts';
import type { Program } from '../program/ast.ts';

export interface DiffLine {
  readonly change: 'same' | 'added' | 'removed';
  readonly text: string;
  /** The instruction's place in the new program or, if it was removed, in the old one. */
  readonly index: number;
  /** Execution begins here. A start that moves changes the lines that it leaves and reaches. */
  readonly isStart: boolean;
  /** After a crossover, where each line of the child came from. */
  readonly from?: Source;
}

type Source = 'parent' | 'mate' | 'mutation';
type Lister = Pick<FileFormats, 'list'>;

/** The instructions without the aims of their references, which shift when code moves. */
function shapesOf({ instructions }: Program): string[] {
  return instructions.map(({ opcode, modifier, operands }) => {
    const values = operands.map((each) => [each.mode, each.kind === 'reference' || each.value]);
    return [opcode, modifier, ...values].join();
  });
}

/** The places in `lines` of the longest sequence that it shares with `other`. */
function sharedPlaces(lines: (string | undefined)[], other: string[]): number[] {
  let at = 0;
  return diffArrays(other, lines).flatMap(({ added, removed, value }) => {
    if (removed) return [];
    const places = value.map(() => at++);
    return added ? [] : places;
  });
}

/** Exact copies are claimed first, then moved ones. What both parents have counts as the first's. */
function sourcesOf(
  files: Lister,
  child: Program,
  parents: Record<'parent' | 'mate', Program>,
): Source[] {
  const sources = child.instructions.map((): Source => 'mutation');
  for (const describe of [(program: Program): string[] => files.list(program), shapesOf]) {
    const lines = describe(child);
    for (const source of ['parent', 'mate'] as const) {
      const unclaimed = lines.map((line, at) => (sources[at] === 'mutation' ? line : undefined));
      for (const at of sharedPlaces(unclaimed, describe(parents[source]))) sources[at] = source;
    }
  }
  return sources;
}

function linesOf(files: Lister, program: Program): Omit<DiffLine, 'change'>[] {
  return files
    .list(program)
    .map((text, index) => ({ text, index, isStart: index === program.start }));
}

/** Every line of both programs. With no parent, as for a founder, every line is added. */
export function diffCode(
  files: Lister,
  child: Program,
  parent?: Program,
  mate?: Program,
): DiffLine[] {
  const sources = parent && mate && sourcesOf(files, child, { parent, mate });
  const parts = diffArrays(parent ? linesOf(files, parent) : [], linesOf(files, child), {
    comparator: (a, b) => a.text === b.text && a.isStart === b.isStart,
  });
  return parts.flatMap(({ added, removed, value }) =>
    value.map((line): DiffLine => {
      if (removed) return { change: 'removed', ...line };
      return {
        change: added ? 'added' : 'same',
        ...line,
        ...(sources && { from: sources[line.index] }),
      };
    }),
  );
}
