/** A pMARS options file, read as a hill's settings. */
import type { Settings } from '../../machines/contract/settings.ts';
import { getHill, type HillSpec, hillNamedIn, hills } from '../../machines/registry.ts';
import { UsageError } from '../../program/diagnostics.ts';
import { decodeText } from '../../program/text.ts';
import { readSourceFile } from './files.ts';
import { parseRefereeArguments, splitWords } from './referee-flags.ts';

/**
 * The settings that the file changes, and the hill that they apply to: `hillName`, or else the one
 * in the file's `;redcode-NAME` line, or else the default hill, which has pMARS's defaults.
 * Flags of a single match, such as -r and -b, are accepted and ignored.
 */
export function readRulesFile(path: string, hillName?: string): HillSpec {
  const file = readSourceFile(path);
  const hill = hillName === undefined ? (hillNamedIn(file) ?? hills[0]) : getHill(hillName);
  const words = decodeText(file)
    .split('\n')
    .flatMap((line, index) => splitWords(line, `${file.name}:${index + 1}`));
  const { flags, files } = parseRefereeArguments(words, hill.referee.flags);
  if (files.length > 0) {
    throw new UsageError(
      `${files[0].location}: expected a flag such as -s 8000, not "${files[0].file}"; a comment starts with ";"`,
    );
  }
  const settings: Settings = Object.fromEntries(
    Object.entries(flags).filter(([name]) => Object.hasOwn(hill.settings, name)),
  );
  if (Object.keys(settings).length === 0) {
    throw new UsageError(`${file.name}: no flag in this file is a setting of hill ${hill.name}`);
  }
  try {
    hill.withSettings(settings);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`${file.name}: ${error.message}`);
  }
  return { name: hill.name, settings };
}
