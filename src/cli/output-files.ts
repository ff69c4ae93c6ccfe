/** Atomic writes that never replace a database, and back up a file that corebreeder did not write. */
import {
  accessSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { InputError, UsageError } from '../program/diagnostics.ts';
import { isDatabase, withPath } from '../runs/inputs/files.ts';
import { aside } from './output.ts';
import { isUnmodifiedOutput, recordOutput } from './output-checksums.ts';

/** The files that SQLite keeps beside a database. The log holds a run's latest generations. */
const SIDE_FILE = /-(wal|shm|journal)$/;

function targetOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}

/** Such as /dev/stdout, which is written to and never replaced. */
function isDeviceOrPipe(path: string): boolean {
  if (/^\/dev\/(stdout|stderr|fd\/\d+)$/.test(path)) return true;
  const stats = withPath(path, () => statSync(path, { throwIfNoEntry: false }));
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

export function checkPlace(path: string): void {
  if (path === '-') throw new UsageError('an output needs a file name, not "-"');
  withPath(path, () => accessSync(isDeviceOrPipe(path) ? path : dirname(path), constants.W_OK));
  if (withPath(path, () => statSync(path, { throwIfNoEntry: false }))?.isDirectory()) {
    throw new InputError(`${path}: this is a folder, and a file is needed`);
  }
}

/** Refuses a path before hours are spent on what would go there. */
export function checkWritable(path: string): void {
  checkPlace(path);
  if (![path, targetOf(path).replace(SIDE_FILE, '')].some(isDatabase)) return;
  throw new InputError(`${path}: this file belongs to a database; give the output another name`);
}

/** Makes a folder for outputs, unless it is there. */
export function makeFolder(path: string): void {
  const stats = withPath(path, () => statSync(path, { throwIfNoEntry: false }));
  if (stats?.isDirectory()) return;
  // With a slash at its end, a database's side file would not be known by its name.
  checkWritable(path.replace(/(?<=.)[\\/]+$/, ''));
  if (stats) throw new InputError(`${path}: this is a file, and a folder is needed`);
  withPath(path, () => mkdirSync(path));
}

/** Whether replacing `target` by `draft` would lose content that corebreeder did not write. */
function needsBackup(target: string, draft: string): boolean {
  const size = statSync(target, { throwIfNoEntry: false })?.size ?? 0;
  if (size === 0 || isDatabase(target) || isUnmodifiedOutput(target)) return false;
  return size !== statSync(draft).size || !readFileSync(target).equals(readFileSync(draft));
}

/** Copies the file to the first unused name among NAME.bak, NAME.2.bak, NAME.3.bak and so on. */
function createBackup(path: string): string {
  for (let number = 1; ; number++) {
    const backup = number === 1 ? `${path}.bak` : `${path}.${number}.bak`;
    try {
      copyFileSync(path, backup, constants.COPYFILE_EXCL);
      return backup;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

/** Has `write` create a temporary file, and renames it to `path`. A failure leaves `path` unchanged. */
export function replaceWhole(path: string, write: (draft: string) => void): void {
  const target = targetOf(path);
  const draft = `${target}.${process.pid}.part`;
  withPath(path, () => {
    try {
      writeFileSync(draft, '', { mode: statSync(path, { throwIfNoEntry: false })?.mode });
      write(draft);
      if (needsBackup(target, draft)) {
        aside(`The previous content of ${path} is kept in ${createBackup(path)}`);
      }
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

export function writeWhole(path: string, content: Uint8Array | string): void {
  if (isDeviceOrPipe(path)) {
    withPath(path, () => writeFileSync(path, content));
    return;
  }
  checkWritable(path);
  replaceWhole(path, (draft) => writeFileSync(draft, content, { flush: true }));
  recordOutput(path, content);
}
