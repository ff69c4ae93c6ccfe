import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { MeasuredStep, Measurement } from '../../../lineage/measurement/measurement.ts';
import { count, signed } from '../format.ts';
import { useWidth } from '../hooks.ts';

export const PLOT_HEIGHT = 150;
/** Of the steps at either end, from the axes. */
const INSET = 8;
const PIXELS_PER_TICK = { x: 70, y: 30 };

/** At most `maxCount` multiples of a round number, at least 1, from `min` to `max`. */
function getTicks(min: number, max: number, maxCount: number): number[] {
  const rough = Math.max(1, (max - min) / Math.max(1, maxCount));
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((each) => each * power >= rough) ?? 10);
  const first = Math.ceil(min / step);
  const length = Math.floor(max / step) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * step);
}

interface Plot {
  readonly x: (step: number) => number;
  readonly y: (score: number) => number;
  /** All that stays as the user steps. */
  readonly drawing: VNode;
}

function createPlot(steps: readonly MeasuredStep[], width: number): Plot {
  const min = steps.reduce((low, { score, margin }) => Math.min(low, score - margin), Infinity);
  const max = steps.reduce((high, { score, margin }) => Math.max(high, score + margin), -Infinity);
  const [bottom, top] = [Math.max(0, min - 5), max + 5];
  const x = (step: number): number =>
    INSET + ((width - 2 * INSET) * step) / Math.max(1, steps.length - 1);
  const y = (score: number): number =>
    (PLOT_HEIGHT * (top - Math.max(bottom, score))) / (top - bottom);
  const getPoints = (sign: number): string[] =>
    steps.map(({ score, margin }, step) => `${x(step)},${y(score + sign * margin)}`);

  const drawing = (
    <>
      {getTicks(bottom, top, PLOT_HEIGHT / PIXELS_PER_TICK.y).map((tick) => (
        <g key={tick} class="y-tick" transform={`translate(0 ${y(tick)})`}>
          <line x2={width} />
          <text x={-6}>{tick}</text>
        </g>
      ))}
      {getTicks(1, steps.length, width / PIXELS_PER_TICK.x).map((tick) => (
        <text key={tick} class="x-tick" x={x(tick - 1)} y={PLOT_HEIGHT + 16}>
          {count(tick)}
        </text>
      ))}
      <polygon class="interval" points={[...getPoints(1), ...getPoints(-1).reverse()].join(' ')} />
      <polyline class="measured" points={getPoints(0).join(' ')} />
      {steps.map(
        ({ score, isMilestone }, step) =>
          isMilestone && <circle key={step} class="milestone" cx={x(step)} cy={y(score)} r={3.5} />,
      )}
    </>
  );
  return { x, y, drawing };
}

interface Props {
  readonly measurement: Measurement;
  readonly step: number;
  /** The slider, which lies over the plot. */
  readonly children: ComponentChildren;
}

export function ScorePlot({ measurement, step, children }: Props): VNode {
  const { steps, rise, roundCount, opponentCount } = measurement;
  const holder = useRef<HTMLDivElement>(null);
  const width = useWidth(holder);
  const { x, y, drawing } = useMemo(() => createPlot(steps, width), [steps, width]);
  return (
    <figure class="score-plot">
      <span>
        points per 100 rounds, measured afresh in {count(roundCount)} rounds against{' '}
        {count(opponentCount)} {opponentCount === 1 ? 'opponent' : 'opponents'}
      </span>
      <div ref={holder} class="ascent" style={{ height: `${PLOT_HEIGHT}px` }}>
        <svg aria-hidden="true">
          {drawing}
          <circle class="chosen" cx={x(step)} cy={y(steps[step].score)} r={6} />
        </svg>
        {children}
      </div>
      <figcaption>
        <span class="rise">
          gain over the founder: {signed(rise.score)}
          {rise.margin > 0 && ` ± ${rise.margin.toFixed(1)}`}
        </span>
        <span>
          <i class="milestone" /> milestone
        </span>
        {steps.some(({ margin }) => margin > 0) && (
          <span>
            <i class="interval" /> 95% interval
          </span>
        )}
        <span>step from the founder</span>
      </figcaption>
    </figure>
  );
}
