/** An opponent may be someone's only copy, so no output takes its place. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { RunSetup } from '../evolution/setup.ts';
import type { Hill } from '../machines/contract/hill.ts';
import type { Program } from '../program/ast.ts';
import { InputError } from '../program/diagnostics.ts';
import { filesUnder, isFolder, isSameFile, readSourceFile } from '../runs/inputs/files.ts';
import type { RunReader } from '../store/run-reader.ts';

function refuse(output: string): never {
  throw new InputError(`${output}: this is one of the opponents; give the output another name`);
}

/** `paths` are the files and folders of opponents that this command was given. */
export function checkNotAmong(output: string, paths: readonly (string | undefined)[]): void {
  const files = paths
    .filter((path) => path !== undefined)
    .flatMap((path) => (isFolder(path) ? filesUnder(path) : path));
  if (files.some((file) => isSameFile(file, output))) refuse(output);
}

function holds({ files }: Hill, path: string, program: Program): boolean {
  try {
    const found = files.read(readSourceFile(path)).program;
    return isDeepStrictEqual(files.image(found), files.image(program));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A run's paths count from where it was started, so a file is also known by its name and code. */
export function checkNotOpponentOf(run: RunReader, output: string): void {
  if (existsSync(output)) checkNotOpponentIn(run.hill, run.setup(), output);
}

export function checkNotOpponentIn(
  hill: Hill,
  { opponents, holdout }: RunSetup,
  output: string,
): void {
  if (!existsSync(output)) return;
  for (const { file, program } of [...opponents, ...holdout]) {
    if (existsSync(file) && isSameFile(file, output)) refuse(output);
    if (basename(file) === basename(output) && holds(hill, output, program)) refuse(output);
  }
}
