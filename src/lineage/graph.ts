import { formatEstimate } from '../battle/tally.ts';
import { oneLine } from '../program/text.ts';
import { type Ancestor, provenance, removeDirectories } from './lineage.ts';

/** Graphviz reads backslash codes and HTML entities even inside quotes. */
function label(lines: readonly string[]): string {
  const escaped = lines.map((line) =>
    oneLine(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;'),
  );
  return `"${escaped.join('\\n')}"`;
}

/** The ancestors in Graphviz's DOT language. The main line is bold, and a mate's edge is dashed. */
export function graphOf(ancestors: readonly Ancestor[], mainLine: readonly number[]): string {
  const [drawn, bold] = [new Set(ancestors.map(({ id }) => id)), new Set(mainLine)];
  const statements = ancestors.flatMap((ancestor) => {
    const { id, generation, parents } = ancestor;
    const text = label([
      `${id}, generation ${generation}`,
      provenance(removeDirectories(ancestor)),
      `recorded ${formatEstimate(ancestor)}`,
    ]);
    const style = bold.has(id) ? 'bold' : 'solid';
    const edges = parents.flatMap((parent, at) =>
      drawn.has(parent) ? [`${parent} -> ${id} [style=${at === 0 ? style : 'dashed'}]`] : [],
    );
    return [`${id} [label=${text}, style=${style}]`, ...edges];
  });
  const body = ['node [shape=box, fontname="sans-serif"]', ...statements];
  return `digraph lineage {\n${body.map((statement) => `  ${statement};\n`).join('')}}\n`;
}
