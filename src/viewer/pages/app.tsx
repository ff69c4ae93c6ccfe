import type { VNode } from 'preact';
import { useErrorBoundary, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { numberIn, readBattleLink } from '../battle-link.ts';
import type { Replay, RunOverview, Site } from '../data.ts';
import { type Archive, openReplay, type RunAddress, ServedArchive } from './archive.ts';
import { BattlePage } from './battle/battle-page.tsx';
import { ClosedDrafts } from './closed-drafts.tsx';
import { ComparePage } from './compare/compare-page.tsx';
import { Duel } from './duel.tsx';
import { messageOf } from './format.ts';
import { LineagePage } from './lineage/lineage-page.tsx';
import { Problem } from './parts.tsx';
import { lastRouteOn, linkTo, type Route, useRoute } from './route.ts';
import { RunPage } from './run/run-page.tsx';

interface Tab {
  readonly page: string;
  readonly label: string;
  readonly link: string;
}

/** A tab leads back to where its page was left, unless that was in another run. */
function tabsFor({ battle }: Site, archive: Archive | undefined): Tab[] {
  const tab = (page: string, label: string, fresh: string): Tab => {
    const query = lastRouteOn(page)?.query;
    const stillHolds =
      query && (!query.has('run') || Number(query.get('run')) === archive?.address.run);
    return { page, label, link: stillHolds ? `#${page}?${query}` : fresh };
  };
  if (!archive) return [tab('battle', 'Battle', battle ?? '')];
  const { run } = archive.address;
  const isServed = archive instanceof ServedArchive;
  return [
    ...(isServed ? [tab('run', 'Run', linkTo('run', { run }))] : []),
    tab('lineage', 'Lineage', linkTo('lineage', { run })),
    tab('battle', 'Battle', battle ?? linkTo('duel', { run })),
    ...(isServed ? [tab('compare', 'Compare', linkTo('compare', { run }))] : []),
  ];
}

interface PageProps {
  readonly route: Route;
  readonly archive?: Archive;
  readonly onOverview: (overview: RunOverview) => void;
}

function Page({ route: { page, query }, archive, onOverview }: PageProps): VNode {
  const plan = useMemo(() => page === 'battle' && readBattleLink(query), [query]);
  if (plan) return <BattlePage plan={plan} />;
  if (archive instanceof ServedArchive && page === 'run') {
    return (
      <RunPage
        key={archive.run}
        archive={archive}
        elite={numberIn(query, 'elite')}
        onOverview={onOverview}
      />
    );
  }
  if (archive instanceof ServedArchive && page === 'compare') {
    return <ComparePage run={archive.run} query={query} />;
  }
  const named = { id: numberIn(query, 'id'), rival: numberIn(query, 'rival') ?? 0 };
  if (archive && (page === 'duel' || page === 'loss')) {
    return <Duel archive={archive} {...named} findsLoss={page === 'loss'} />;
  }
  if (archive && page === 'lineage') {
    const key = JSON.stringify([archive.address, named.id]);
    return <LineagePage key={key} archive={archive} {...named} at={numberIn(query, 'at')} />;
  }
  throw new Error('There is no such page here.');
}

/** Shows what went wrong in place of the page, until the user goes elsewhere. */
function GuardedPage(props: PageProps): VNode {
  const [error, forget] = useErrorBoundary();
  const failedOn = useRef<Route>(null);
  failedOn.current = error ? (failedOn.current ?? props.route) : null;
  useLayoutEffect(() => {
    if (error && failedOn.current !== props.route) forget();
  });
  if (!error) return <Page {...props} />;
  return (
    <main>
      <Problem message={messageOf(error)} />
    </main>
  );
}

export function App({ site, replays }: { site: Site; replays?: readonly Replay[] }): VNode {
  const route = useRoute(site.battle ?? (replays ? '#lineage' : '#run'));
  const { query } = route;
  // A battle's link names no run, so the last one named stays in force.
  const run = useRef(site.run ?? replays?.[0].family.info.id);
  // A run page whose address names no run follows new runs, as those of `--seeds`.
  const [homeRun, setHomeRun] = useState(site.run);
  const isHome = route.page === 'run' && !query.has('run');
  const followNewRuns = ({ runs, nextRunStartedAt = '' }: RunOverview): void => {
    if (isHome && site.servedAt && nextRunStartedAt > site.servedAt) setHomeRun(runs.at(-1));
  };
  if (site.run !== undefined)
    run.current = isHome ? homeRun : Number(query.get('run') ?? run.current);
  const [of, depth] = [Number(query.get('of')), Number(query.get('depth'))];
  const archive = useMemo(() => {
    if (run.current === undefined) return undefined;
    const address: RunAddress = { run: run.current, ...(depth > 0 && { of, depth }) };
    return replays ? openReplay(replays, address) : new ServedArchive(address);
  }, [run.current, of || 0, depth || 0]);
  return (
    <>
      <header class="top">
        <span class="brand">corebreeder</span>
        <nav>
          {tabsFor(site, archive).map(({ page, label, link }) =>
            page === route.page ? (
              <span key={page} aria-current="page">
                {label}
              </span>
            ) : (
              <a key={page} href={link}>
                {label}
              </a>
            ),
          )}
        </nav>
      </header>
      {route.page !== 'battle' && <ClosedDrafts />}
      <GuardedPage route={route} archive={archive} onOverview={followNewRuns} />
    </>
  );
}
