import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { toHex } from '../../../machines/parts/hex.ts';
import { useKeys } from '../hooks.ts';
import { colourOf } from '../palette.ts';
import { Card } from '../parts.tsx';
import { NOBODY } from './debugger/cursor.ts';
import type { Debugger } from './debugger/debugger.ts';
import type { ListedInstruction } from './listing-lines.ts';
import { type ListingWindow, ROW_HEIGHT } from './use-listing.ts';
import type { Selection } from './use-selection.ts';

const GUTTER = [
  ['execute', 'Stop when it runs'],
  ['write', 'Stop when it is written'],
] as const;

interface Props {
  readonly session: Debugger;
  readonly selection: Selection;
  readonly listing: ListingWindow;
  /** The addresses that have a breakpoint of each kind. */
  readonly watched: Readonly<Record<'execute' | 'write', ReadonlySet<number>>>;
  readonly onToggle: (kind: 'execute' | 'write', address: number) => void;
}

function Line(
  props: Props & { line: ListedInstruction; next: readonly (number | undefined)[] },
): VNode {
  const { session, selection, watched, onToggle, next } = props;
  const { address, text, size } = props.line;
  const { symbols, stop } = session;
  const { round, bytes } = session.cursor.inspector;
  const writer = round.lastWriter[address];
  const runner = next.indexOf(address);
  const own = bytes && new Uint8Array(size).map((_, at) => bytes[symbols.wrap(address + at)]);
  const isHit = stop?.text !== undefined && address === stop.address;
  return (
    <li
      class={isHit ? 'hit' : undefined}
      aria-current={address === selection.process?.address}
      style={{ borderLeftColor: runner < 0 ? undefined : colourOf(runner) }}
    >
      {GUTTER.map(([kind, title]) => (
        <button
          key={kind}
          type="button"
          class={kind}
          title={title}
          tabIndex={-1}
          aria-pressed={watched[kind].has(address)}
          onClick={() => onToggle(kind, address)}
        />
      ))}
      <span class="address">{symbols.format(address)}</span>
      <span class="label">{symbols.labelAt(address)}</span>
      <span
        class="instruction"
        title={text}
        style={{ color: writer === NOBODY ? undefined : colourOf(writer) }}
      >
        {text}
      </span>
      {own && <span class="bytes">{toHex(own)}</span>}
    </li>
  );
}

export function Listing(props: Props): VNode {
  const { session, selection, listing } = props;
  const { symbols, cursor } = session;
  const { lines } = listing;
  useKeys({
    '[': () => listing.scroll(-lines.length),
    ']': () => listing.scroll(lines.length),
    f: () => listing.setFollowing(!listing.isFollowing),
  });

  // What is being typed must outlast the frames that are drawn meanwhile.
  const [draft, setDraft] = useState<string>();
  const type = (text: string): void => {
    setDraft(text);
    const address = symbols.parse(text, selection.warrior);
    if (address !== undefined) listing.startAt(address);
  };
  const unscrolled = useRef(0);
  const turnWheel = (event: WheelEvent): void => {
    event.preventDefault();
    unscrolled.current += event.deltaY / ROW_HEIGHT;
    listing.scroll(Math.trunc(unscrolled.current));
    unscrolled.current %= 1;
  };

  const controls = (
    <>
      <label>
        <input
          type="checkbox"
          checked={listing.isFollowing}
          onChange={() => listing.setFollowing(!listing.isFollowing)}
        />
        Follow
      </label>
      <input
        type="text"
        class="place"
        aria-label="Address"
        spellcheck={false}
        value={draft ?? symbols.format(lines[0].address)}
        onInput={({ currentTarget }) => type(currentTarget.value)}
        onBlur={() => setDraft(undefined)}
      />
    </>
  );
  const next = symbols.names.map((_, warrior) => {
    const [first] = cursor.inspector.queue(warrior);
    return first?.address;
  });
  return (
    <Card title="Memory" aside={controls}>
      <ol ref={listing.holder} class="code listing" onWheel={turnWheel}>
        {lines.map((line, at) => (
          <Line key={at} {...props} line={line} next={next} />
        ))}
      </ol>
    </Card>
  );
}
