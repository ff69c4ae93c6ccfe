/** A module is code, so it runs only where the user of this machine has named its file. */
import { createHash } from 'node:crypto';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ModuleSpec } from '../../evolution/setup.ts';
import { UsageError } from '../../program/diagnostics.ts';
import { readSourceFile } from './files.ts';

export function moduleAt(path: string): ModuleSpec {
  // Line ends come from the checkout, and mean nothing to JavaScript.
  const text = new TextDecoder().decode(readSourceFile(path).bytes).replaceAll('\r\n', '\n');
  const hash = createHash('sha256').update(text).digest('hex').slice(0, 16);
  return { name: basename(path), hash, url: pathToFileURL(resolve(path)).href };
}

/** A run's modules, found among those that the user named. Whatever place the run gave is ignored. */
export function adoptModules(
  needed: readonly ModuleSpec[] = [],
  paths: readonly string[] = [],
): ModuleSpec[] {
  const own = paths.map(moduleAt);
  return needed.map(({ name, hash }) => {
    const found = own.find((each) => each.hash === hash);
    if (found) return found;
    throw new UsageError(
      own.some((each) => each.name === name)
        ? `${name}: this is not the module that the run began with; "evolve --from" goes on with a changed one`
        : `the run uses the module ${name}; name its file with --module`,
    );
  });
}
