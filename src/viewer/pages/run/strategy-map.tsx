import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { formatEstimate } from '../../../battle/tally.ts';
import type { Strategy, StrategyAxis } from '../../data.ts';
import { percent } from '../format.ts';
import { useWidth } from '../hooks.ts';
import { layOutMarks, MARK_SIZE } from './mark-layout.ts';

const HEIGHT = 260;

interface Props {
  readonly strategies: readonly Strategy[];
  readonly axes: readonly StrategyAxis[];
  readonly opened: number;
  readonly linkFor: (id: number) => string;
  readonly colourFor: (strategy: Strategy) => string;
}

function Pole({ arrow, names }: { arrow: string; names: readonly string[] }): VNode {
  return (
    <span class="pole">
      {arrow} better against {names.join(', ')}
    </span>
  );
}

/** A numbered mark per elite. The table below it has the same links, for the keyboard. */
export function StrategyMap({ strategies, axes, opened, linkFor, colourFor }: Props): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const width = useWidth(holder);
  const placed = strategies.flatMap((strategy, at) =>
    strategy.place ? [{ strategy, number: at + 1, ...strategy.place }] : [],
  );
  const marks = width > 0 ? layOutMarks(placed, width, HEIGHT) : [];
  const [across, up] = [axes[0], axes.at(1)];
  const shown = axes.reduce((sum, { share }) => sum + share, 0);
  return (
    <figure class="strategy-map">
      {up && <Pole arrow="↑" names={up.high} />}
      <div ref={holder} class="plane" style={{ height: `${HEIGHT}px` }}>
        {marks.map(({ strategy, number, x, y }) => (
          <a
            key={strategy.id}
            href={linkFor(strategy.id)}
            tabIndex={-1}
            title={`Warrior ${strategy.id}: ${formatEstimate(strategy)}`}
            aria-current={strategy.id === opened}
            style={{
              left: `${x}px`,
              top: `${y}px`,
              width: `${MARK_SIZE}px`,
              background: colourFor(strategy),
            }}
          >
            {number}
          </a>
        ))}
      </div>
      {up && <Pole arrow="↓" names={up.low} />}
      <div class="poles">
        <Pole arrow="←" names={across.low} />
        <Pole arrow="→" names={across.high} />
      </div>
      <figcaption class="muted">
        Near marks beat the same opponents, whatever their strength. The map shows {percent(shown)}{' '}
        of how the elites differ in that.
      </figcaption>
    </figure>
  );
}
