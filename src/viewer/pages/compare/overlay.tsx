import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ListedRun, Measure } from '../../data.ts';
import { ServedArchive } from '../archive.ts';
import { Chart } from '../chart.tsx';
import { useLoaded } from '../hooks.ts';
import { colourOf, dashOf } from '../palette.ts';
import { Problem } from '../parts.tsx';
import { type Clock, curvesOf, obstaclesOf } from './comparison.ts';

export const CLOCKS: Record<Clock, string> = { cpuSeconds: 'CPU time', seconds: 'Clock time' };

interface Props {
  readonly runs: readonly ListedRun[];
  readonly measure: Measure;
  readonly clock: Clock;
}

function named(runs: readonly number[]): string {
  return `${runs.length > 1 ? 'runs' : 'run'} ${runs.join(', ')}`;
}

function Caveats({ runs, measure, clock }: Props): VNode {
  const obstacles = obstaclesOf(runs, measure);
  const lacking = (field: Measure | Clock): number[] =>
    runs.filter(({ latest }) => latest && latest[field] === undefined).map(({ info }) => info.id);
  const [untimed, unscored] = [lacking(clock), lacking(measure)];
  const unborn = runs.filter(({ latest }) => !latest).map(({ info }) => info.id);
  const sharesHoldout =
    lacking('holdout').length === 0 && obstaclesOf(runs, 'holdout').length === 0;
  return (
    <div class="caveats" role="status">
      {obstacles.length > 0 && (
        <div class="notice">
          <strong>These scores are not comparable.</strong>
          <ol>
            {obstacles.map(({ name, values }) => (
              <li key={name}>
                {name}: {values.map(({ value, runs }) => `${value} (${named(runs)})`).join('; ')}.
              </li>
            ))}
          </ol>
          {sharesHoldout && 'Their holdout scores are: choose Holdout score.'}
        </div>
      )}
      {untimed.length > 0 && (
        <p class="notice">
          CPU time is missing for {named(untimed)}: format 1 and work on Redis do not record it.
          Choose Clock time to see all generations.
        </p>
      )}
      {unscored.length > 0 && <p class="notice">No holdout score for {named(unscored)}.</p>}
      {unborn.length > 0 && <p class="notice">No generation yet in {named(unborn)}.</p>}
    </div>
  );
}

export function Overlay(props: Props): VNode {
  const { runs, measure, clock } = props;
  const progress = runs.map(({ info, latest }) => `${info.id}/${latest?.number}`).join();
  const { value: overviews, problem } = useLoaded(progress, () =>
    Promise.all(runs.map(({ info }) => new ServedArchive({ run: info.id }).overview())),
  );
  const { seconds, scores } = useMemo(() => {
    const histories = runs.map(
      ({ info }) => overviews?.find((each) => each.info.id === info.id)?.generations ?? [],
    );
    return curvesOf(histories, measure, clock);
  }, [progress, overviews, measure, clock]);
  const lines = scores
    .map((values, at) => ({
      label: `Run ${runs[at].info.id}`,
      colour: colourOf(runs[at].info.id - 1),
      dash: dashOf(runs[at].info.id - 1),
      values,
    }))
    .filter(({ values }) => values.some((value) => value !== null));
  return (
    <>
      <Caveats {...props} />
      {problem && <Problem message={problem} />}
      {runs.length === 0 && <p class="muted">Choose runs in the table.</p>}
      {lines.length > 0 && (
        <Chart seconds={seconds} lines={lines} height={300} timeLabel={CLOCKS[clock]} isStepped />
      )}
    </>
  );
}
