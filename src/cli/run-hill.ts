/** The hill and the rules of a new run. */
import { type Config, mergeConfigs } from '../runs/inputs/config.ts';
import { isDatabase } from '../runs/inputs/files.ts';
import { inferHill } from '../runs/inputs/hill-inference.ts';
import { readRulesFile } from '../runs/inputs/rules-file.ts';
import { type CommonArgs, parseSettings } from './command.ts';

/**
 * Applies --hill, --rules and --set to `config`. If none of them names a hill and no founder comes
 * from a database, the founders and the opponents declare it.
 */
export function withHill(config: Config, args: CommonArgs): Config {
  const name = args.hill ?? config.hill;
  const file = args.rules === undefined ? undefined : readRulesFile(args.rules, name);
  const merged = mergeConfigs(config, {
    hill: name ?? file?.name,
    rules: { ...file?.settings, ...parseSettings(args.set) },
  });
  const paths = [config.from ?? [], config.opponents ?? []].flat();
  if (merged.hill !== undefined || paths.some(isDatabase)) return merged;
  return { ...merged, hill: inferHill(paths, merged.rules ?? {})?.name };
}
