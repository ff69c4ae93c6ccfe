import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../format.ts';
import { useKeys } from '../hooks.ts';
import { Figure } from '../parts.tsx';
import { END } from './debugger/cursor.ts';
import { ProcessChart } from './process-chart.tsx';
import type { Player } from './use-player.ts';
import { type Selection, STEP_UNITS, type StepUnit } from './use-selection.ts';

/** The speed slider counts in powers of ten of cycles per second. */
const FASTEST = 5;
const SPEED_STEP = 0.25;
const LONG_STEP = 100;
/** At first the battle runs as many cycles as there are cells in about this time. */
const SECONDS_PER_SWEEP = 8;

interface Props {
  readonly player: Player;
  readonly selection: Selection;
}

/** The timeline, and the buttons and keys that move along it. */
export function Transport({ player, selection }: Props): VNode {
  const { session } = player;
  const { cycle, turn, finished, inspector } = session.cursor;
  const { maxCycles, memorySize } = inspector.round;
  const length = Math.max(cycle, session.survey.length);
  const position = Math.min(length, player.target ?? cycle);

  const [chosenSpeed, chooseSpeed] = useState<number>();
  const speed = chosenSpeed ?? Math.log10(Math.ceil(memorySize / SECONDS_PER_SWEEP));
  const setSpeed = (power: number): void => chooseSpeed(Math.max(0, Math.min(FASTEST, power)));
  player.cyclesPerSecond = 10 ** speed;

  const seek = (to: number): void => player.seek({ cycle: to, turn: 0 });
  const step = (direction: 1 | -1): void => {
    if (selection.unit === 'cycle') player.skip(direction);
    else if (direction > 0) player.move(session.step(selection.scope));
    else player.move(session.stepBack(selection.scope));
  };
  useKeys({
    ' ': () => player.toggle(),
    ArrowRight: ({ shiftKey }) => (shiftKey ? player.skip(LONG_STEP) : step(1)),
    ArrowLeft: ({ shiftKey }) => (shiftKey ? player.skip(-LONG_STEP) : step(-1)),
    Home: () => seek(0),
    End: () => player.seek(END),
    '+': () => setSpeed(speed + SPEED_STEP),
    '=': () => setSpeed(speed + SPEED_STEP),
    '-': () => setSpeed(speed - SPEED_STEP),
    ...Object.fromEntries(STEP_UNITS.map((unit) => [unit[0], () => selection.stepBy(unit)])),
  });

  return (
    <div class="transport" aria-busy={player.isBusy}>
      <div class="timeline">
        <ProcessChart survey={session.survey} length={length} cycle={position} onSeek={seek} />
        <input
          type="range"
          aria-label="Cycle"
          max={length}
          value={position}
          onInput={({ currentTarget }) => seek(currentTarget.valueAsNumber)}
        />
      </div>
      <div class="buttons">
        <button type="button" class="primary" onClick={() => player.toggle()}>
          {player.isAtRest ? 'Start' : 'Stop'}
        </button>
        <button type="button" aria-disabled={cycle + turn === 0} onClick={() => step(-1)}>
          Back
        </button>
        <button type="button" aria-disabled={finished} onClick={() => step(1)}>
          Step
        </button>
        <select
          aria-label="Step by"
          value={selection.unit}
          onChange={({ currentTarget }) => selection.stepBy(currentTarget.value as StepUnit)}
        >
          {STEP_UNITS.map((unit) => (
            <option key={unit} value={unit}>
              by {unit}
            </option>
          ))}
        </select>
      </div>
      <label class="speed">
        <input
          type="range"
          aria-label="Speed"
          max={FASTEST}
          step={SPEED_STEP}
          value={speed}
          onInput={({ currentTarget }) => setSpeed(currentTarget.valueAsNumber)}
        />
        <span>{count(Number((10 ** speed).toPrecision(2)))} cycles/s</span>
      </label>
      <dl>
        <Figure label="Cycles done">{count(cycle)}</Figure>
        {maxCycles !== undefined && (
          <Figure label="Cycles left">{count(Math.max(0, maxCycles - cycle))}</Figure>
        )}
        {Object.entries(inspector.roundFacts?.() ?? {}).map(([label, value]) => (
          <Figure key={label} label={label}>
            {typeof value === 'number' ? count(value) : value}
          </Figure>
        ))}
      </dl>
    </div>
  );
}
