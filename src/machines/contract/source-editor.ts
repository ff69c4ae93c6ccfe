import type { Program, Warrior } from '../../program/ast.ts';

/** The syntax that patching a source needs. Lines are given without their line ends. */
export interface SourceEditor {
  /** What follows a label's name where it is defined. */
  readonly labelSuffix: string;
  /** As `FileFormats.list`, but a reference to an index in `labels` uses that label. */
  list(program: Program, labels: ReadonlyMap<number, string>): string[];
  /** Gives `lines`, which describe `original`, the name, author, comment and notes of `warrior`. */
  editHeader(lines: readonly string[], original: Warrior, warrior: Warrior): string[];
  /** Makes `target`, a label or an index, the entry point. Absent where that is always index 0. */
  setEntry?(lines: readonly string[], target: string, firstCodeLine: number): string[];
  /** The outermost repeat blocks, as indices of their first and last lines. */
  findBlocks?(lines: readonly string[]): (readonly [first: number, last: number])[];
}
