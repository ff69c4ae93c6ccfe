/** What a new run is asked for, completed from an earlier run and from the hill's own settings. */
import type { Hill } from '../machines/contract/hill.ts';
import { getHill } from '../machines/registry.ts';
import { UsageError } from '../program/diagnostics.ts';
import { type EarlierRun, readEarlierRun } from './earlier-run.ts';
import { type Config, mergeConfigs, readConfig } from './inputs/config.ts';
import { isDatabase } from './inputs/files.ts';
import { packagePath } from './inputs/package.ts';

export const DEFAULT_DATABASE = 'corebreeder.db';

export interface RunRequest {
  readonly hill: Hill;
  readonly config: Config;
  /** The stored runs that `from` names. */
  readonly earlier: readonly EarlierRun[];
  readonly comment?: string;
}

/** The settings that ship for a hill, which every run on it starts from. */
export function hillConfig(hill: Hill): Config {
  return readConfig(packagePath('configs', `${hill.name}.toml`));
}

export function pathsOf(paths: string | readonly string[] | undefined): string[] {
  return [paths ?? []].flat();
}

export async function completeRequest(asked: Config): Promise<RunRequest> {
  const databases = pathsOf(asked.from).filter(
    (path) => path !== 'random' && path !== 'starters' && isDatabase(path),
  );
  if (asked.fromRun !== undefined && databases.length !== 1) {
    throw new UsageError('--from-run needs --from to name one database');
  }
  const earlier = await Promise.all(databases.map((path) => readEarlierRun(path, asked.fromRun)));
  const inherited = earlier.at(0)?.setup.hill;
  const name = asked.hill ?? inherited?.name;
  if (name === undefined) {
    throw new UsageError('name a hill with --hill or in a config; "corebreeder hills" lists them');
  }
  const hill = getHill(name, {
    ...(inherited?.name === name && inherited.settings),
    ...asked.rules,
  });
  return { hill, earlier, config: mergeConfigs(hillConfig(hill), asked) };
}
