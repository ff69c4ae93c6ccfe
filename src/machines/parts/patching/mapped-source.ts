/** An assembled source, with its source map in terms of indices. */
import type { Warrior } from '../../../program/ast.ts';
import { LINE_END, textFile } from '../../../program/text.ts';
import type { FileFormats } from '../../contract/hill.ts';

export interface MappedSource {
  readonly warrior: Warrior;
  readonly lines: readonly string[];
  /** For each instruction, the index of its line. */
  readonly lineIndices: readonly number[];
  /** The index of the instruction that each label names; the instruction count for the end. */
  readonly labels: ReadonlyMap<string, number>;
}

/** Throws a SourceError if `text` does not assemble. */
export function readMappedSource(files: FileFormats, text: string): MappedSource {
  let lineIndices: number[] = [];
  const labels = new Map<string, number>();
  const warrior = files.read(textFile(`source${files.sourceExtension}`, text), {
    onSourceMap(map) {
      lineIndices = map.instructions.map(({ line, callLine }) => (callLine ?? line) - 1);
      const offsets = [...map.instructions.map(({ offset }) => offset), map.length];
      for (const [name, offset] of map.labels) labels.set(name, offsets.indexOf(offset));
    },
  });
  return { warrior, lines: text.split(LINE_END), lineIndices, labels };
}

export function stripComment({ commentMarks }: FileFormats, line: string): string {
  return commentMarks.reduce((code, mark) => code.split(mark, 1)[0], line);
}
