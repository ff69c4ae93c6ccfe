import type { VNode } from 'preact';
import { designNotes } from '../../lineage/annotated-export.ts';
import { creditNote } from '../../lineage/credits.ts';
import type { Relative } from '../data.ts';

/** What a warrior owes to other people's files and to designs. */
export function Descent({ of }: { of: Relative }): VNode | null {
  const notes = [...of.credits.map(creditNote), ...designNotes(of)];
  if (notes.length === 0) return null;
  return (
    <ol class="descent muted">
      {notes.map((note) => (
        <li key={note}>{note}.</li>
      ))}
    </ol>
  );
}
