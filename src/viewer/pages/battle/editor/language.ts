import {
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import type { Hill } from '../../../../machines/contract/hill.ts';
import { COLOURS } from '../../palette.ts';

/** Words that assemblers know beside the opcodes. The other directives begin with a dot. */
const DIRECTIVES = /^(org|end|equ|for|rof|pin)$/;
const REGISTER = /^r\d+$/;

const STYLE = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: tags.keyword, color: COLOURS.sky },
  { tag: tags.meta, color: COLOURS.purple },
  { tag: tags.number, color: '#f5c971' },
  { tag: tags.string, color: '#7fd6b4' },
  { tag: tags.atom, color: '#7fd6b4' },
  { tag: tags.operator, color: COLOURS.purple },
]);

/** Highlights any machine's assembly text, from its opcodes and its comment marks. */
export function languageOf({ instructionSet, files }: Hill): Extension {
  const opcodes = new Set(instructionSet.forms.map(({ opcode }) => opcode.toLowerCase()));
  const token = (stream: StringStream): string | null => {
    if (stream.eatSpace()) return null;
    if (files.commentMarks.some((mark) => stream.match(mark))) {
      stream.skipToEnd();
      return 'comment';
    }
    if (stream.match(/^"[^"]*"?/)) return 'string';
    if (stream.match(/^\d\w*/)) return 'number';
    if (stream.match(/^\.\w+/)) return 'meta';
    if (!stream.match(/^\w+/)) return stream.next() === ',' ? null : 'operator';
    const word = stream.current().toLowerCase();
    if (opcodes.has(word)) return 'keyword';
    if (DIRECTIVES.test(word)) return 'meta';
    return REGISTER.test(word) ? 'atom' : null;
  };
  const languageData = { commentTokens: { line: files.commentMarks[0] } };
  return [StreamLanguage.define({ token, languageData }), syntaxHighlighting(STYLE)];
}
