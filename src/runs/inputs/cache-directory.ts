import { homedir } from 'node:os';
import { join } from 'node:path';

/** The directory for data whose loss never changes a result. It may not exist yet. */
export function getCacheDirectory(): string {
  const { COREBREEDER_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (COREBREEDER_CACHE) return COREBREEDER_CACHE;
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'corebreeder');
}
