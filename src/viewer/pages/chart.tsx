import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import UPlot from 'uplot';
import { getValueRange, type Range } from './chart-range.ts';
import { clock } from './format.ts';
import { useWidth } from './hooks.ts';

export interface Line {
  readonly label: string;
  readonly colour: string;
  /** So that hue is not all that tells it from the others. */
  readonly dash?: number[];
  readonly values: (number | null)[];
}

interface Props {
  readonly seconds: number[];
  readonly lines: readonly Line[];
  readonly height: number;
  readonly isPercent?: boolean;
  readonly timeLabel?: string;
  /** Each value holds until the next. */
  readonly isStepped?: boolean;
  /** The seconds to show; the whole run if it is missing. */
  readonly zoom?: Range;
  /** Called after a drag, and with undefined after a double click. */
  readonly onZoom?: (zoom: Range | undefined) => void;
}

const AXIS: UPlot.Axis = {
  stroke: '#97a1b3',
  font: '12px system-ui, sans-serif',
  grid: { stroke: '#232936', width: 1 },
  ticks: { show: false },
};
const SIXTIETHS = [1, 2, 5, 10, 15, 30];
const TIME_STEPS = [
  ...SIXTIETHS,
  ...SIXTIETHS.map((minutes) => 60 * minutes),
  ...[1, 2, 4, 12, 24, 96, 480].map((hours) => 3600 * hours),
];

const isGiven = (value: number | null | undefined): boolean => typeof value === 'number';

function createOptions(getProps: () => Props, width: number): UPlot.Options {
  const { lines, height, isPercent, isStepped, onZoom, timeLabel = 'Time' } = getProps();
  const getYRange = (): Range => {
    const { seconds, lines, zoom } = getProps();
    return getValueRange(
      seconds,
      lines.map(({ values }) => values),
      zoom,
    );
  };
  const zoomToSelection = (plot: UPlot): void => {
    const { left, width } = plot.select;
    if (width === 0) return;
    getProps().onZoom?.([plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x')]);
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
  };
  const unit = isPercent ? '%' : '';
  // With the pointer away, the legend gives the latest values.
  const shown =
    (format: (value: number) => string): UPlot.Series.Value =>
    (plot, value, series, at) => {
      const figure = at === null ? Array.from(plot.data[series] ?? []).findLast(isGiven) : value;
      return typeof figure === 'number' ? format(figure) : '–';
    };
  return {
    width,
    height,
    scales: {
      x: { time: false, range: () => getProps().zoom ?? [0, getProps().seconds.at(-1) ?? 1] },
      y: { range: isPercent ? [0, 100] : getYRange },
    },
    cursor: { y: false, drag: { x: onZoom !== undefined, setScale: false, dist: 5 } },
    hooks: { setSelect: [zoomToSelection] },
    axes: [
      { ...AXIS, size: 28, space: 70, incrs: TIME_STEPS, values: (_, ticks) => ticks.map(clock) },
      { ...AXIS, size: 48, values: (_, ticks) => ticks.map((tick) => tick + unit) },
    ],
    series: [
      { label: timeLabel, value: shown(clock) },
      ...lines.map(({ label, colour, dash }) => ({
        label,
        stroke: colour,
        dash: dash?.map((length) => length * devicePixelRatio),
        width: 2,
        paths: isStepped ? UPlot.paths.stepped?.({ align: 1 }) : UPlot.paths.linear?.(),
        // A line of one value would not be seen.
        points: {
          show: (plot: UPlot, series: number) =>
            Array.from(plot.data[series]).filter(isGiven).length === 1,
        },
        value: shown((value) => value.toFixed(1) + unit),
      })),
    ],
  };
}

/** Lines over the time that a run has taken. */
export function Chart(props: Props): VNode {
  const holder = useRef<HTMLElement>(null);
  const plot = useRef<UPlot>(null);
  const width = useWidth(holder);
  const latest = useRef(props);
  latest.current = props;
  const data: UPlot.AlignedData = [props.seconds, ...props.lines.map(({ values }) => values)];
  useLayoutEffect(() => {
    if (!holder.current || width === 0) return;
    const drawn = new UPlot(
      createOptions(() => latest.current, width),
      data,
      holder.current,
    );
    plot.current = drawn;
    return () => {
      drawn.destroy();
      plot.current = null;
    };
  }, [width, props.timeLabel, props.lines.map(({ label, colour }) => label + colour).join()]);
  useLayoutEffect(() => plot.current?.setData(data), [JSON.stringify([data, props.zoom])]);
  return <figure ref={holder} class="chart" onDblClick={() => props.onZoom?.(undefined)} />;
}
