import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Hill } from '../../../machines/contract/hill.ts';
import { getHill } from '../../../machines/registry.ts';
import type { StoredGeneration } from '../../../store/rows.ts';
import type { RunOverview } from '../../data.ts';
import type { ServedArchive } from '../archive.ts';
import { useLoaded } from '../hooks.ts';
import { Problem, Waiting } from '../parts.tsx';
import { go, linkTo } from '../route.ts';
import { Figures } from './figures.tsx';
import { Diversity, Rating, Scores } from './history.tsx';
import { Islands, Lines } from './lines.tsx';
import { Operators } from './operators.tsx';
import { Rivals } from './rivals.tsx';
import { StrategyCard } from './strategy-card.tsx';
import { WarriorCard } from './warrior-card.tsx';

const REFRESH_MS = 2000;

function Heading({ overview: { info, state, runs } }: { overview: RunOverview }): VNode {
  const started = new Date(info.startedAt).toLocaleString('en-GB', {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  return (
    <div class="heading">
      <h1>
        Run {info.id} on {info.hill} <span class={`tag ${state}`}>{state}</span>{' '}
        <small>
          seed {info.seed}, started {started}
        </small>
      </h1>
      {runs.length > 1 && (
        <select
          aria-label="Run"
          value={info.id}
          onChange={({ currentTarget }) => go(linkTo('run', { run: Number(currentTarget.value) }))}
        >
          {runs.map((run) => (
            <option key={run} value={run}>
              Run {run}
            </option>
          ))}
        </select>
      )}
    </div>
  );
}

interface Props {
  readonly archive: ServedArchive;
  /** The warrior to open beside the map; the champion, if none is named. */
  readonly elite?: number;
}

/** The archive, and beside it the elite that is open. */
function Elites(props: Props & { hill: Hill; latest: StoredGeneration }): VNode {
  const { archive, elite, hill, latest } = props;
  const strategies = useLoaded(String(latest.number), () => archive.strategies());
  const opened = elite ?? latest.champion.id;
  const beside = useRef<HTMLDivElement>(null);
  // On a narrow screen it opens below the map, out of sight.
  useLayoutEffect(() => {
    if (elite !== undefined)
      beside.current?.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }, [elite]);
  return (
    <div class="split even">
      <StrategyCard run={archive.run} opened={opened} {...strategies} />
      <div ref={beside} key={elite} class="stack beside-map">
        {elite !== undefined && (
          <WarriorCard title="Elite" archive={archive} hill={hill} id={elite} />
        )}
        <Rivals archive={archive} warrior={opened} />
      </div>
    </div>
  );
}

function Report({ archive, elite, overview }: Props & { overview: RunOverview }): VNode {
  const { generations, operators } = overview;
  const hill = useMemo(() => getHill(overview.hill.name, overview.hill.settings), []);
  const { value: opposition } = useLoaded('', () => archive.opposition());
  const latest = generations.at(-1);
  if (!latest) return <p class="muted">Waiting for the first generation…</p>;
  // A run of format 1 has islands, and no archive.
  const hasIslands = latest.islands.some((each) => each?.line === undefined);
  const { isExternal } = overview.info.plan;
  return (
    <>
      <Figures archive={archive} latest={latest} />
      <Rating generations={generations} />
      <div class="split level">
        <Scores archive={archive} generations={generations} isSelfPlay={opposition?.isSelfPlay} />
        <WarriorCard title="Champion" archive={archive} hill={hill} id={latest.champion.id} />
      </div>
      {!hasIslands && !isExternal && (
        <Elites archive={archive} elite={elite} hill={hill} latest={latest} />
      )}
      {isExternal ? (
        <div class="split even">
          <Rivals archive={archive} warrior={latest.champion.id} />
          <Diversity generations={generations} />
        </div>
      ) : (
        <div class="split even">
          <div class="stack">
            {hasIslands && <Rivals archive={archive} warrior={latest.champion.id} />}
            <Operators operators={operators} />
          </div>
          <div class="stack">
            {hasIslands ? (
              <Islands generations={generations} run={archive.run} />
            ) : (
              <Lines latest={latest} run={archive.run} />
            )}
            <Diversity generations={generations} />
          </div>
        </div>
      )}
    </>
  );
}

interface PageProps extends Props {
  /** Called with each overview, for a page that may go on to a later run. */
  readonly onOverview: (overview: RunOverview) => void;
}

export function RunPage({ onOverview, ...props }: PageProps): VNode {
  const { value: overview, problem } = useLoaded('', () => props.archive.overview(), REFRESH_MS);
  useLayoutEffect(() => overview && onOverview(overview), [overview]);
  return (
    <main>
      {overview ? <Heading overview={overview} /> : <Waiting problem={problem} />}
      {overview && problem && <Problem message={problem} />}
      {overview && <Report {...props} overview={overview} />}
    </main>
  );
}
