import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

const CONFIRMATION_MS = 2000;

interface Props {
  /** Called at the click, so that a battle that is playing is linked at its present cycle. */
  readonly getLink: () => string;
  readonly onError: (error: unknown) => void;
}

export function CopyLink({ getLink, onError }: Props): VNode {
  const [isCopied, setCopied] = useState(false);
  useLayoutEffect(() => {
    if (!isCopied) return;
    const reset = (): void => setCopied(false);
    const timer = setTimeout(reset, CONFIRMATION_MS);
    // Any further input may change the battle, and so outdate the copy.
    const controller = new AbortController();
    for (const type of ['keydown', 'pointerdown']) {
      addEventListener(type, reset, { capture: true, signal: controller.signal });
    }
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [isCopied]);
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(new URL(getLink(), location.href).href);
    setCopied(true);
  };
  return (
    <button type="button" class="copy-link" onClick={() => copy().catch(onError)}>
      {isCopied ? 'Copied' : 'Copy link'}
    </button>
  );
}
