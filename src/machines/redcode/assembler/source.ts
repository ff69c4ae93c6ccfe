/** Finds the warrior in a file: its lines of code, and what its comments say about it. */
import { decodeText, mailHeaderLength, type SourceFile } from '../../../program/text.ts';
import type { Dialect } from './dialect.ts';
import { MAX_CODE_CHARACTERS, MAX_TOKEN_CHARACTERS } from './limits.ts';
import type { Report } from './report.ts';
import { makeToken, type Token, tokenize } from './tokens.ts';

/** The tokens of a line of code. An `;assert` line starts with the token ASSERT_MARK. */
export type Line = readonly Token[];

export const ASSERT_MARK = ';assert';

export interface Source {
  name: string;
  author: string;
  readonly notes: string[];
  readonly lines: Line[];
  /** The numbers of the lines that gave the name, the author and the notes. */
  readonly describingLines: number[];
  /** How many lines come before the code: up to the first `;redcode`, or else a mail's headers. */
  readonly preamble: number;
  /** The line of the first `;redcode`. */
  readonly header?: number;
  /** The line of the second, which ends the file. */
  secondHeader?: number;
}

/** Starts the rest of a name, an author or a note that an export has wrapped. */
export const CONTINUATION_MARK = '...';

const REDCODE_LINE = /^[ \t]*;redcode\b/i;
const DIRECTIVE = /^;[ \t]*(name|author|strategy|assert)\b/i;

/** A line that ends in a backslash goes on in the next, unless it has a comment. */
export const isContinued = (text: string): boolean => text.endsWith('\\') && !text.includes(';');

/** Where a line's comment starts. The condition of an `;assert` is code. */
export function endOfCode(text: string): number {
  const mark = text.indexOf(';');
  if (mark < 0) return text.length;
  const isAssertion = DIRECTIVE.exec(text.trimStart())?.[1].toLowerCase() === 'assert';
  if (!isAssertion) return mark;
  return text.includes(';', mark + 1) ? text.indexOf(';', mark + 1) : text.length;
}

export function readSource(file: SourceFile, dialect: Dialect, report: Report): Source {
  const texts = decodeText(file).split('\n');
  // A signature is left to the expander, which knows when a "--" is only text under FOR 0.
  const mailHeaders = mailHeaderLength(texts);
  texts.fill('', 0, mailHeaders);
  const header = texts.findIndex((text) => REDCODE_LINE.test(text)) + 1 || undefined;
  const preamble = header ?? mailHeaders;
  const source: Source = {
    name: '',
    author: '',
    notes: [],
    lines: [],
    describingLines: [],
    preamble,
    header,
  };
  let characters = 0;
  const tokensOf = (code: string, line: number, split: Dialect['tokenize']): Token[] => {
    characters += code.length;
    if (characters > MAX_CODE_CHARACTERS) {
      const message = `the code is longer than the limit of ${MAX_CODE_CHARACTERS} characters`;
      report.giveUp({ line, column: 1 }, message);
    }
    const tokens = split(code, line);
    const long = tokens.find(({ text }) => text.length > MAX_TOKEN_CHARACTERS);
    if (long)
      report.giveUp(
        long,
        `this word is longer than the limit of ${MAX_TOKEN_CHARACTERS} characters`,
      );
    return tokens;
  };

  let previousKind = '';
  /** Appends `text` to the directive on the line above, if `text` is marked as its continuation. */
  const continueDirective = (text: string, line: number): boolean => {
    const prefix = (previousKind === 'strategy' ? ';strategy ' : ';') + CONTINUATION_MARK;
    if (source.describingLines.at(-1) !== line - 1 || !text.startsWith(prefix)) return false;
    const rest = text.slice(prefix.length).trimEnd();
    if (previousKind === 'name' || previousKind === 'author') source[previousKind] += rest;
    else source.notes[source.notes.length - 1] += rest;
    source.describingLines.push(line);
    return true;
  };

  for (let index = 0; index < texts.length; index++) {
    const line = index + 1;
    const isCode = index >= preamble;
    let text = texts[index];
    if (isCode && REDCODE_LINE.test(text)) {
      source.secondHeader = line;
      break;
    }
    let continued = '';
    while (isCode && isContinued(text)) {
      continued += text.slice(0, -1);
      text = texts[++index] ?? '';
    }
    text = continued + text;

    const commentAt = text.indexOf(';');
    const code = commentAt < 0 ? text : text.slice(0, commentAt);
    if (code.trim() !== '') {
      if (isCode) source.lines.push(tokensOf(code, line, dialect.tokenize));
      continue;
    }
    if (continueDirective(text, line)) continue;
    const directive = DIRECTIVE.exec(text.slice(code.length));
    if (!directive) continue;
    const kind = directive[1].toLowerCase();
    previousKind = kind;
    const end = code.length + directive[0].length;
    if (kind !== 'assert') source.describingLines.push(line);
    if (kind === 'name' || kind === 'author') source[kind] = text.slice(end).trim();
    else if (kind === 'strategy') source.notes.push(text.slice(end).trim());
    else if (isCode) {
      const [condition] = text.slice(end).split(';', 1);
      const mark = makeToken('symbol', ASSERT_MARK, { line, column: commentAt + 1 });
      source.lines.push([mark, ...tokensOf(' '.repeat(end) + condition, line, tokenize)]);
    }
  }
  return source;
}
