// Finds the system's programs. It imports no package, because the set-up runs before there is any.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findProgram(...names) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
}

export function findChromium() {
  const { CHROMIUM } = process.env;
  if (!CHROMIUM) return findProgram('chromium', 'chromium-browser', 'google-chrome');
  const found = existsSync(CHROMIUM) ? CHROMIUM : findProgram(CHROMIUM);
  if (found) return found;
  throw new Error(`CHROMIUM is set to ${CHROMIUM}, and there is no such program.`);
}
