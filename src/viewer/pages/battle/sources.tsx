import type { VNode } from 'preact';
import { formatDiagnostic } from '../../../program/diagnostics.ts';
import {
  encodeLike,
  extensionOf,
  oneLine,
  type SourceFile,
  stemOf,
} from '../../../program/text.ts';
import { saveFile } from '../download.tsx';
import { isUnsaved, saveDraft, updateDraft } from '../drafts.ts';
import { visibleText } from '../format.ts';
import { Problem } from '../parts.tsx';
import type { SourceLine } from './debugger/symbols.ts';
import { Editor } from './editor/editor.tsx';
import type { MarkedLines } from './fight.tsx';
import { Badge } from './roster.tsx';
import { type Entry, findOtherHill, isContender, type Stage } from './staging.ts';
import type { BreakpointList } from './use-breakpoints.ts';

interface Props {
  /** The files as they are, and as they fight: an edit with errors leaves the battle as it was. */
  readonly stage: Stage;
  readonly fighting: Stage;
  /** One per entry. */
  readonly fileIds: readonly string[];
  /** The index of the file on top. */
  readonly shown: number;
  readonly marked: MarkedLines;
  readonly breakpoints: BreakpointList;
  readonly onShow: (index: number) => void;
  /** The drafts have changed, and are to be assembled. */
  readonly onEdit: () => void;
  readonly onHill: (name: string) => void;
  readonly onRemove: (index: number) => void;
}

function withText(entry: Entry, text: string): SourceFile {
  const { source } = entry;
  return text === entry.text ? source : { name: source.name, bytes: encodeLike(source, text) };
}

/** A tab and an editor for each file. */
export function Sources(props: Props): VNode {
  const { stage, fighting, fileIds, marked, breakpoints, onShow, onEdit, onHill, onRemove } = props;
  const { hill, entries } = stage;
  const { files } = hill;
  const top = entries[props.shown] ?? entries[0];
  const warriorOf = ({ index }: Entry): number =>
    fighting.contenders.findIndex((each) => each.index === index);

  const editor = (entry: Entry): VNode => {
    const [id, warrior] = [fileIds[entry.index], warriorOf(entry)];
    const own = (lines: readonly (SourceLine | undefined)[]): number[] =>
      lines.flatMap((each) => (each?.warrior === warrior && isContender(entry) ? each.line : []));
    return (
      <Editor
        key={`${hill.name} ${id}`}
        hill={hill}
        entry={entry}
        isShown={entry === top}
        marks={{
          breakpoints: breakpoints.linesOf(warrior),
          next: own([marked.next]),
          hit: own(marked.hit),
        }}
        onInput={(text) => updateDraft(id, withText(entry, text), entry.source)}
        onEdit={onEdit}
        onSave={() => saveDraft(id, entry.source)}
        onBreakpoints={(lines) => warrior >= 0 && breakpoints.setLines(warrior, lines)}
      />
    );
  };
  const saveAssembled = (): void => {
    if (!isContender(top)) return;
    const name = stemOf(top.source.name) + files.extension;
    saveFile({ name, bytes: files.write(top.warrior, files.extension) });
  };

  const otherHill = isContender(top) ? undefined : findOtherHill(hill, top.source.name);

  return (
    <section class="card sources" aria-label="Source">
      <div class="tabs">
        {entries.map((entry) => (
          <button
            key={entry.index}
            type="button"
            class={isContender(entry) ? 'quiet' : 'quiet broken'}
            aria-current={entry === top}
            onClick={() => onShow(entry.index)}
          >
            {warriorOf(entry) >= 0 && <Badge warrior={warriorOf(entry)} />}
            <span class="name">{oneLine(entry.source.name)}</span>
            <span title="Unsaved edits" class={isUnsaved(fileIds[entry.index]) ? '' : 'invisible'}>
              •
            </span>
          </button>
        ))}
      </div>
      {otherHill && (
        <p class="notice buttons">
          Hill {hill.name} does not read {oneLine(extensionOf(top.source.name))} files.
          <button type="button" onClick={() => onHill(otherHill.name)}>
            Switch to hill {otherHill.name}
          </button>
        </p>
      )}
      {entries.filter(({ text }) => text !== undefined).map(editor)}
      <div class="buttons file-actions">
        <button
          type="button"
          disabled={top.text === undefined}
          onClick={() => saveDraft(fileIds[top.index], top.source)}
        >
          Save {oneLine(extensionOf(top.source.name))}
        </button>
        {files.extension !== files.sourceExtension &&
          files.extension !== extensionOf(top.source.name) && (
            <button type="button" disabled={!isContender(top)} onClick={saveAssembled}>
              Save {files.extension}
            </button>
          )}
        <button type="button" class="quiet last" onClick={() => onRemove(top.index)}>
          Remove
        </button>
      </div>
      {entries.some(({ errors }) => errors.length > 0) && (
        <Problem
          message={entries.flatMap(({ errors }) => errors.map(formatDiagnostic)).join('\n')}
        />
      )}
      {fighting !== stage && (
        <p class="muted">The battle is that of the last version with no errors.</p>
      )}
      {top.warnings.length > 0 && (
        <p class="warnings muted">{visibleText(top.warnings.map(formatDiagnostic).join('\n'))}</p>
      )}
    </section>
  );
}
