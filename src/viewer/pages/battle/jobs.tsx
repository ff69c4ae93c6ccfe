/** Runs the debugger's jobs in slices, between the page's frames. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { InputError } from '../../../program/diagnostics.ts';
import { useRender } from '../hooks.ts';
import { Problem } from '../parts.tsx';
import type { Job } from './debugger/cursor.ts';

const SLICE_MS = 4;
const QUICK_BATCH_MS = 0.2;
const LARGEST_BATCH = 256;
const BETWEEN_RENDERS_MS = 150;
/** A fork bomb may have no end worth waiting for, so after this much work the user is asked. */
const CONFIRMATION_TIMEOUT_MS = 20_000;

/** Whether the job is done. */
export function workOn(job: Job, milliseconds: number): boolean {
  const start = performance.now();
  // Reading the clock costs more than a light cycle, so it is read more rarely while all is quick.
  for (let batch = 1, before = start; ;) {
    for (let left = batch; left > 0; left--) if (job.next().done) return true;
    const now = performance.now();
    if (now - start >= milliseconds) return false;
    if (now - before < QUICK_BATCH_MS) batch = Math.min(2 * batch, LARGEST_BATCH);
    before = now;
  }
}

interface Interruption {
  readonly job: Job;
  /** Missing if the job only took long. */
  readonly error?: unknown;
}

/**
 * Works on a job for as long as the component is shown, and renders it again as the job gets on.
 * Returns what to show if the job has stopped short.
 */
export function useBackgroundJob(job: Job): VNode | undefined {
  const render = useRender();
  const [last, interrupt] = useState<Interruption>();
  const interruption = last?.job === job ? last : undefined;
  useEffect(() => {
    if (interruption) return;
    let [spentMs, renderedAt] = [0, performance.now()];
    // A message comes at once, where a timer would idle for as long as a slice takes.
    const { port1: inbox, port2: outbox } = new MessageChannel();
    inbox.onmessage = () => {
      try {
        const began = performance.now();
        const isDone = workOn(job, SLICE_MS);
        spentMs += performance.now() - began;
        if (isDone || performance.now() - renderedAt > BETWEEN_RENDERS_MS) {
          renderedAt = performance.now();
          render();
        }
        if (isDone) return;
        if (spentMs < CONFIRMATION_TIMEOUT_MS) outbox.postMessage(null);
        else interrupt({ job });
      } catch (error) {
        interrupt({ job, error });
      }
    };
    outbox.postMessage(null);
    return () => {
      inbox.onmessage = null;
      inbox.close();
    };
  }, [job, interruption]);

  if (!interruption) return undefined;
  const { error } = interruption;
  if (error instanceof InputError) return <Problem message={error.message} />;
  if (error) throw error;
  return (
    <p class="buttons muted">
      Playing ahead takes long.
      <button type="button" onClick={() => interrupt(undefined)}>
        Go on
      </button>
    </p>
  );
}
