import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { projectPath } from './cli.ts';

/** A copy of the built package, for a test to damage. Gives the path of its command. */
export function copyInstallation(folder) {
  for (const name of ['dist', 'package.json']) {
    cpSync(projectPath(name), join(folder, name), { recursive: true });
  }
  symlinkSync(projectPath('node_modules'), join(folder, 'node_modules'));
  return join(folder, 'dist/cli/bin.cjs');
}
