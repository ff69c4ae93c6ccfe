/** The charts of a run over time. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { StoredGeneration } from '../../../store/rows.ts';
import type { ServedArchive } from '../archive.ts';
import { Chart, type Line } from '../chart.tsx';
import type { Range } from '../chart-range.ts';
import { clock } from '../format.ts';
import { useLoaded } from '../hooks.ts';
import { COLOURS } from '../palette.ts';
import { Card } from '../parts.tsx';

interface Props {
  readonly generations: readonly StoredGeneration[];
}

function secondsOf(generations: readonly StoredGeneration[]): number[] {
  return generations.map(({ seconds }) => seconds);
}

/** `generations` is a sample of a long run. Within `zoom`, this gives a finer one. */
function useDetail(
  archive: ServedArchive,
  generations: readonly StoredGeneration[],
  zoom: Range | undefined,
): readonly StoredGeneration[] {
  const from = zoom && (generations.findLast(({ seconds }) => seconds <= zoom[0])?.number ?? 0);
  const to =
    zoom && (generations.find(({ seconds }) => seconds >= zoom[1]) ?? generations.at(-1))?.number;
  const { value: detail = [] } = useLoaded([from, to].join(), async () =>
    from === undefined || to === undefined ? [] : archive.getGenerations(from, to),
  );
  const byNumber = new Map([...generations, ...detail].map((each) => [each.number, each]));
  return [...byNumber.values()].sort((a, b) => a.number - b.number);
}

interface ScoresProps extends Props {
  readonly archive: ServedArchive;
  readonly isSelfPlay?: boolean;
}

export function Scores({ archive, generations: sample, isSelfPlay }: ScoresProps): VNode {
  const [zoom, setZoom] = useState<Range>();
  const generations = useDetail(archive, sample, zoom);
  const scores = (of: 'champion' | 'median' | 'holdout'): (number | null)[] =>
    generations.map((generation) => generation[of]?.score ?? null);
  const lines: Line[] = [
    { label: 'Best', colour: COLOURS.orange, values: scores('champion') },
    { label: 'Median', colour: COLOURS.sky, values: scores('median') },
    { label: 'Holdout', colour: COLOURS.green, dash: [6, 4], values: scores('holdout') },
  ].filter(({ values }) => values.some((value) => value !== null));
  const [start, end] = zoom ?? [0, sample[sample.length - 1].seconds];
  const controls = (
    <span class="buttons">
      {zoom ? `${clock(start)} to ${clock(end)}` : 'points per 100 rounds'}
      <button
        type="button"
        title="Or drag across the chart"
        onClick={() => setZoom([(start + end) / 2, end])}
      >
        Zoom in
      </button>
      <button type="button" disabled={!zoom} onClick={() => setZoom(undefined)}>
        Reset
      </button>
    </span>
  );
  return (
    <Card title="Score" aside={controls}>
      <Chart
        seconds={secondsOf(generations)}
        lines={lines}
        height={280}
        zoom={zoom}
        onZoom={setZoom}
      />
      {isSelfPlay && (
        <p class="muted">
          A champion must also beat the league, so a better one may score less. The rating shows
          progress.
        </p>
      )}
    </Card>
  );
}

export function Rating({ generations }: Props): VNode | null {
  const values = generations.map(({ rating }) => rating ?? null);
  if (values.every((value) => value === null)) return null;
  const lines = [{ label: 'Champion', colour: COLOURS.orange, values }];
  return (
    <Card title="Rating" aside="Elo within the league; the run's own opponents stand at 0">
      <Chart seconds={secondsOf(generations)} lines={lines} height={200} />
    </Card>
  );
}

export function Diversity({ generations }: Props): VNode {
  const values = generations.map(({ diversity }) => 100 * diversity);
  const lines = [{ label: 'Diversity', colour: COLOURS.purple, values }];
  return (
    <Card title="Diversity" aside="warriors that differ in more than numbers">
      <Chart seconds={secondsOf(generations)} lines={lines} height={160} isPercent />
    </Card>
  );
}
