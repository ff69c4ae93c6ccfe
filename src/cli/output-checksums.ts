/** Checksums of past outputs, by path. A missing or unwritable record only causes an extra backup. */
import { hash } from 'node:crypto';
import { mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { getCacheDirectory } from '../runs/inputs/cache-directory.ts';

function getRecordPath(path: string): string {
  return join(getCacheDirectory(), 'outputs', hash('sha256', realpathSync(path)));
}

function isSystemError(error: unknown): boolean {
  return error instanceof Error && 'code' in error;
}

export function recordOutput(path: string, content: Uint8Array | string): void {
  try {
    const recordPath = getRecordPath(path);
    mkdirSync(dirname(recordPath), { recursive: true });
    writeFileSync(recordPath, hash('sha256', content));
  } catch (error) {
    if (!isSystemError(error)) throw error;
  }
}

/** Whether the file at `path` has exactly the content that corebreeder last wrote there. */
export function isUnmodifiedOutput(path: string): boolean {
  try {
    return readFileSync(getRecordPath(path), 'utf8') === hash('sha256', readFileSync(path));
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return false;
  }
}
