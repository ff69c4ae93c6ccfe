import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useReducer, useRef, useState } from 'preact/hooks';
import { messageOf } from './format.ts';

export interface Loaded<Value> {
  /** The latest that arrived. It stays while the next is on its way. */
  readonly value?: Value;
  readonly problem?: string;
}

/** The server did not answer, as while it restarts. */
export class ConnectionError extends Error {}

export const RETRY_MS = 2000;

/**
 * Loads a value whenever `key` changes, and again every `repeatMs` if that is given. After a
 * ConnectionError it retries in any case.
 */
export function useLoaded<Value>(
  key: string,
  load: () => Promise<Value>,
  repeatMs?: number,
): Loaded<Value> {
  const [loaded, setLoaded] = useState<Loaded<Value>>({});
  useEffect(() => {
    let isActive = true;
    let timer: number | undefined;
    const attempt = async (): Promise<void> => {
      let delayMs = repeatMs;
      const outcome = await load().then(
        (value) => ({ value, problem: undefined }),
        (error) => {
          if (error instanceof ConnectionError) delayMs = RETRY_MS;
          return { problem: messageOf(error) };
        },
      );
      if (!isActive) return;
      setLoaded((earlier) => ({ ...earlier, ...outcome }));
      if (delayMs) timer = window.setTimeout(attempt, delayMs);
    };
    attempt();
    return () => {
      isActive = false;
      clearTimeout(timer);
    };
  }, [key]);
  return loaded;
}

export function useRender(): () => void {
  return useReducer<number, void>((renders) => renders + 1, 0)[1];
}

export type KeyActions = Readonly<Record<string, (event: KeyboardEvent) => void>>;

/** Whether the focused control has its own use for a key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest('dialog, select, .editor, input:not([type=range], [type=checkbox])'))
    return true;
  return key === ' ' && target.matches('button, summary, [type=checkbox]');
}

/** Binds keys, by `KeyboardEvent.key`, for as long as the component is shown. */
export function useKeys(actions: KeyActions): void {
  const latest = useRef(actions);
  latest.current = actions;
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      const action = latest.current[event.key];
      if (!action || event.ctrlKey || event.metaKey || event.altKey || isTaken(event)) return;
      event.preventDefault();
      action(event);
    };
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}

/** An element's width or height in CSS pixels, 0 until it is laid out. */
export function useExtent(element: RefObject<Element | null>, side: 'width' | 'height'): number {
  const [extent, setExtent] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setExtent(contentRect[side]));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return extent;
}

export const useWidth = (element: RefObject<Element | null>): number => useExtent(element, 'width');
