import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useKeys } from '../hooks.ts';
import { Card, Problem } from '../parts.tsx';
import type { Breakpoint } from './debugger/stops.ts';
import type { Symbols } from './debugger/symbols.ts';
import type { Player } from './use-player.ts';

function describe(breakpoint: Breakpoint, symbols: Symbols): string {
  if ('address' in breakpoint) {
    const { kind, address } = breakpoint;
    return `${symbols.format(address)} ${kind === 'write' ? 'is written' : 'runs'}`;
  }
  if (breakpoint.kind === 'warrior death') return 'a warrior dies';
  const name = symbols.names[breakpoint.warrior];
  if (breakpoint.kind !== 'line') return `a process of ${name} dies`;
  const hasCode = symbols.addressesOf(breakpoint).length > 0;
  return `line ${breakpoint.line} of ${name} ${hasCode ? 'runs' : '(no code)'}`;
}

interface Props {
  readonly player: Player;
  /** Whose labels come first. */
  readonly warrior: number;
  readonly onAdd: (breakpoint: Breakpoint) => void;
  readonly onRemove: (breakpoint: Breakpoint) => void;
}

export function Breakpoints({ player, warrior, onAdd, onRemove }: Props): VNode {
  const { session, breakpoints } = player;
  const { symbols } = session;
  const [choice, choose] = useState('execute');
  const [place, setPlace] = useState('');
  const [problem, setProblem] = useState<string>();
  const deaths: Breakpoint[] = [
    { kind: 'warrior death' },
    ...symbols.names.map((_, at) => ({ kind: 'process death', warrior: at }) as const),
  ];
  const death: Breakpoint | undefined = deaths[Number(choice)];

  const add = (event: Event): void => {
    event.preventDefault();
    const address = symbols.parse(place, warrior);
    const kind = choice === 'write' ? 'write' : 'execute';
    const breakpoint: Breakpoint | undefined =
      death ?? (address === undefined ? undefined : { kind, address });
    setProblem(breakpoint ? undefined : `"${place}" is neither an address nor a label.`);
    if (!breakpoint) return;
    onAdd(breakpoint);
    setPlace('');
  };
  const next = (): void => player.move(session.resume(breakpoints));
  const previous = (): void => player.move(session.reverse(breakpoints));
  useKeys({ n: next, N: previous });

  const controls = (
    <form class="buttons" onSubmit={add}>
      <select
        aria-label="Stop when"
        value={choice}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      >
        <option value="execute">a cell runs</option>
        <option value="write">a cell is written</option>
        {deaths.map((each, at) => (
          <option key={at} value={at}>
            {describe(each, symbols)}
          </option>
        ))}
      </select>
      <input
        type="text"
        class="place"
        aria-label="Cell"
        placeholder="12, or loop"
        spellcheck={false}
        required
        disabled={death !== undefined}
        value={place}
        onInput={({ currentTarget }) => setPlace(currentTarget.value)}
      />
      <button type="submit">Add</button>
    </form>
  );
  return (
    <Card title="Breakpoints" aside={controls}>
      {problem && <Problem message={problem} />}
      {breakpoints.length > 0 && (
        <div class="buttons">
          <button type="button" onClick={previous}>
            Previous stop
          </button>
          <button type="button" onClick={next}>
            Next stop
          </button>
          {breakpoints.map((each, at) => (
            <button
              key={at}
              type="button"
              class="breakpoint name"
              title="Remove"
              onClick={() => onRemove(each)}
            >
              × {describe(each, symbols)}
            </button>
          ))}
        </div>
      )}
    </Card>
  );
}
