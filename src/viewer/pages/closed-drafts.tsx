import type { VNode } from 'preact';
import { oneLine } from '../../program/text.ts';
import { type Draft, discardDraft, saveDraft, useUnsavedDrafts } from './drafts.ts';

interface Props {
  /** The files in the editor. */
  readonly openIds?: readonly string[];
  readonly onRestore?: (draft: Draft) => void;
}

/** Lists the unsaved drafts that are in no editor, as after Wipe, Remove or Back. */
export function ClosedDrafts({ openIds = [], onRestore }: Props): VNode[] {
  return useUnsavedDrafts()
    .filter(({ id }) => !openIds.includes(id))
    .map((draft) => (
      <p key={draft.id} class="notice buttons draft">
        <span>{oneLine(draft.file.name)} has unsaved edits.</span>
        {onRestore && (
          <button type="button" onClick={() => onRestore(draft)}>
            Restore
          </button>
        )}
        <button type="button" onClick={() => saveDraft(draft.id, draft.file)}>
          Save
        </button>
        <button type="button" onClick={() => discardDraft(draft.id)}>
          Discard
        </button>
      </p>
    ));
}
