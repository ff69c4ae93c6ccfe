/** What the debugger shows in the editor: breakpoints in the gutter, and marked lines. */
import {
  type EditorState,
  type Extension,
  RangeSet,
  StateEffect,
  StateField,
} from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  gutterLineClass,
  keymap,
  lineNumbers,
} from '@codemirror/view';

export interface LineMarks {
  readonly breakpoints: readonly number[];
  /** The line that runs next, and those that the debugger stopped for. */
  readonly next: readonly number[];
  readonly hit: readonly number[];
}

export const setLineMarks = StateEffect.define<LineMarks>();

class BreakpointMarker extends GutterMarker {
  override elementClass = 'cm-breakpoint';
}
const BREAKPOINT = new BreakpointMarker();

/** Where the lines start. A number may be out of date, and past the end. */
function startsOf({ doc }: EditorState, lines: readonly number[]): number[] {
  return lines.filter((line) => line <= doc.lines).map((line) => doc.line(line).from);
}

/** Each is kept as a place within its line's text, so that it moves with that text. */
const breakpointPlaces = StateField.define<readonly number[]>({
  create: () => [],
  update(places, { effects, changes, state }) {
    const marks = effects.findLast((effect) => effect.is(setLineMarks));
    if (marks) return startsOf(state, marks.value.breakpoints);
    return changes.empty ? places : places.map((place) => changes.mapPos(place, 1));
  },
  provide: (field) =>
    gutterLineClass.compute([field], (state) =>
      RangeSet.of(
        startsOf(state, breakpointLines(state)).map((start) => BREAKPOINT.range(start)),
        true,
      ),
    ),
});

export function breakpointLines(state: EditorState): number[] {
  return [...new Set(state.field(breakpointPlaces).map((place) => state.doc.lineAt(place).number))];
}

const markedLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes, state }) {
    const marks = effects.findLast((effect) => effect.is(setLineMarks));
    if (!marks) return decorations.map(changes);
    const ranges = (['next', 'hit'] as const).flatMap((kind) =>
      startsOf(state, marks.value[kind]).map((start) =>
        Decoration.line({ class: `cm-${kind}` }).range(start),
      ),
    );
    return Decoration.set(ranges, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** A click on a line's number, or F9, asks for the breakpoints to be these. */
export function lineMarks(onBreakpoints: (lines: number[]) => void): Extension {
  const toggleAt = ({ state }: EditorView, place: number): boolean => {
    const { number } = state.doc.lineAt(place);
    const lines = breakpointLines(state);
    onBreakpoints(
      lines.includes(number) ? lines.filter((line) => line !== number) : [...lines, number],
    );
    return true;
  };
  return [
    breakpointPlaces,
    markedLines,
    lineNumbers({ domEventHandlers: { mousedown: (view, { from }) => toggleAt(view, from) } }),
    keymap.of([{ key: 'F9', run: (view) => toggleAt(view, view.state.selection.main.head) }]),
  ];
}
