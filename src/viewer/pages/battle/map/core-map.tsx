import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useWidth } from '../../hooks.ts';
import type { Cursor } from '../debugger/cursor.ts';
import { CorePainter, type CoreView } from './core-painter.ts';

/** What the page needs above and below the map, so that the controls stay in sight. */
const RESERVED_HEIGHT = 500;
const LEAST_HEIGHT = 330;

const MARKS = ['writes', 'execution', 'reads'] as const;

interface Props extends Omit<CoreView, (typeof MARKS)[number] | 'bytes' | 'processes'> {
  readonly cursor: Cursor;
  readonly onPick: (address: number) => void;
}

export function CoreMap({ cursor, onPick, ...overlays }: Props): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useRef<CorePainter>(null);
  const [isShown, setShown] = useState({ writes: true, execution: true, reads: true });
  const width = useWidth(canvas);
  const { round, origins, bytes, bytesPerRow } = cursor.inspector;

  useLayoutEffect(() => {
    if (!canvas.current || width === 0) return;
    const height = Math.min(width, Math.max(LEAST_HEIGHT, innerHeight - RESERVED_HEIGHT));
    const memory = { cells: round.memorySize, bytesPerRow };
    painter.current = new CorePainter(canvas.current, memory, width, height);
  }, [round.memorySize, bytesPerRow, width]);
  useLayoutEffect(() =>
    painter.current?.paint({
      ...overlays,
      bytes,
      writes: isShown.writes ? round.lastWriter : undefined,
      execution: isShown.execution ? cursor.lastRunner : undefined,
      reads: isShown.reads ? cursor.lastReader : undefined,
      processes: origins.map((_, warrior) => round.processes(warrior)),
    }),
  );

  const pick = ({ offsetX, offsetY }: MouseEvent): void => {
    if (painter.current) onPick(painter.current.addressAt(offsetX, offsetY));
  };
  return (
    <>
      <canvas ref={canvas} class="core-map" aria-label="Map of the core" onClick={pick} />
      <div class="legend">
        {MARKS.map((mark) => (
          <label key={mark}>
            <input
              type="checkbox"
              checked={isShown[mark]}
              onChange={() => setShown({ ...isShown, [mark]: !isShown[mark] })}
            />
            <i class={mark} />
            {mark}
          </label>
        ))}
        <span>
          <i class="waiting" />a process
        </span>
      </div>
    </>
  );
}
