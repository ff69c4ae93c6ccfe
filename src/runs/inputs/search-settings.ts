/** The settings of `[search]`, given one by one. */
import { parse, TomlError } from 'smol-toml';
import { didYouMean, UsageError } from '../../program/diagnostics.ts';
import { type Config, searchSchema } from './config.ts';

type Search = NonNullable<Config['search']>;

export const CURRENT_SEARCH_SETTINGS: readonly string[] = Object.keys(searchSchema.shape);

/** As a config would hold it. Anything else stays text, for the schema to refuse. */
function tomlValue(text: string): unknown {
  try {
    return /[\n#]/.test(text) ? text : parse(`value = ${text}`).value;
  } catch (error) {
    if (error instanceof TomlError) return text;
    throw error;
  }
}

function parseAssignment(assignment: string): Search {
  const [, name, key, text] =
    /^\s*(?:search\.)?(\w+)(?:\.([\w-]+))?\s*=(.*)$/s.exec(assignment) ?? [];
  if (!name) throw new UsageError(`--search takes NAME=VALUE, not "${assignment}"`);
  if (!Object.hasOwn(searchSchema.shape, name)) {
    const hint =
      didYouMean(name, CURRENT_SEARCH_SETTINGS) ||
      ` It has ${CURRENT_SEARCH_SETTINGS.join(', ')}; --set changes the hill.`;
    throw new UsageError(`--search ${assignment}: the search has no setting "${name}".${hint}`);
  }
  const value = tomlValue(text);
  const { data, error } = searchSchema.safeParse({ [name]: key ? { [key]: value } : value });
  if (error) throw new UsageError(`--search ${assignment}: ${error.issues[0].message}`);
  return data;
}

/** Of a setting that is given twice, the later counts. */
export function parseSearchSettings(assignments: readonly string[] = []): Search {
  const settings = assignments.map(parseAssignment);
  const weights = settings.map((each) => each.weights).filter(Boolean);
  const merged = weights.length > 0 ? { weights: Object.assign({}, ...weights) } : {};
  return Object.assign({}, ...settings, merged);
}
