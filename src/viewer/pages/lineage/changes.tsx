import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { type DiffLine, diffCode } from '../../../lineage/code-diff.ts';
import type { Hill } from '../../../machines/contract/hill.ts';
import type { Relative } from '../../data.ts';
import type { Archive } from '../archive.ts';
import { useLoaded } from '../hooks.ts';
import { Card, Waiting } from '../parts.tsx';

const SIGNS: Record<DiffLine['change'], string> = { same: ' ', added: '+', removed: '−' };

interface Props {
  readonly archive: Archive;
  readonly hill: Hill;
  readonly relative: Relative;
}

/** A warrior's code, set against its parent's. */
export function Changes({ archive, hill, relative }: Props): VNode {
  const { value, problem } = useLoaded(String(relative.id), async () => {
    const ids = [relative.id, ...relative.parents];
    const [child, parent, mate] = await Promise.all(ids.map((id) => archive.program(id)));
    return { ...relative, lines: diffCode(hill.files, child, parent, mate) };
  });
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const firstChange = list.current?.querySelector<HTMLElement>('.added, .removed');
    if (!list.current || !firstChange) return;
    list.current.scrollTop = firstChange.offsetTop - list.current.clientHeight / 3;
  }, [value]);

  if (!value || problem) {
    return (
      <Card title="Code">
        <Waiting problem={problem} />
      </Card>
    );
  }
  const [parent, mate] = value.parents;
  const sources = { parent: `from ${parent}`, mate: `from ${mate}`, mutation: 'new' };
  const changes = value.lines.every(({ change }) => change === 'same') ? 'no changes' : 'changes';
  return (
    <Card
      title="Code"
      aside={parent === undefined ? 'a founder' : `${changes} from warrior ${parent}`}
    >
      <ol ref={list} class="code diff" aria-busy={value.id !== relative.id}>
        {value.lines.map(({ change, text, index, isStart, from }) => (
          <li key={`${change}${index}`} class={change}>
            <span class="address">{index}</span>
            <span>{SIGNS[change]}</span>
            <span>{isStart ? '▸' : ' '}</span>
            <span class="text">{text}</span>
            {from && <span class={`source ${from}`}>{sources[from]}</span>}
          </li>
        ))}
      </ol>
    </Card>
  );
}
