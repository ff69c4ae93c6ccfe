/** A search's state as text. Code and results recur in many tasks, so each long string is kept once. */
import type { SearchState } from '../evolution/state.ts';
import type { Format1State, Format2State } from './old-checkpoints.ts';

const LONG = 40;
const MARK = '@';

export function packState(state: SearchState): string {
  const indices = new Map<string, number>();
  const body = JSON.stringify(state, (_, value) => {
    if (typeof value !== 'string' || (value.length < LONG && !value.startsWith(MARK))) return value;
    if (!indices.has(value)) indices.set(value, indices.size);
    return MARK + indices.get(value);
  });
  return `{"strings":${JSON.stringify([...indices.keys()])},"state":${body}}`;
}

/** Null in a copy of the champions. */
export function unpackState(text: string): SearchState | Format1State | Format2State | null {
  const stored = JSON.parse(text);
  if (!stored?.strings) return stored;
  return JSON.parse(JSON.stringify(stored.state), (_, value) =>
    typeof value === 'string' && value.startsWith(MARK) ? stored.strings[value.slice(1)] : value,
  );
}
