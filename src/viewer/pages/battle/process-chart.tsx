import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import UPlot from 'uplot';
import { count } from '../format.ts';
import { useWidth } from '../hooks.ts';
import { colourOf } from '../palette.ts';
import type { Survey } from './debugger/survey.ts';

const HEIGHT = 60;
/** One process must still show beside thousands. */
const LOGARITHMIC = 3;

interface Props {
  readonly survey: Survey;
  /** The cycle at the right edge, and the one to mark. */
  readonly length: number;
  readonly cycle: number;
  readonly onSeek: (cycle: number) => void;
}

/** Each warrior's processes over the round, on the scale of the timeline below it. */
export function ProcessChart({ survey: { samples }, length, cycle, onSeek }: Props): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<UPlot>(null);
  const width = useWidth(holder);
  const warriors = [...samples[0].processes.keys()];
  const most = useRef(1);

  useLayoutEffect(() => {
    if (!holder.current || width === 0) return;
    const options: UPlot.Options = {
      width,
      height: HEIGHT,
      padding: [17, 0, 2, 0],
      legend: { show: false },
      cursor: { show: false },
      axes: [{ show: false }, { show: false }],
      scales: {
        x: { time: false },
        y: { distr: LOGARITHMIC, range: () => [1, Math.max(2, most.current)] },
      },
      series: [
        {},
        ...warriors.map((at) => ({ stroke: colourOf(at), width: 1.5, points: { show: false } })),
      ],
    };
    const drawn = new UPlot(options, [], holder.current);
    plot.current = drawn;
    return () => drawn.destroy();
  }, [width, warriors.length]);
  const peak = useMemo(
    () => Math.max(...samples.map(({ processes }) => Math.max(...processes))),
    [samples],
  );
  most.current = peak;
  useLayoutEffect(() => {
    const lines = warriors.map((at) => samples.map(({ processes }) => processes[at] || null));
    plot.current?.setData([samples.map((sample) => sample.cycle), ...lines], false);
    plot.current?.setScale('x', { min: 0, max: Math.max(1, length) });
  }, [width, samples, length]);

  return (
    <figure class="process-chart">
      <figcaption>Processes, at most {count(peak)} (log scale)</figcaption>
      <div
        ref={holder}
        onPointerDown={({ offsetX }) => onSeek(Math.round((offsetX / width) * length))}
      />
      <i style={{ left: `${(100 * cycle) / Math.max(1, length)}%` }} />
    </figure>
  );
}
