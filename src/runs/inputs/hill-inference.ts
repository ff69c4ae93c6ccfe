/** Infers the hill from the `;redcode-NAME` lines and the assertions of warrior files. */
import type { Hill, ReadOptions } from '../../machines/contract/hill.ts';
import type { Settings } from '../../machines/contract/settings.ts';
import { defaultHillFor, getHill, hillNamedIn, hills } from '../../machines/registry.ts';
import { catchInputError, InputError, SourceError } from '../../program/diagnostics.ts';
import { extensionOf, type SourceFile } from '../../program/text.ts';
import { filesUnder, isFolder, readSourceFile } from './files.ts';

const MAX_SAMPLE_SIZE = 40;
/** A directory declares no hill unless this share of its files do, so a stray file has no effect. */
const MIN_DECLARING_SHARE = 0.5;

interface Sample {
  readonly files: readonly SourceFile[];
  /** One entry per file that declares a hill. */
  readonly declared: readonly Hill[];
}

function isDirectory(path: string): boolean {
  return catchInputError(() => isFolder(path)) === true;
}

function listWarriorFiles(path: string): string[] {
  if (!isDirectory(path)) return [path];
  return filesUnder(path).filter((file) =>
    defaultHillFor(file).files.extensions.includes(extensionOf(file)),
  );
}

/** Evenly spaced files. One that cannot be read is left for the command to report. */
function readSample(paths: readonly string[]): SourceFile[] {
  const stride = Math.ceil(paths.length / MAX_SAMPLE_SIZE);
  return paths
    .filter((_, index) => index % stride === 0)
    .map((path) => catchInputError(() => readSourceFile(path)))
    .filter((file) => 'bytes' in file);
}

function getReadError(hill: Hill, file: SourceFile, options?: ReadOptions): InputError | undefined {
  const result = catchInputError(() => hill.files.read(file, options));
  return result instanceof InputError ? result : undefined;
}

/**
 * The hill in the file's header, unless an assertion fails there; then the first hill that accepts
 * the file. Undefined if the file has no header and no assertion fails on `fallback`.
 */
function findDeclaredHill(
  file: SourceFile,
  fallback: Hill,
  settings: Settings,
  options?: ReadOptions,
): Hill | undefined {
  const header = catchInputError(() => hillNamedIn(file));
  if (header instanceof InputError) return undefined;
  const named = header && getHill(header.name, settings);
  const hill = named ?? fallback;
  const error = getReadError(hill, file, options);
  const isMismatch =
    error instanceof SourceError &&
    error.diagnostics.some(({ failedAssertion }) => failedAssertion);
  if (!isMismatch) return named;
  const accepting = hills
    .filter(({ files }) => files.sourceExtension === hill.files.sourceExtension)
    .map(({ name }) => catchInputError(() => getHill(name, settings)))
    .find((other): other is Hill => 'files' in other && !getReadError(other, file, options));
  return accepting ?? named;
}

/**
 * The hill that the files in `paths` declare, or undefined if none does. Where they disagree, a
 * hill gets one vote per file that declares it and one per file that it can read.
 */
export function inferHill(
  paths: readonly string[],
  settings: Settings,
  options?: ReadOptions,
): Hill | undefined {
  const fallback = catchInputError(() => getDefaultHill(paths, settings));
  // The settings may be valid only on the hill that a header names.
  const usual = fallback instanceof InputError ? getDefaultHill(paths, {}) : fallback;
  const inspect = (group: readonly string[], minShare: number): Sample => {
    const files = readSample(group);
    const declared = files.flatMap(
      (file) => findDeclaredHill(file, usual, settings, options) ?? [],
    );
    return { files, declared: declared.length >= minShare * files.length ? declared : [] };
  };
  const directories = paths.filter(isDirectory);
  const samples = [
    inspect(
      paths.filter((path) => !directories.includes(path)),
      0,
    ),
    ...directories.map((directory) => inspect(listWarriorFiles(directory), MIN_DECLARING_SHARE)),
  ];
  const files = samples.flatMap((sample) => sample.files);
  const declared = samples.flatMap((sample) => sample.declared);
  if (declared.length === 0) return undefined;
  if (declared.length === files.length && declared.every(({ name }) => name === declared[0].name)) {
    return declared[0];
  }
  const candidates = new Map([...declared, usual].map((hill) => [hill.name, hill]));
  const countVotes = (hill: Hill): number =>
    declared.filter(({ name }) => name === hill.name).length +
    files.filter((file) => !getReadError(hill, file, options)).length;
  const ranked = [...candidates.values()]
    .map((hill) => ({ name: hill.name, votes: countVotes(hill) }))
    .sort((a, b) => b.votes - a.votes);
  return getHill(ranked[0].name, settings);
}

/** The default hill for the extension of the first warrior file in `paths`. */
export function getDefaultHill(paths: readonly string[], settings: Settings): Hill {
  const [first = ''] = paths.slice(0, 1).flatMap(listWarriorFiles);
  return getHill(defaultHillFor(first).name, settings);
}
