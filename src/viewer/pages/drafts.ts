/** The editor's changes to each file. They outlive the history entry and the tab that made them. */
import { useLayoutEffect } from 'preact/hooks';
import type { SourceFile } from '../../program/text.ts';
import { saveFile } from './download.tsx';
import { useRender } from './hooks.ts';

export interface Draft {
  /** Identifies one opened file. Two files of one name have different ids. */
  readonly id: string;
  readonly file: SourceFile;
  /** The version that was opened, or last saved. */
  readonly savedFile: SourceFile;
}

const KEY_PREFIX = 'corebreeder-draft:';
const drafts = new Map(readStoredDrafts().map((draft) => [draft.id, draft]));
const listeners = new Set<() => void>();

export function isSameFile(a: SourceFile, b: SourceFile): boolean {
  return a.name === b.name && a.bytes.toBase64() === b.bytes.toBase64();
}

export function isUnsaved(id: string): boolean {
  const draft = drafts.get(id);
  return draft !== undefined && !isSameFile(draft.file, draft.savedFile);
}

function readStoredDrafts(): Draft[] {
  const decode = (key: string, value: string): unknown =>
    key === 'bytes' ? Uint8Array.fromBase64(value) : value;
  try {
    return Object.entries(localStorage).flatMap(([key, json]) =>
      key.startsWith(KEY_PREFIX) ? JSON.parse(json, decode) : [],
    );
  } catch (error) {
    console.warn('Drafts cannot be read from localStorage.', error);
    return [];
  }
}

/** One key per draft, so that tabs do not overwrite each other's. */
function storeDraft(id: string): void {
  const encode = (_: string, value: unknown): unknown =>
    value instanceof Uint8Array ? value.toBase64() : value;
  try {
    if (isUnsaved(id))
      localStorage.setItem(KEY_PREFIX + id, JSON.stringify(drafts.get(id), encode));
    else localStorage.removeItem(KEY_PREFIX + id);
  } catch (error) {
    // Storage is full or disabled. The draft is still in memory, behind the unload prompt.
    console.warn('A draft cannot be written to localStorage.', error);
  }
}

function setDraft(id: string, draft: Draft | undefined): void {
  const wasUnsaved = isUnsaved(id);
  if (draft) drafts.set(id, draft);
  else drafts.delete(id);
  storeDraft(id);
  if (isUnsaved(id) !== wasUnsaved) for (const listener of listeners) listener();
}

export function getDraft(id: string): Draft | undefined {
  return drafts.get(id);
}

export function listUnsavedDrafts(): Draft[] {
  return [...drafts.values()].filter(({ id }) => isUnsaved(id));
}

/** `previousFile` becomes the saved version if this is the file's first edit. */
export function updateDraft(id: string, file: SourceFile, previousFile: SourceFile): void {
  setDraft(id, { id, file, savedFile: drafts.get(id)?.savedFile ?? previousFile });
}

/** Downloads the draft or, for a file without edits, `openedFile`. */
export function saveDraft(id: string, openedFile: SourceFile): void {
  const file = drafts.get(id)?.file ?? openedFile;
  saveFile(file);
  setDraft(id, { id, file, savedFile: file });
}

export function discardDraft(id: string): void {
  setDraft(id, undefined);
}

/** Renders the component again whenever the set of unsaved drafts changes. */
export function useUnsavedDrafts(): Draft[] {
  const render = useRender();
  useLayoutEffect(() => {
    listeners.add(render);
    return () => void listeners.delete(render);
  }, []);
  return listUnsavedDrafts();
}

/** localStorage belongs to one port, and the next `view` may get another, so it is not enough. */
export function confirmUnloadWithUnsavedDrafts(): void {
  addEventListener('beforeunload', (event) => {
    if (listUnsavedDrafts().length > 0) event.preventDefault();
  });
}
