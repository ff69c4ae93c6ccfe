import type { VNode } from 'preact';
import type { ListedRun } from '../../data.ts';
import { clock } from '../format.ts';
import { colourOf } from '../palette.ts';
import { Card, Score, Table } from '../parts.tsx';
import { linkTo } from '../route.ts';

/** A run's terms and its other settings, by name. */
function settingsOf({ terms, settings }: ListedRun): Map<string, string> {
  return new Map([
    ...terms.map(({ name, value }): [string, string] => [name, value]),
    ...Object.entries(settings),
  ]);
}

interface Props {
  readonly runs: readonly ListedRun[];
  readonly chosen: readonly ListedRun[];
  readonly onToggle: (run: ListedRun) => void;
}

/** A setting has a column if the runs differ in it. The others stand once, below. */
export function RunTable({ runs, chosen, onToggle }: Props): VNode {
  const settings = runs.map(settingsOf);
  const names = [...new Set(settings.flatMap((each) => [...each.keys()]))];
  const varied = names.filter((name) => new Set(settings.map((each) => each.get(name))).size > 1);
  const shared = names.filter((name) => !varied.includes(name));
  const row = (run: ListedRun, at: number): VNode => {
    const { info, state, latest } = run;
    return (
      <tr key={info.id}>
        <td>
          <input
            type="checkbox"
            aria-label={`Overlay run ${info.id}`}
            checked={chosen.includes(run)}
            style={{ accentColor: colourOf(info.id - 1) }}
            onChange={() => onToggle(run)}
          />{' '}
          <a href={linkTo('run', { run: info.id })}>Run {info.id}</a>
        </td>
        <td>{latest ? <Score of={latest.champion} /> : '–'}</td>
        <td>{latest?.holdout ? <Score of={latest.holdout} /> : '–'}</td>
        <td>{latest?.cpuSeconds === undefined ? '–' : clock(latest.cpuSeconds)}</td>
        <td>{latest ? clock(latest.seconds) : '–'}</td>
        <td>{state}</td>
        <td>{info.seed}</td>
        {varied.map((name) => (
          <td key={name} class="setting" title={settings[at].get(name)}>
            {settings[at].get(name) ?? '–'}
          </td>
        ))}
      </tr>
    );
  };
  const results = ['Run', 'Score', 'Holdout score', 'CPU time', 'Clock time', 'State', 'Seed'];
  return (
    <Card title="Runs" aside="tick those to overlay">
      <div class="run-table">
        <Table columns={[...results, ...varied]}>{runs.map(row)}</Table>
      </div>
      <h3>Settings that all share</h3>
      <dl class="shared-settings">
        {shared.map((name) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{settings[0].get(name)}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
