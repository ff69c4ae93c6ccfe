import { useMemo, useState } from 'preact/hooks';
import type { Breakpoint } from './debugger/stops.ts';

export interface BreakpointList {
  readonly all: readonly Breakpoint[];
  add(breakpoint: Breakpoint): void;
  remove(breakpoint: Breakpoint): void;
  linesOf(warrior: number): number[];
  setLines(warrior: number, lines: readonly number[]): void;
}

interface StoredBreakpoint {
  readonly breakpoint: Breakpoint;
  /** The id of its warrior's file or, if it names no warrior, `hillKey`. */
  readonly owner: string;
}

const getKey = (breakpoint: Breakpoint): string => String(Object.entries(breakpoint).sort());

/**
 * `fileIds` has one id per fighting warrior. A warrior's breakpoints follow its file when others
 * are added or removed. The rest apply while `hillKey` is unchanged.
 */
export function useBreakpoints(hillKey: string, fileIds: readonly string[]): BreakpointList {
  const [stored, setStored] = useState<readonly StoredBreakpoint[]>([]);
  const resolve = ({ breakpoint, owner }: StoredBreakpoint): Breakpoint[] => {
    if (!('warrior' in breakpoint)) return owner === hillKey ? [breakpoint] : [];
    return fileIds.includes(owner) ? [{ ...breakpoint, warrior: fileIds.indexOf(owner) }] : [];
  };
  const all = useMemo(() => stored.flatMap(resolve), [stored, hillKey, fileIds.join()]);
  const replace = (isRemoved: (each: Breakpoint) => boolean, added: readonly Breakpoint[]): void =>
    setStored([
      ...stored.filter((each) => !resolve(each).some(isRemoved)),
      ...added.map((breakpoint) => ({
        breakpoint,
        owner: 'warrior' in breakpoint ? fileIds[breakpoint.warrior] : hillKey,
      })),
    ]);
  return {
    all,
    add: (added) => replace((each) => getKey(each) === getKey(added), [added]),
    remove: (removed) => replace((each) => getKey(each) === getKey(removed), []),
    linesOf: (warrior) =>
      all.flatMap((each) => (each.kind === 'line' && each.warrior === warrior ? each.line : [])),
    setLines: (warrior, lines) =>
      replace(
        (each) => each.kind === 'line' && each.warrior === warrior,
        lines.map((line) => ({ kind: 'line', warrior, line })),
      ),
  };
}
