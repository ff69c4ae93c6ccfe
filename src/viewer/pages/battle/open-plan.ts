/** A link holds the files' content. Their ids are in the history entry's state, beside it. */
import type { SourceFile } from '../../../program/text.ts';
import { type BattlePlan, battleLink } from '../../battle-link.ts';
import { getDraft, isSameFile, listUnsavedDrafts } from '../drafts.ts';
import { go, redirect } from '../route.ts';

export interface OpenFile extends SourceFile {
  /** The key of its draft, its undo history and its breakpoints. */
  readonly id: string;
}

export interface OpenPlan extends BattlePlan {
  readonly files: readonly OpenFile[];
}

export function createOpenFile(file: SourceFile): OpenFile {
  return { ...file, id: crypto.getRandomValues(new Uint8Array(8)).toHex() };
}

export const getFileIds = ({ files }: OpenPlan): string[] => files.map(({ id }) => id);

/** A file that equals an unsaved draft is that draft, opened again by its link. */
function assignIds(files: readonly SourceFile[]): OpenFile[] {
  const drafts = listUnsavedDrafts();
  return files.map((file) => {
    const index = drafts.findIndex((draft) => isSameFile(draft.file, file));
    return index < 0 ? createOpenFile(file) : { ...file, id: drafts.splice(index, 1)[0].id };
  });
}

/** The plan with each edited file replaced by the given version from its draft. */
export function applyDrafts(plan: OpenPlan, version: 'file' | 'savedFile' = 'file'): OpenPlan {
  const files = plan.files.map((file) => ({
    ...(getDraft(file.id)?.[version] ?? file),
    id: file.id,
  }));
  return { ...plan, files };
}

/** The present history entry's plan. Drafts override it, so Back never reverts an edit. */
export function openPlan(plan: BattlePlan): OpenPlan {
  const ids: string[] | undefined = history.state?.fileIds;
  const files = ids
    ? plan.files.map((file, index) => ({ ...file, id: ids[index] }))
    : assignIds(plan.files);
  const opened = { ...plan, files };
  if (!ids) history.replaceState({ fileIds: getFileIds(opened) }, '');
  return applyDrafts(opened);
}

/** Shows a plan from cycle 0, in a new history entry or in the present one. */
export function showPlan(plan: OpenPlan, mode: 'push' | 'replace'): void {
  const link = battleLink({ ...applyDrafts(plan), cycle: 0, turn: 0 });
  (mode === 'push' ? go : redirect)(link, { fileIds: getFileIds(plan) });
}
