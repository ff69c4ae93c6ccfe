import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Facts, Turn } from '../../../machines/contract/inspector.ts';
import { count } from '../format.ts';
import { colourOf } from '../palette.ts';
import { Card } from '../parts.tsx';
import type { Debugger } from './debugger/debugger.ts';
import type { Selection } from './use-selection.ts';

const FIRST_PROCESSES_SHOWN = 7;
const ONE_ROW = 3;

export function Badge({ warrior }: { warrior: number }): VNode {
  return (
    <span class="badge" style={{ background: colourOf(warrior) }}>
      {warrior + 1}
    </span>
  );
}

function FactList({ label, facts = {} }: { label: string; facts?: Facts }): VNode | null {
  const entries = Object.entries(facts);
  if (entries.length === 0) return null;
  return (
    <section class="facts" aria-label={label}>
      <dl>
        {entries.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

interface Props {
  readonly session: Debugger;
  readonly selection: Selection;
  readonly onSelect: (warrior: number, process?: Turn) => void;
  readonly onPoint: (warrior: number | undefined) => void;
  readonly onExplain: (warrior: number) => void;
}

function Queue({ session, selection, onSelect, warrior }: Props & { warrior: number }): VNode {
  const [most, setMost] = useState(FIRST_PROCESSES_SHOWN);
  const shown: Turn[] = [];
  for (const turn of session.cursor.inspector.queue(warrior)) if (shown.push(turn) > most) break;
  const isShort = session.survey.samples.every(({ processes }) => processes[warrior] <= ONE_ROW);
  const selected = selection.warrior === warrior ? selection.process?.process : undefined;
  return (
    <ol
      class={isShort ? 'queue short' : 'queue'}
      aria-label={`Processes of ${session.symbols.names[warrior]}`}
    >
      {shown.slice(0, most).map((turn, place) => (
        <li key={place}>
          <button
            type="button"
            title={`Follow process ${turn.process}`}
            aria-pressed={turn.process === selected}
            onClick={() => onSelect(warrior, turn)}
          >
            <small>#{turn.process}</small> {session.symbols.format(turn.address)}
          </button>
        </li>
      ))}
      {shown.length > most && (
        <li>
          <button type="button" onClick={() => setMost(4 * most)}>
            more
          </button>
        </li>
      )}
    </ol>
  );
}

function standingOf({ cursor }: Debugger, warrior: number): string {
  const { inspector } = cursor;
  const processes = inspector.processCount(warrior);
  if (processes > 0) return `${count(processes)} ${processes === 1 ? 'process' : 'processes'}`;
  return cursor.finished && inspector.round.survivors().includes(warrior) ? 'last alive' : 'dead';
}

/** Each warrior with its process queue, and the registers of the selected process. */
export function Roster(props: Props): VNode {
  const { session, selection, onSelect, onPoint, onExplain } = props;
  const { inspector } = session.cursor;
  const { process } = selection;
  return (
    <Card title="Warriors">
      <ol class="roster">
        {session.symbols.names.map((name, warrior) => {
          const fatality = session.survey.fatalityOf(warrior);
          return (
            <li key={warrior}>
              <button
                type="button"
                class="quiet contender"
                aria-current={warrior === selection.warrior}
                onClick={() => onSelect(warrior)}
                onPointerEnter={() => onPoint(warrior)}
                onPointerLeave={() => onPoint(undefined)}
              >
                <Badge warrior={warrior} />
                <span class="name">{name}</span>
                <span class="muted">{standingOf(session, warrior)}</span>
              </button>
              {fatality && (
                <p class="fate muted">
                  Dies in cycle {count(fatality.moment.cycle + 1)}
                  <button type="button" onClick={() => onExplain(warrior)}>
                    Why did it die?
                  </button>
                </p>
              )}
              <Queue {...props} warrior={warrior} />
              <FactList label={`State of ${name}`} facts={inspector.warriorFacts?.(warrior)} />
              {process?.warrior === warrior && (
                <FactList label="Registers" facts={inspector.processFacts?.(process)} />
              )}
            </li>
          );
        })}
      </ol>
    </Card>
  );
}
