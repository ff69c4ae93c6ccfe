/** A program's instructions as its source writes them, grouped into stages. */
import type { Hill } from '../../machines/contract/hill.ts';
import { readMappedSource, stripComment } from '../../machines/parts/patching/mapped-source.ts';
import type { Program } from '../../program/ast.ts';
import { catchInputError, InputError } from '../../program/diagnostics.ts';
import { oneLine } from '../../program/text.ts';

export interface ListingRow {
  readonly index: number;
  /** In the source, from 1. */
  readonly line?: number;
  readonly label?: string;
  /** With numbers for addresses. */
  readonly text: string;
  /** The source's line without its comment, or `text` where one line gives several instructions. */
  readonly source: string;
  readonly stage: string;
}

/** A stage is that of `designStages`, or else a paragraph of the source, named by its first label. */
export function listSource(
  { files }: Hill,
  program: Program,
  sourceText: string,
  designStages: readonly (string | undefined)[] = [],
): ListingRow[] {
  const texts = files.list(program);
  const mapped = catchInputError(() => readMappedSource(files, sourceText));
  const isMapped = !(mapped instanceof InputError) && mapped.lineIndices.length === texts.length;
  if (!isMapped) return texts.map((text, index) => ({ index, text, source: text, stage: '' }));

  const { lines, lineIndices, labels } = mapped;
  const labelByIndex = new Map(Array.from(labels, ([name, index]) => [index, name]));
  const instructionsByLine = Map.groupBy(lineIndices, (lineIndex) => lineIndex);
  const paragraphStarts = lineIndices.flatMap((lineIndex, index) =>
    index === 0 || lines.slice(lineIndices[index - 1], lineIndex).some((line) => line.trim() === '')
      ? [index]
      : [],
  );
  const paragraphNames = paragraphStarts.flatMap((start, at) => {
    const indices = [...texts.keys()].slice(start, paragraphStarts[at + 1]);
    const label = indices.map((index) => labelByIndex.get(index)).find(Boolean);
    return indices.map(() => label ?? `line ${lineIndices[start] + 1}`);
  });
  return texts.map((text, index) => {
    const lineIndex = lineIndices[index];
    const label = labelByIndex.get(index);
    const written = oneLine(stripComment(files, lines[lineIndex])).replace(/ +/g, ' ');
    const [firstWord] = written.split(/[ :]/);
    const statement = labels.has(firstWord) ? written.replace(/^[^ :]+:? ?/, '') : written;
    return {
      ...{ index, line: lineIndex + 1, label, text },
      source: instructionsByLine.get(lineIndex)?.length === 1 ? statement : text,
      stage: designStages.some(Boolean) ? (designStages[index] ?? 'design') : paragraphNames[index],
    };
  });
}
