import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../program/diagnostics.ts';
import { MAX_FILE_BYTES, type SourceFile } from '../../program/text.ts';
import { getSidecarPath, isLiveDatabaseFile } from '../../store/database-files.ts';
import { readWholeStdin, STDIN_NAME, STDIN_PATH } from './stdin.ts';

/** Turns the system's refusal into a message that names the path and the cause. */
export function withPath<Value>(path: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw cause ? new InputError(`${path}: ${cause}`) : error;
  }
}

export function isFolder(path: string): boolean {
  return path !== STDIN_PATH && withPath(path, () => statSync(path)).isDirectory();
}

/** Under any two names. A file that is not there is the same as no other. */
export function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) =>
    withPath(path, () => statSync(path, { throwIfNoEntry: false, bigint: true })),
  );
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

const CHUNK_BYTES = 64 * 1024;

/** Stops past the limit, since a pipe or a device tells no size and may never end. */
function readUpToLimit(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let total = 0; total <= MAX_FILE_BYTES;) {
      const count = readSync(descriptor, chunk);
      if (count === 0) break;
      chunks.push(Buffer.from(chunk.subarray(0, count)));
      total += count;
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

/** A pipe can be read only once, and both the hill inference and the assembler need its content. */
const pipeContents = new Map<string, Buffer>();

function readFileOrPipe(path: string): Buffer {
  if (!statSync(path).isFIFO()) return readUpToLimit(path);
  return pipeContents.getOrInsertComputed(path, readUpToLimit);
}

/** The path `-` stands for stdin. */
export function readSourceFile(path: string): SourceFile {
  if (path === STDIN_PATH) return { name: STDIN_NAME, bytes: readWholeStdin() };
  if (path === '/dev/stdin') return { name: path, bytes: readWholeStdin() };
  if (isFolder(path)) throw new InputError(`${path}: this is a folder, and a file is needed`);
  if (withPath(path, () => isLiveDatabaseFile(path))) {
    throw new InputError(`${path}: this file belongs to a database, and a source is needed`);
  }
  const bytes = withPath(path, () => readFileOrPipe(path));
  if (bytes.length <= MAX_FILE_BYTES) return { name: path, bytes };
  throw new InputError(`${path}: the file is over the limit of ${MAX_FILE_BYTES} bytes`);
}

/** The files in a folder and its subfolders, but for hidden ones, in the same order everywhere. */
export function filesUnder(folder: string, visited = new Set<string>()): string[] {
  const real = withPath(folder, () => realpathSync(folder));
  if (visited.size === visited.add(real).size) return [];
  return withPath(folder, () => readdirSync(folder))
    .filter((name) => !name.startsWith('.'))
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      const stats = withPath(path, () => statSync(path, { throwIfNoEntry: false }));
      return stats?.isDirectory() ? filesUnder(path, visited) : [path];
    });
}

const SQLITE_HEADER = 'SQLite format 3\0';

function hasSqliteHeader(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  if (isLiveDatabaseFile(path)) return existsSync(getSidecarPath(path, 'wal'));
  const [descriptor, header] = [openSync(path, 'r'), Buffer.alloc(SQLITE_HEADER.length)];
  try {
    readSync(descriptor, header);
    return header.toString('latin1') === SQLITE_HEADER;
  } finally {
    closeSync(descriptor);
  }
}

/** By its header or, without opening it, by its write-ahead log. */
export function isDatabase(path: string): boolean {
  return withPath(path, () => hasSqliteHeader(path));
}
