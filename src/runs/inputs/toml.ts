/** Parses TOML, and reports each error with its file and line. */
import { parse, TomlError } from 'smol-toml';
import { SourceError } from '../../program/diagnostics.ts';
import { checkDecodable, codePointOf } from '../../program/saved-form.ts';
import { decodeVerbatim, type SourceFile } from '../../program/text.ts';

export const BACKSLASH_HINT = "put a path with backslashes in 'single quotes'";
const MAX_BYTES = 256 * 1024;

function lineOfKey(source: string, key: string): number | undefined {
  const startsWithKey = (line: string): boolean =>
    /^[\s["']*([^\s=["'\]]+)/.exec(line)?.[1].split('.').includes(key) ?? false;
  return source.split('\n').findIndex(startsWithKey) + 1 || undefined;
}

function describeError(error: TomlError, source: string): string {
  const [cause] = error.message.split('\n');
  if (/escape/.test(cause)) return `${cause}; ${BACKSLASH_HINT}`;
  // A word processor's quotes, dashes and spaces look like the ASCII ones.
  const [character] = /[^\t -~]/.exec(source.split('\n')[error.line - 1] ?? '') ?? [];
  if (character === undefined) return cause;
  return `${cause}; the line has the non-ASCII character "${character}" (${codePointOf(character)})`;
}

export function readToml(file: SourceFile): {
  values: Record<string, unknown>;
  lineOf: (key: string) => number | undefined;
} {
  if (file.bytes.length > MAX_BYTES) {
    const message = `the config is over the limit of ${MAX_BYTES} bytes`;
    throw new SourceError([{ file: file.name, message }]);
  }
  const source = decodeVerbatim(file);
  checkDecodable(file);
  try {
    return { values: parse(source), lineOf: (key) => lineOfKey(source, key) };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const { line, column } = error;
    throw new SourceError([
      { file: file.name, line, column, message: describeError(error, source) },
    ]);
  }
}
