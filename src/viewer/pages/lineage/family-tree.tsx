import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Estimate } from '../../../battle/tally.ts';
import { useWidth } from '../hooks.ts';
import { layOutPedigree, PEDIGREE_ROWS, type Seat } from './pedigree.ts';
import type { Steering } from './timeline.tsx';

const LEAST_COLUMN_WIDTH = 94;
const ROW_HEIGHT = 50;
const NODE = { width: 68, height: 36 };

/** A mate's recorded score is left out, because it does not compare with the measured ones. */
function NodeScore({ measured }: { measured?: Estimate }): VNode | null {
  if (!measured) return null;
  return (
    <span>
      {measured.score.toFixed(0)}
      {measured.margin > 0 && <small> ±{Math.ceil(measured.margin)}</small>}
    </span>
  );
}

export function FamilyTree({ kin, chosen, measuredSteps, onChoose }: Steering): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const width = useWidth(holder);
  const columns = Math.max(4, Math.floor(width / LEAST_COLUMN_WIDTH));
  const seats = layOutPedigree(kin, chosen, columns);
  const gap = (width - columns * NODE.width) / (columns - 1);
  const left = ({ column }: Seat): number => column * (NODE.width + gap);
  const top = ({ row }: Seat): number => row * ROW_HEIGHT;
  // The same for the whole family, so that the page below does not jump at every step.
  const rows = Math.min(PEDIGREE_ROWS, 1 + kin.youngestFirst.length - kin.mainLine.length);
  const height = (rows - 1) * ROW_HEIGHT + NODE.height;

  const curve = (parent: Seat, child: Seat): string => {
    const [fromY, toY] = [top(parent) + NODE.height / 2, top(child) + NODE.height / 2];
    const [fromX, toX] = [left(parent) + NODE.width, left(child)];
    const bend = (x: number, y: number, nextX: number, nextY: number): string =>
      `C${(x + nextX) / 2} ${y} ${(x + nextX) / 2} ${nextY} ${nextX} ${nextY}`;
    const isBlocked = seats.some(
      ({ row, column }) => row === parent.row && column > parent.column && column < child.column,
    );
    const [out, back] = [fromX + gap, toX - gap];
    if (!isBlocked) return `M${fromX} ${fromY}H${back}${bend(back, fromY, toX, toY)}`;
    // It runs between the rows, clear of the warriors that it passes.
    const lane = fromY + (child.row < parent.row ? -ROW_HEIGHT : ROW_HEIGHT) / 2;
    return `M${fromX} ${fromY}${bend(fromX, fromY, out, lane)}H${back}${bend(back, lane, toX, toY)}`;
  };
  const edges = seats.flatMap((child) =>
    child.relative.parents.flatMap((id, at) => {
      const parent = seats.find(({ relative }) => relative.id === id);
      return parent ? [{ path: curve(parent, child), role: at === 0 ? 'parent' : 'mate' }] : [];
    }),
  );

  return (
    <div ref={holder} class="tree" style={{ height: `${height}px` }}>
      <svg aria-hidden="true">
        {edges.map(({ path, role }) => (
          <path key={role + path} d={path} class={role} />
        ))}
      </svg>
      {seats.map((seat) => (
        <button
          key={seat.relative.id}
          type="button"
          aria-label={`Warrior ${seat.relative.id}`}
          aria-pressed={seat.relative === chosen}
          style={{
            left: `${left(seat)}px`,
            top: `${top(seat)}px`,
            width: `${NODE.width}px`,
            height: `${NODE.height}px`,
          }}
          onClick={() => onChoose(seat.relative)}
        >
          <small>{seat.relative.id}</small>
          <NodeScore measured={measuredSteps.get(seat.relative.id)} />
        </button>
      ))}
    </div>
  );
}
