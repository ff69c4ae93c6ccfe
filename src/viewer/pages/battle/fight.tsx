import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Turn } from '../../../machines/contract/inspector.ts';
import { count } from '../format.ts';
import { useKeys } from '../hooks.ts';
import { useRestingLink } from '../route.ts';
import { Breakpoints } from './breakpoints.tsx';
import type { Moment } from './debugger/cursor.ts';
import type { Debugger } from './debugger/debugger.ts';
import { addressesWatched } from './debugger/stops.ts';
import type { SourceLine } from './debugger/symbols.ts';
import { useBackgroundJob } from './jobs.tsx';
import { Listing } from './listing.tsx';
import { CoreMap } from './map/core-map.tsx';
import { Roster } from './roster.tsx';
import { Throttled } from './throttled.tsx';
import { Transport } from './transport.tsx';
import type { BreakpointList } from './use-breakpoints.ts';
import { useListing } from './use-listing.ts';
import { usePlayer } from './use-player.ts';
import { useSelection } from './use-selection.ts';

/** The lines that the editor marks: what runs next, and what a stop concerns. */
export interface MarkedLines {
  readonly next?: SourceLine;
  readonly hit: readonly SourceLine[];
}

interface Props {
  readonly session: Debugger;
  readonly start: Moment;
  readonly breakpoints: BreakpointList;
  readonly linkAt: (moment: Moment) => string;
  readonly onMark: (lines: MarkedLines) => void;
  /** Asks for a warrior's source to be shown. */
  readonly onShow: (warrior: number) => void;
}

function verdictOf({ cursor, symbols }: Debugger): string {
  const names = cursor.inspector.round.survivors().map((warrior) => symbols.names[warrior]);
  const when = `after ${count(cursor.cycle)} ${cursor.cycle === 1 ? 'cycle' : 'cycles'}`;
  if (names.length === 0) return `Nobody is left ${when}`;
  if (symbols.names.length === 1) return `${names[0]} is still there ${when}`;
  if (names.length === 1) return `${names[0]} wins ${when}`;
  return `${new Intl.ListFormat('en').format(names)} tie ${when}`;
}

function StopNotice({ text }: { text?: string }): VNode {
  const notice = useRef<HTMLOutputElement>(null);
  // On a narrow screen, the button that led here may be far below.
  useLayoutEffect(() => {
    if (text) notice.current?.scrollIntoView({ block: 'nearest' });
  }, [text]);
  return (
    <output ref={notice} class="stop">
      {text}
    </output>
  );
}

/** One round in the debugger: two columns of the workbench. */
export function Fight({ session, start, breakpoints, linkAt, onMark, onShow }: Props): VNode {
  const player = usePlayer(session, start);
  player.breakpoints = breakpoints.all;
  const surveyTrouble = useBackgroundJob(session.survey.job);
  const selection = useSelection(player);
  const [pointedAt, setPointedAt] = useState<number>();
  const { cursor, stop, symbols, survey } = session;
  const { isAtRest } = player;

  const followed =
    isAtRest && selection.process ? symbols.wrap(selection.process.address) : undefined;
  const listing = useListing(session, { stop, followed });
  useRestingLink(
    useMemo(
      () => (isAtRest ? linkAt(cursor.moment) : undefined),
      [player, isAtRest, player.arrivals],
    ),
  );
  useLayoutEffect(() => {
    const lineAt = (address?: number): SourceLine[] =>
      [address === undefined ? [] : (symbols.lineAt(address) ?? [])].flat();
    onMark({ next: lineAt(followed).at(0), hit: [stop?.address, stop?.writer].flatMap(lineAt) });
  }, [session, stop, followed]);
  useLayoutEffect(() => {
    if (stop?.warrior !== undefined) onShow(stop.warrior);
  }, [stop]);

  const watched = useMemo(
    () => ({
      execute: addressesWatched(breakpoints.all, 'execute', symbols),
      write: addressesWatched(breakpoints.all, 'write', symbols),
    }),
    [breakpoints.all, symbols],
  );
  const toggle = (kind: 'execute' | 'write', address: number): void => {
    const setter = breakpoints.all.find((each) =>
      addressesWatched([each], kind, symbols).has(address),
    );
    if (setter) breakpoints.remove(setter);
    else breakpoints.add({ kind, address });
  };
  const select = (warrior: number, process?: Turn): void => {
    session.stop = undefined;
    selection.select(warrior, process?.process);
    listing.setFollowing(true);
    onShow(warrior);
  };
  const explain = (warrior: number): void => {
    const fatality = survey.fatalityOf(warrior);
    if (fatality) player.move(session.explain(fatality));
  };
  useKeys({
    b: () => followed !== undefined && toggle('execute', followed),
    d: () =>
      explain(
        [selection.warrior, ...symbols.names.keys()].find((each) => survey.fatalityOf(each)) ?? 0,
      ),
    ...Object.fromEntries(symbols.names.map((_, at) => [at + 1, () => select(at)])),
  });

  const { lines } = listing;
  return (
    <>
      <div class="column core">
        <section class="card" aria-label="Core">
          <div class="screen">
            <CoreMap
              cursor={cursor}
              highlighted={
                pointedAt !== undefined && pointedAt < symbols.names.length ? pointedAt : undefined
              }
              range={{
                from: lines[0].address,
                length: lines.reduce((sum, { size }) => sum + size, 0),
              }}
              breakpoints={[...watched.execute, ...watched.write]}
              target={stop?.address}
              writer={stop?.writer}
              onPick={listing.startAt}
            />
            <output class="verdict">{cursor.finished && verdictOf(session)}</output>
          </div>
          <Throttled isOn={player.isPlaying} phase={0}>
            <Transport player={player} selection={selection} />
          </Throttled>
          <StopNotice text={stop?.text} />
          {surveyTrouble}
        </section>
        <Throttled isOn={player.isPlaying} phase={2}>
          <Breakpoints
            player={player}
            warrior={selection.warrior}
            onAdd={breakpoints.add}
            onRemove={breakpoints.remove}
          />
        </Throttled>
      </div>
      <div class="column state">
        <Throttled isOn={player.isPlaying} phase={4}>
          <Roster
            session={session}
            selection={selection}
            onSelect={select}
            onPoint={setPointedAt}
            onExplain={explain}
          />
        </Throttled>
        <Throttled isOn={player.isPlaying} phase={6}>
          <Listing
            session={session}
            selection={selection}
            listing={listing}
            watched={watched}
            onToggle={toggle}
          />
        </Throttled>
      </div>
    </>
  );
}
