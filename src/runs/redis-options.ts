import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import type { Evaluator, Notify } from '../battle/evaluator.ts';
import type { LinkOptions } from '../battle/redis/link.ts';
import type { ServiceOptions } from '../battle/redis/worker.ts';
import { UsageError } from '../program/diagnostics.ts';
import { packagePath, release } from './inputs/package.ts';
import { REDIS_URL_FORM } from './passwords.ts';

function isDecodable(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

/** The refusal does not quote the text, which may hold a password. */
export function parseRedisUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isPlain = /^rediss?:\/\/[^/?#]+(\/\d*)?$/.test(url?.href ?? '');
  if (url && isPlain && isDecodable(url.href)) return url;
  throw new UsageError(
    `--redis takes ${REDIS_URL_FORM}, or rediss:// for TLS; in a password, write / ? # % as %2F %3F %23 %25`,
  );
}

/** Two builds of one release can differ, and would then breed differently; so the code counts too. */
function installedVersion(): string {
  const paths = readdirSync(packagePath('dist'), { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => path.endsWith('.js') && !path.startsWith('viewer/'));
  const hash = createHash('sha256');
  for (const path of paths.sort()) {
    // Line ends come from the checkout, and mean nothing to JavaScript.
    hash.update(readFileSync(packagePath('dist', path), 'utf8').replaceAll('\r\n', '\n'));
  }
  return `${release()}+${hash.digest('hex').slice(0, 8)}`;
}

/** A timed run outlasts its limit until it has one generation, which needs a worker. */
export async function limitWaitForWorkers(
  evaluator: Evaluator<never, unknown>,
  seconds: number,
): Promise<void> {
  const { Coordinator } = await import('../battle/redis/coordinator.ts');
  if (evaluator instanceof Coordinator) evaluator.limitWaitForWorkers(seconds);
}

export function linkOptions(
  url: URL,
  notify: Notify,
): LinkOptions & Pick<ServiceOptions, 'installedVersion'> {
  return { url, version: installedVersion(), installedVersion, notify };
}
