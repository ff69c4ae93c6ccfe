import type { VNode } from 'preact';
import type { MeasuredStep } from '../../../lineage/measurement/measurement.ts';
import type { MeasurementStatus, Relative } from '../../data.ts';
import { count } from '../format.ts';
import { useKeys } from '../hooks.ts';
import { Card, Problem } from '../parts.tsx';
import type { Kin } from './kin.ts';
import { PLOT_HEIGHT, ScorePlot } from './score-plot.tsx';

export interface Steering {
  readonly kin: Kin;
  readonly chosen: Relative;
  /** By id, for the main line. It is empty until the measurement has ended. */
  readonly measuredSteps: ReadonlyMap<number, MeasuredStep>;
  readonly onChoose: (relative: Relative) => void;
}

/** The score along the main line, with the means to step along it. */
export function Timeline(props: Steering & { status: MeasurementStatus }): VNode {
  const { kin, chosen, measuredSteps, status, onChoose } = props;
  const { mainLine } = kin;
  const milestones = mainLine.filter(({ id }) => measuredSteps.get(id)?.isMilestone);
  const step = kin.stepOf(chosen);

  const parent = chosen.parents.length > 0 ? kin.get(chosen.parents[0]) : undefined;
  const child = kin.childOf(chosen);
  const earlierMilestone = milestones.findLast(({ id }) => id < chosen.id);
  const laterMilestone = milestones.find(({ id }) => id > chosen.id);
  const move = (to: Relative | undefined): void => to && onChoose(to);
  useKeys({
    ArrowLeft: ({ shiftKey }) => move(shiftKey ? earlierMilestone : parent),
    ArrowRight: ({ shiftKey }) => move(shiftKey ? laterMilestone : child),
    Home: () => move(mainLine[0]),
    End: () => move(kin.heir),
  });
  const button = (label: string, to: Relative | undefined, name = label): VNode => (
    <button type="button" aria-label={name} title={name} disabled={!to} onClick={() => move(to)}>
      {label}
    </button>
  );

  const controls = (
    <div class="buttons">
      <span>
        {mainLine[step] === chosen
          ? `step ${count(step + 1)} of ${count(mainLine.length)}`
          : 'off the main line'}
      </span>
      {button('«', earlierMilestone, 'Earlier milestone')}
      {button('Back', parent)}
      {button('Next', child)}
      {button('»', laterMilestone, 'Later milestone')}
    </div>
  );
  return (
    <Card title="Score along the main line" aside={controls}>
      {'error' in status && (
        <Problem message={`The main line cannot be measured: ${status.error}`} />
      )}
      {'progress' in status && (
        <label class="measuring muted" style={{ height: `${PLOT_HEIGHT + 66}px` }}>
          Playing the ancestors on fresh games <progress value={status.progress} />
        </label>
      )}
      {'steps' in status && (
        <ScorePlot measurement={status} step={step}>
          <input
            type="range"
            aria-label="Timeline"
            max={mainLine.length - 1}
            value={step}
            onInput={({ currentTarget }) => move(mainLine[currentTarget.valueAsNumber])}
          />
        </ScorePlot>
      )}
    </Card>
  );
}
