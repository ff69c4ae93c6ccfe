import type { VNode } from 'preact';
import { InputError } from '../../../program/diagnostics.ts';
import type { ListedRun, Measure, RunList } from '../../data.ts';
import { listRuns } from '../archive.ts';
import { useLoaded } from '../hooks.ts';
import { Card, Problem, Waiting } from '../parts.tsx';
import { linkTo, redirect } from '../route.ts';
import { disambiguateTerms, peersOf } from './comparison.ts';
import { CLOCKS, Overlay } from './overlay.tsx';
import { RunTable } from './run-table.tsx';

const REFRESH_MS = 5000;
const MOST_AT_FIRST = 8;
const MEASURES: Record<Measure, string> = { champion: 'Score', holdout: 'Holdout score' };

interface Props {
  /** The run that the other pages show. */
  readonly run: number;
  readonly query: URLSearchParams;
}

/** The first option, unless the link names another. */
function optionIn<Option extends string>(
  query: URLSearchParams,
  name: string,
  options: Record<Option, string>,
): Option {
  const known = Object.keys(options) as Option[];
  const option = known.find((each) => each === (query.get(name) ?? known[0]));
  if (!option) throw new InputError(`this link is damaged: its ${name} cannot be read`);
  return option;
}

/** Unless the link names them: the page's run, and those that it can be compared with. */
function chosenIn({ run, query }: Props, runs: readonly ListedRun[]): ListedRun[] {
  const ids = query.get('runs')?.split(' ');
  if (ids) return runs.filter(({ info }) => ids.includes(String(info.id)));
  const own = runs.find(({ info }) => info.id === run);
  return own ? peersOf(own, runs, MOST_AT_FIRST) : [];
}

function Comparison({ runs: listedRuns, problems, ...props }: Props & RunList): VNode {
  const runs = disambiguateTerms(listedRuns);
  const requestedIds = props.query.get('runs')?.split(' ').filter(Boolean) ?? [String(props.run)];
  const unknownIds = requestedIds.filter((id) => runs.every(({ info }) => String(info.id) !== id));
  const chosen = chosenIn(props, runs);
  const shown = {
    measure: optionIn(props.query, 'measure', MEASURES),
    clock: optionIn(props.query, 'clock', CLOCKS),
  };
  const show = (overlaid: readonly ListedRun[], changes: Record<string, string> = {}): void => {
    const ids = overlaid.map(({ info }) => info.id).join(' ');
    redirect(linkTo('compare', { runs: ids, ...shown, ...changes }));
  };
  const toggle = (run: ListedRun): void =>
    show(runs.filter((each) => chosen.includes(each) !== (each === run)));
  const choice = (label: string, name: keyof typeof shown, options: object): VNode => (
    <select
      aria-label={label}
      value={shown[name]}
      onChange={({ currentTarget }) => show(chosen, { [name]: currentTarget.value })}
    >
      {Object.entries(options).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
  const controls = (
    <span class="buttons">
      {choice('Measure', 'measure', MEASURES)} against {choice('Time', 'clock', CLOCKS)}
    </span>
  );
  return (
    <>
      {problems.map((problem) => (
        <Problem key={problem} message={problem} />
      ))}
      {unknownIds.length > 0 && (
        <Problem message={`This database has no readable run ${unknownIds.join(' or ')}.`} />
      )}
      <RunTable runs={runs} chosen={chosen} onToggle={toggle} />
      <Card title="Champions over time" aside={controls}>
        <Overlay runs={chosen} {...shown} />
      </Card>
    </>
  );
}

export function ComparePage(props: Props): VNode {
  const { value, problem } = useLoaded('', listRuns, REFRESH_MS);
  return (
    <main>
      <h1>Compare runs</h1>
      {value && problem && <Problem message={problem} />}
      {value ? <Comparison {...props} {...value} /> : <Waiting problem={problem} />}
    </main>
  );
}
