import { useRef } from 'preact/hooks';
import type { TaskStatus } from '../data.ts';
import { useLoaded } from './hooks.ts';

const POLL_MS = 300;

/** Polls one of the server's background tasks until it has ended. */
export function useTask<Result extends object>(
  getStatus: () => Promise<TaskStatus<Result>>,
): TaskStatus<Result> {
  const result = useRef<TaskStatus<Result>>(undefined);
  const { value = { progress: 0 }, problem } = useLoaded(
    String(result.current === undefined),
    async () => {
      const status = result.current ?? (await getStatus());
      if (!('progress' in status)) result.current = status;
      return status;
    },
    result.current ? undefined : POLL_MS,
  );
  return problem ? { error: problem } : value;
}
