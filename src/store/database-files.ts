/** What the file system shows of a database. Nothing here opens a file or loads SQLite. */
import { existsSync, realpathSync, statSync } from 'node:fs';

const SIDECAR_SUFFIX = /-(wal|shm|lock\d+)$/;

/** SQLite puts the sidecar files beside the target of a symbolic link. */
export function getSidecarPath(databasePath: string, suffix: string): string {
  return `${realpathSync(databasePath)}-${suffix}`;
}

/**
 * Whether `path` is a database that may be open, or one of its sidecar files. Such a file must not be
 * opened outside SQLite: closing any descriptor of a file releases all POSIX locks of this process on
 * it, and another process then deletes the write-ahead log that this one is still writing.
 */
export function isLiveDatabaseFile(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const realPath = realpathSync.native(path);
  return [realPath, realPath.replace(SIDECAR_SUFFIX, '')].some((each) => existsSync(`${each}-wal`));
}

export function getWalSize(databasePath: string): number {
  return statSync(getSidecarPath(databasePath, 'wal'), { throwIfNoEntry: false })?.size ?? 0;
}

/** Changes with every commit, checkpoint, replacement or deletion. */
export function getFileVersion(databasePath: string): string {
  if (!existsSync(databasePath)) return '';
  return [databasePath, getSidecarPath(databasePath, 'wal')]
    .map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }))
    .map((stats) => (stats?.size ? [stats.ino, stats.size, stats.mtimeNs] : []))
    .join(';');
}
