import { expect, test, vi } from 'vitest';
import { follow } from '../../src/cli/run-command.ts';

test('the hint for resuming has --redis, without the password', async () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const stoppedRun = {
    id: 3,
    limits: {},
    finished: { state: 'stopped' },
    async *[Symbol.asyncIterator]() {},
  };
  const redis = new URL('redis://:secret@queue.invalid:7000');
  await follow({ db: 'a.db', modules: [], redis }, async () => stoppedRun);
  expect(write.mock.calls.join('')).toContain(
    "resume --db a.db --run 3 --redis 'redis://:PASSWORD@queue.invalid:7000'",
  );
  write.mockRestore();
});
