import { readFileSync } from 'node:fs';
import { addComment } from '../lineage/annotated-export.ts';
import type { Hill, ReadOptions } from '../machines/contract/hill.ts';
import type { NamedWarrior, Program, Warrior } from '../program/ast.ts';
import { UsageError } from '../program/diagnostics.ts';
import { extensionOf } from '../program/text.ts';
import { isSameFile } from '../runs/inputs/files.ts';
import { WarriorReader } from '../runs/inputs/warriors.ts';
import { textOption } from './command.ts';
import { note } from './output.ts';
import { isUnmodifiedOutput } from './output-checksums.ts';
import { checkWritable, writeWhole } from './output-files.ts';

export function readWarrior(hill: Hill, path: string, options?: ReadOptions): NamedWarrior {
  return new WarriorReader(hill, note, options).file(path);
}

export function readFighter(hill: Hill, path: string, options?: ReadOptions): NamedWarrior {
  return new WarriorReader(hill, note, options).fighter(path);
}

/** The warriors in these files and folders, or else the hill's benchmark or starters. */
export function readOpponents(
  hill: Hill,
  paths?: string | readonly string[],
  options?: ReadOptions,
): NamedWarrior[] {
  return new WarriorReader(hill, note, options).opponents(paths);
}

export function checkWarriorPath(hill: Hill, path: string): void {
  const { extensions } = hill.files;
  if (!extensions.includes(extensionOf(path))) {
    throw new UsageError(
      `${path}: a file for hill ${hill.name} must end in ${extensions.join(' or ')}`,
    );
  }
  checkWritable(path);
}

/** A conversion keeps neither comments nor labels, so it never takes the place of its source. */
export function checkNotSource(source: string, output: string | undefined): void {
  if (output === undefined || !isSameFile(source, output)) return;
  throw new UsageError(`${output}: this is the file being read; give -o another name`);
}

export const commentOption = textOption("A champion's .comment, or a line of a warrior's strategy");

/** Rejects a `--name` or `--comment` that the hill's file header would truncate. */
export function checkHeaderText(
  hill: Hill,
  field: 'name' | 'comment',
  text = '',
  suffix = '',
): void {
  const limit = (hill.files.headerLimits?.[field] ?? Infinity) - Buffer.byteLength(suffix);
  const byteCount = Buffer.byteLength(text);
  if (byteCount <= limit) return;
  const reason = suffix === '' ? '' : ' beside the credits';
  throw new UsageError(
    `--${field} has ${byteCount} bytes, and a ${hill.files.extension} header holds ${limit}${reason}`,
  );
}

/** `addComment`, which rejects a comment that does not fit beside the credits. */
export function withComment(hill: Hill, warrior: Warrior, comment: string | undefined): Warrior {
  const commented = addComment(hill, warrior, comment);
  if (comment) checkHeaderText(hill, 'comment', comment, commented.comment?.slice(comment.length));
  return commented;
}

/** An export changes the code, so it never replaces a source that a person wrote. */
export function checkNotHandWrittenFounder(output: string, founderPaths: readonly string[]): void {
  if (!founderPaths.some((path) => isSameFile(path, output)) || isUnmodifiedOutput(output)) return;
  // A patched export also names corebreeder, but it holds the person's own text.
  if (/Bred \S+ \d+\.\d+/.test(readFileSync(output, 'latin1'))) return;
  throw new UsageError(`${output}: --from reads this file; give -o another name`);
}

export function writeWarrior(hill: Hill, warrior: Warrior, path: string): void {
  checkWarriorPath(hill, path);
  writeWhole(path, hill.files.write(warrior, extensionOf(path)));
}

export function sourceText({ files }: Hill, warrior: Warrior): string {
  return new TextDecoder().decode(files.write(warrior, files.sourceExtension)).trimEnd();
}

/** One line per instruction, with `>` where execution begins. */
export function markedListing({ files }: Hill, program: Program): string[] {
  return files.list(program).map((line, at) => `${at === program.start ? '>' : ' '} ${line}`);
}
