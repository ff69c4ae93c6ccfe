/** A stored warrior as a tournament sees it: with a name, an author and its story. */
import { formatEstimate } from '../battle/tally.ts';
import type { Hill } from '../machines/contract/hill.ts';
import type { Warrior } from '../program/ast.ts';
import { oneLine } from '../program/text.ts';
import type { RunInfo } from '../store/rows.ts';
import type { RunReader } from '../store/run-reader.ts';
import { creditNote, creditsIn } from './credits.ts';
import { type Ancestor, traceLineage } from './lineage.ts';

/** What it owes to designs and to idioms. */
export function designNotes({
  designs,
  makeup,
  idiomSources,
}: Pick<Ancestor, 'designs' | 'makeup' | 'idiomSources'>): string[] {
  const idiomNotes =
    idiomSources.length > 0 ? [`Uses idioms learned from ${idiomSources.join(' and ')}`] : [];
  if (designs.length === 0) return idiomNotes;
  const notes = [`Descends from the design${designs.length > 1 ? 's' : ''} ${designs.join(', ')}`];
  if (makeup?.stages.length) notes.push(`Stages: ${makeup.stages.join(', ')}`);
  if (makeup) notes.push(`Instructions edited beyond the design's parameters: ${makeup.edits}`);
  return [...notes, ...idiomNotes].map(oneLine);
}

/** Whether nothing has changed it: it is a founder that no earlier run bred, or still a file's code. */
export function isFounder({ parents, heritage, credits }: Ancestor): boolean {
  return (parents.length === 0 && !heritage) || credits.some(({ isUnchanged }) => isUnchanged);
}

export function annotate(info: RunInfo, ancestor: Ancestor): Warrior {
  const { id, generation, program, credits, sourceOrigin } = ancestor;
  const score = formatEstimate(ancestor).replace('±', '+/-');
  const original = credits.find(({ isUnchanged }) => isUnchanged);
  if (ancestor.candidate) {
    const { name, author, notes } = ancestor.candidate;
    const summary = `From an external search; corebreeder only scored it: run ${info.id}, warrior ${id}, score ${score}`;
    return { name, author, notes: [...notes, summary, ...credits.map(creditNote)], program };
  }
  const how = isFounder(ancestor)
    ? 'A founder in corebreeder, not evolved'
    : 'Evolved by corebreeder';
  return {
    name: sourceOrigin?.name ?? original?.name ?? `Bred ${info.hill} ${info.seed}.${id}`,
    author: original?.author ?? info.plan.author ?? sourceOrigin?.author ?? 'corebreeder',
    notes: [
      `${how}: run ${info.id}, seed ${info.seed}, generation ${generation}, score ${score}`,
      ...credits.map(creditNote),
      ...designNotes(ancestor),
    ],
    program,
    remarks: ancestor.makeup?.remarks,
    ...(sourceOrigin && {
      baseSource: { original: sourceOrigin.original, text: sourceOrigin.text },
    }),
  };
}

/** A binary header has no other field for the credits, so they follow the comment. */
export function addComment(hill: Hill, warrior: Warrior, comment: string | undefined): Warrior {
  if (comment === undefined) return warrior;
  if (!hill.files.headerLimits) return { ...warrior, notes: [oneLine(comment), ...warrior.notes] };
  return { ...warrior, comment: [comment, ...creditsIn(warrior.notes).map(creditNote)].join(' ') };
}

/** The warrior that `export` writes by default. */
export function exportAncestor(hill: Hill, info: RunInfo, ancestor: Ancestor): Warrior {
  return addComment(hill, annotate(info, ancestor), info.plan.comment);
}

/** This reads the whole ancestry. For many warriors, trace it once and use `exportAncestor`. */
export function annotatedExport(run: RunReader, id: number): Warrior {
  return exportAncestor(run.hill, run.info, traceLineage(run, id).warrior);
}
