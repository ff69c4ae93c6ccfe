import type { RefObject } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useExtent } from '../hooks.ts';
import type { Debugger } from './debugger/debugger.ts';
import { type ListedInstruction, listFrom, scrolled } from './listing-lines.ts';

/** In CSS pixels, as in the style sheet. */
export const ROW_HEIGHT = 20;

/** The part of memory that the listing shows. */
export interface ListingWindow {
  /** The element whose height decides the number of lines. */
  readonly holder: RefObject<HTMLOListElement | null>;
  readonly lines: readonly ListedInstruction[];
  readonly isFollowing: boolean;
  setFollowing(isFollowing: boolean): void;
  /** These two end the following. */
  startAt(address: number): void;
  scroll(rows: number): void;
}

interface Sights {
  /** What a stop concerns. It is brought into view once, even if the listing does not follow. */
  readonly stop?: { readonly address?: number };
  /** The instruction to follow. */
  readonly followed?: number;
}

export function useListing(session: Debugger, { stop, followed }: Sights): ListingWindow {
  const holder = useRef<HTMLOListElement>(null);
  const rows = Math.max(1, Math.floor(useExtent(holder, 'height') / ROW_HEIGHT));
  const [choice, choose] = useState({ isFollowing: true });
  const view = useRef({ top: 0, anchor: 0, stop }).current;

  const isNewStop = stop !== view.stop;
  view.stop = stop;
  const sought =
    (isNewStop || choice.isFollowing ? stop?.address : undefined) ??
    (choice.isFollowing ? followed : undefined);
  let lines = listFrom(session, view.top, rows, view.anchor);
  if (sought !== undefined && !lines.some(({ address }) => address === sought)) {
    view.anchor = sought;
    view.top = scrolled(session, sought, -Math.floor(rows / 3));
    lines = listFrom(session, view.top, rows, view.anchor);
  }

  const startAt = (address: number): void => {
    view.top = address;
    choose({ isFollowing: false });
  };
  return {
    holder,
    lines,
    isFollowing: choice.isFollowing,
    setFollowing: (isFollowing) => choose({ isFollowing }),
    startAt,
    scroll: (by) => startAt(scrolled(session, view.top, by)),
  };
}
