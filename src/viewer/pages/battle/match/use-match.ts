import { useEffect } from 'preact/hooks';
import { useRender } from '../../hooks.ts';
import type { Stage } from '../staging.ts';
import type { RoundResult } from './rounds.ts';
import type { MatchMessage } from './worker.ts';
import MatchWorker from './worker.ts?worker&inline';

const RENDER_INTERVAL_MS = 150;

export interface Match {
  /** The rounds that have been played so far. */
  readonly results: RoundResult[];
  isComplete: boolean;
  errorMessage?: string;
}

const matches = new WeakMap<Stage, Match>();

/** Plays a stage's match on a worker while `isEnabled`, and renders the component as it proceeds. */
export function useMatch(stage: Stage, isEnabled = true): Match {
  const render = useRender();
  const match = matches.getOrInsert(stage, { results: [], isComplete: false });
  useEffect(() => {
    if (!isEnabled || match.isComplete || match.errorMessage) return;
    const worker = new MatchWorker();
    let timer: number | undefined;
    const receive = (message: MatchMessage): void => {
      if ('errorMessage' in message) match.errorMessage = message.errorMessage;
      else match.results[message.index] = message.result;
      match.isComplete = match.results.length === stage.rounds;
      if (match.isComplete || match.errorMessage) {
        worker.terminate();
        render();
      }
      timer ??= window.setTimeout(() => {
        timer = undefined;
        render();
      }, RENDER_INTERVAL_MS);
    };
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = ({ message }) => receive({ errorMessage: `The match failed: ${message}` });
    worker.postMessage(stage.plan);
    return () => {
      worker.terminate();
      clearTimeout(timer);
    };
  }, [match, isEnabled]);
  return match;
}
