import { EditorView } from '@codemirror/view';

/** In CSS pixels. */
export const LINE_HEIGHT = 20;

const tint = (colour: string, percent: number): string =>
  `color-mix(in srgb, var(--${colour}) ${percent}%, transparent)`;

/** The page's style sheet does not reach into the editor, but its variables do. */
export const THEME = EditorView.theme(
  {
    '&': { height: '100%', background: 'var(--well)', fontSize: '13px' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': {
      fontFamily: 'var(--mono)',
      lineHeight: `${LINE_HEIGHT}px`,
      scrollbarWidth: 'thin',
    },
    '.cm-gutters': { border: 'none', background: 'var(--well)', color: 'var(--muted)' },
    '.cm-lineNumbers .cm-gutterElement': { padding: '0 5px 0 8px', cursor: 'pointer' },
    '.cm-lineNumbers .cm-breakpoint': {
      borderRadius: '0 10px 10px 0',
      background: 'var(--breakpoint)',
      color: 'var(--well)',
    },
    '.cm-gutter-lint': { width: '14px' },
    '.cm-gutter-lint .cm-gutterElement': { padding: '3px 0 0 2px' },
    '.cm-lint-marker': { width: '10px', height: '10px' },
    '.cm-next': { background: tint('text', 14) },
    '.cm-hit': { background: tint('breakpoint', 26) },
    '.cm-panels, .cm-tooltip': { background: 'var(--raised)', color: 'var(--text)' },
  },
  { dark: true },
);
