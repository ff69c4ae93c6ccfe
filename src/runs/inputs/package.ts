import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file that ships with the package, wherever it is installed. */
export function packagePath(...parts: string[]): string {
  return join(fileURLToPath(new URL('../../..', import.meta.url)), ...parts);
}

export function release(): string {
  return JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;
}
