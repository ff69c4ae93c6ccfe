import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { lintGutter, lintKeymap, type Diagnostic as Mark, setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Extension, type Text } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap } from '@codemirror/view';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Hill } from '../../../../machines/contract/hill.ts';
import type { Diagnostic } from '../../../../program/diagnostics.ts';
import { visibleText } from '../../format.ts';
import type { Entry } from '../staging.ts';
import { languageOf } from './language.ts';
import { breakpointLines, type LineMarks, lineMarks, setLineMarks } from './line-marks.ts';
import { LINE_HEIGHT, THEME } from './theme.ts';

/** How long the typing must rest before the text is assembled. */
const PAUSE_MS = 350;
/** Characters that hide or reorder text, beside those that CodeMirror shows as dots by itself. */
const BIDI_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;

interface Props {
  readonly hill: Hill;
  readonly entry: Entry;
  readonly isShown: boolean;
  readonly marks: LineMarks;
  /** Called for every change of the text. */
  readonly onInput: (text: string) => void;
  /** Called when the typing pauses, if the text differs from the entry's. */
  readonly onEdit: () => void;
  readonly onSave: () => void;
  readonly onBreakpoints: (lines: number[]) => void;
}

/** From its column, or the start of the code, to the end of its line. */
function markOf(
  doc: Text,
  { line = 1, column, message }: Diagnostic,
  severity: Mark['severity'],
): Mark {
  const { from, to, text } = doc.line(Math.min(line, doc.lines));
  const offset = column === undefined ? text.length - text.trimStart().length : column - 1;
  return { from: Math.min(from + offset, to), to, severity, message: visibleText(message) };
}

function extensionsFor({ hill }: Props): Extension {
  return [
    history(),
    highlightSpecialChars({ addSpecialChars: BIDI_CONTROLS }),
    lintGutter(),
    keymap.of([...searchKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
    languageOf(hill),
    EditorState.tabSize.of(8),
    THEME,
  ];
}

/** One warrior's source in CodeMirror. It keeps its own text until the typing rests. */
export function Editor(props: Props): VNode {
  const { entry, isShown, marks } = props;
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  latest.current = props;
  const pause = useRef<number>(undefined);

  const handOver = (): void => {
    clearTimeout(pause.current);
    pause.current = undefined;
    const text = view.current?.state.doc.toString();
    if (text !== undefined && text !== latest.current.entry.text) latest.current.onEdit();
  };

  useLayoutEffect(() => {
    if (!holder.current) return;
    const save = (): boolean => {
      latest.current.onSave();
      return true;
    };
    const extensions = [
      lineMarks((lines) => latest.current.onBreakpoints(lines)),
      extensionsFor(props),
      EditorView.contentAttributes.of(() => ({
        'aria-label': `Source of warrior ${latest.current.entry.index + 1}`,
      })),
      keymap.of([{ key: 'Mod-s', run: save }]),
      EditorView.domEventHandlers({
        blur: handOver,
        // The page adds dropped files as warriors, so CodeMirror must not insert their text.
        drop: ({ dataTransfer }) => dataTransfer?.types.includes('Files'),
      }),
      EditorView.updateListener.of(({ docChanged, state, startState }) => {
        if (!docChanged) return;
        latest.current.onInput(state.doc.toString());
        clearTimeout(pause.current);
        pause.current = window.setTimeout(handOver, PAUSE_MS);
        const lines = breakpointLines(state);
        if (String(lines) !== String(breakpointLines(startState)))
          latest.current.onBreakpoints(lines);
      }),
    ];
    // In a shadow root CodeMirror needs no <style> element, which the page's policy would refuse.
    const root = holder.current.attachShadow({ mode: 'open' });
    const created = new EditorView({ doc: entry.text, extensions, root, parent: root });
    view.current = created;
    return () => {
      clearTimeout(pause.current);
      view.current = null;
      created.destroy();
    };
  }, []);

  useLayoutEffect(() => {
    const editor = view.current;
    // Keys that came since the text was handed over are not to be lost.
    if (!editor || pause.current !== undefined) return;
    if (editor.state.doc.toString() !== entry.text) {
      editor.dispatch({ changes: differenceOf(editor.state.doc.toString(), entry.text ?? '') });
      handOver();
    }
    const { doc } = editor.state;
    const problems = [
      ...entry.errors.map((each) => markOf(doc, each, 'error')),
      ...entry.warnings.map((each) => markOf(doc, each, 'warning')),
    ];
    editor.dispatch(setDiagnostics(editor.state, problems));
  }, [entry]);

  useLayoutEffect(
    () => view.current?.dispatch({ effects: setLineMarks.of(marks) }),
    [JSON.stringify(marks)],
  );

  const sought = marks.hit.at(0) ?? marks.next.at(0);
  useLayoutEffect(() => {
    const editor = view.current;
    if (!editor || !isShown || editor.hasFocus || sought === undefined) return;
    scrollTo(editor, sought);
  }, [sought, isShown]);

  return <div ref={holder} class="editor" hidden={!isShown} />;
}

/** The least change that makes one text the other, so that the marks around it stay put. */
function differenceOf(old: string, text: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(old.length, text.length);
  let [from, tail] = [0, 0];
  while (from < shorter && old[from] === text[from]) from++;
  while (from + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
}

/** CodeMirror's own `scrollIntoView` would move the whole page as well. */
function scrollTo({ scrollDOM }: EditorView, line: number): void {
  const top = line * LINE_HEIGHT;
  const { scrollTop, clientHeight } = scrollDOM;
  const isHidden = top - LINE_HEIGHT < scrollTop || top > scrollTop + clientHeight;
  if (isHidden) scrollDOM.scrollTop = top - clientHeight / 3;
}
