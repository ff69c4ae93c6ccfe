import { hills } from '../machines/registry.ts';
import { UsageError } from '../program/diagnostics.ts';
import { CURRENT_SEARCH_SETTINGS } from '../runs/inputs/search-settings.ts';
import { battleFlags, hillAmong } from './battle-flags.ts';
import { commandAmong } from './catalogue.ts';

const VALUES = new Map<string | undefined, readonly string[]>([
  ['--hill', hills.map(({ name }) => name)],
  ['--designs', ['on', 'off']],
  ['--search', CURRENT_SEARCH_SETTINGS.map((name) => `${name}=`)],
]);

function battleSpellings(words: readonly string[]): string[] {
  try {
    return battleFlags(hillAmong(words)).flatMap(({ spellings }) => spellings);
  } catch (error) {
    // A misspelt hill has no flags, and a message would land in the middle of the line.
    if (error instanceof UsageError) return [];
    throw error;
  }
}

/**
 * What may stand for the last word of a line, where yargs would not know. With no suggestion, the
 * shell offers files.
 */
export function suggestions(line: readonly string[]): readonly string[] | undefined {
  const [typed, current = ''] = [line.slice(0, -1), line.at(-1)];
  const values = VALUES.get(typed.at(-1));
  if (values) return values;
  const command = commandAmong(typed);
  if (command === undefined) return undefined;
  if (!current.startsWith('-')) return [];
  return command === 'battle' ? battleSpellings(typed) : undefined;
}
