import { execFileSync } from 'node:child_process';
import { mkdtempSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readEarlierRun } from '../../src/runs/earlier-run.ts';
import { filesUnder, isDatabase, readSourceFile } from '../../src/runs/inputs/files.ts';
import { withClaim } from '../../src/store/claim.ts';
import { withDatabase } from '../../src/store/database.ts';
import { sandbox } from '../support/cli.ts';
import { requireFeature } from '../support/requirements.ts';

requireFeature('python');

const box = sandbox();

/** Prints each file that another process holds no POSIX lock on. */
const LIST_UNLOCKED_FILES = `
import fcntl, sys
for path in sys.argv[1:]:
    try:
        fcntl.lockf(open(path, 'r+'), fcntl.LOCK_EX | fcntl.LOCK_NB)
        print(path)
    except BlockingIOError:
        pass`;

const readSourceOrError = (path) => Promise.try(readSourceFile, path).catch((error) => error);

test.each([
  ['tested for being a database', (path) => expect(isDatabase(path)).toBe(true)],
  [
    'reached through a symbolic link',
    (path) => {
      symlinkSync(path, `${path}.link`);
      expect(isDatabase(`${path}.link`)).toBe(true);
    },
  ],
  [
    'read as a source, with its sidecars',
    (path) => Promise.all(filesUnder(dirname(path)).map(readSourceOrError)),
  ],
  ['read as an earlier run', (path) => expect(readEarlierRun(path)).rejects.toThrow('no runs')],
])('a database keeps its locks when it is %s in the same process', async (_, accessFile) => {
  const path = join(mkdtempSync(box.path('case-')), 'run.db');
  await withDatabase(path, 'create', (database) =>
    withClaim(database, 1, async () => {
      await accessFile(path);
      const paths = ['', '-shm', '-lock1'].map((suffix) => path + suffix);
      expect(execFileSync('python3', ['-c', LIST_UNLOCKED_FILES, ...paths]).toString()).toBe('');
    }),
  );
});
