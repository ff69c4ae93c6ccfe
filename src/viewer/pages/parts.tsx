/** The small pieces that every page is made of. */
import type { ComponentChildren, VNode } from 'preact';
import type { Estimate } from '../../battle/tally.ts';
import { visibleText } from './format.ts';

interface CardProps {
  readonly title: string;
  /** Controls or a remark, beside the title. */
  readonly aside?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Card({ title, aside, children }: CardProps): VNode {
  return (
    <section class="card" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {aside && <div class="aside">{aside}</div>}
      </header>
      {children}
    </section>
  );
}

export function Figure({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    <div class="figure">
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

export function Score({ of: { score, margin } }: { of: Estimate }): VNode {
  return (
    <span class="score">
      {score.toFixed(1)}
      {margin > 0 && <small> ± {margin.toFixed(1)}</small>}
    </span>
  );
}

export function Problem({ message }: { message: string }): VNode {
  return (
    <p class="problem" role="alert">
      {visibleText(message)}
    </p>
  );
}

export function Waiting({ problem }: { problem?: string }): VNode {
  return problem ? <Problem message={problem} /> : <p class="muted">Loading…</p>;
}

/** Assembled code, numbered, with its first instruction to run marked. */
export function Code({ lines, start }: { lines: readonly string[]; start: number }): VNode {
  const digits = String(lines.length - 1).length;
  const numbered = lines.map(
    (line, at) => `${String(at).padStart(digits)} ${at === start ? '▸' : ' '} ${line}`,
  );
  return <pre class="code">{numbered.join('\n')}</pre>;
}

export function KeyHelp({ keys }: { keys: Readonly<Record<string, string>> }): VNode {
  return (
    <p class="key-help">
      {Object.entries(keys).map(([names, effect]) => (
        <span key={names}>
          {names.split(' ').map((name) => (
            <kbd key={name}>{name}</kbd>
          ))}
          {effect}
        </span>
      ))}
    </p>
  );
}

interface TableProps {
  readonly columns: readonly ComponentChildren[];
  readonly children: ComponentChildren;
}

export function Table({ columns, children }: TableProps): VNode {
  return (
    <table class="table">
      <thead>
        <tr>
          {columns.map((title, at) => (
            <th key={at}>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
