/** The row of figures at the top of the run page. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { StoredGeneration } from '../../../store/rows.ts';
import type { ServedArchive } from '../archive.ts';
import { clock, count } from '../format.ts';
import { useLoaded } from '../hooks.ts';
import { Figure, Problem, Score } from '../parts.tsx';
import { useTask } from '../use-task.ts';

interface Props {
  readonly archive: ServedArchive;
  readonly latest: StoredGeneration;
}

function RankingProgress({
  archive,
  onDone,
}: {
  archive: ServedArchive;
  onDone: () => void;
}): VNode {
  const status = useTask(() => archive.rankOpponents());
  const isRanked = 'isRanked' in status;
  useEffect(() => (isRanked ? onDone() : undefined), [isRanked]);
  if ('error' in status) return <Problem message={status.error} />;
  return <progress aria-label="Ranking" value={'progress' in status ? status.progress : 1} />;
}

/** A round robin of many opponents is slow, so it is played only on request, and then cached. */
function Place({ archive, latest }: Props): VNode | null {
  const [state, setState] = useState<'idle' | 'ranking' | 'ranked'>('idle');
  const key = [latest.champion.score, latest.holdout?.score, state].join();
  const { value } = useLoaded(key, () => archive.getPlaces());
  if (!value) return null;
  const { place, holdoutPlace, opponentCount, holdoutCount, canRank } = value;
  return (
    <>
      {canRank && (
        <Figure label="Place on the hill">
          {place !== undefined ? (
            <>
              {count(place)} <small>of {count(opponentCount + 1)}</small>
            </>
          ) : state === 'idle' ? (
            <button type="button" onClick={() => setState('ranking')}>
              Rank opponents
            </button>
          ) : (
            <RankingProgress archive={archive} onDone={() => setState('ranked')} />
          )}
        </Figure>
      )}
      {holdoutPlace !== undefined && (
        <Figure label="Place in the holdout">
          {count(holdoutPlace)} <small>of {count(holdoutCount + 1)}</small>
        </Figure>
      )}
    </>
  );
}

function LastChange({ archive, latest }: Props): VNode | null {
  const { id } = latest.champion;
  const { value: first } = useLoaded(String(id), () => archive.getLastChampionChange());
  if (!first) return null;
  const isCurrent = first.champion.id === id && first.number <= latest.number;
  return (
    <Figure label="Champion since">
      {isCurrent ? (
        <>
          {clock(first.seconds)} <small>generation {count(first.number)}</small>
        </>
      ) : (
        '–'
      )}
    </Figure>
  );
}

export function Figures(props: Props): VNode {
  const { latest } = props;
  return (
    <dl class="card figures">
      <Figure label="Best score">
        <Score of={latest.champion} />
      </Figure>
      <Figure label={latest.holdout ? 'Holdout' : 'Median'}>
        <Score of={latest.holdout ?? latest.median} />
      </Figure>
      <Place {...props} />
      <LastChange {...props} />
      <Figure label="Generation">{count(latest.number)}</Figure>
      <Figure label="Time">{clock(latest.seconds)}</Figure>
      <Figure label="Rounds played">{count(latest.rounds)}</Figure>
      <Figure label="Warriors kept">{count(latest.warriors)}</Figure>
    </dl>
  );
}
