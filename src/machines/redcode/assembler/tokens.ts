import { codePointOf } from '../../../program/saved-form.ts';

export interface Place {
  readonly line: number;
  readonly column: number;
}

export interface Token extends Place {
  /** A 'value' is the number that a name stood for. Every symbol is one character. */
  readonly kind: 'name' | 'number' | 'value' | 'symbol';
  readonly text: string;
  /** A name in capitals, to compare with opcodes; otherwise the text. */
  readonly keyword: string;
  /** White space comes before it. */
  readonly spaced: boolean;
}

export function makeToken(kind: Token['kind'], text: string, at: Place, spaced = false): Token {
  const keyword = kind === 'name' ? text.toUpperCase() : text;
  return { kind, text, keyword, line: at.line, column: at.column, spaced };
}

const isBlank = (char: string): boolean => char === ' ' || (char >= '\t' && char <= '\r');
const isDigit = (char: string): boolean => char >= '0' && char <= '9';
const isLetter = (char: string): boolean =>
  (char >= 'a' && char <= 'z') || (char >= 'A' && char <= 'Z') || char === '_';

/** Splits a line that has no comment. A name may also go on with `extraLetters`. */
export function tokenize(code: string, line: number, extraLetters = ''): Token[] {
  const inName = (char: string): boolean =>
    isLetter(char) || isDigit(char) || extraLetters.includes(char);
  const tokens: Token[] = [];
  let end = 0;
  for (let start = 0; start < code.length; start = end) {
    const first = code[start];
    end = start + 1;
    if (isBlank(first)) continue;
    const kind = isLetter(first) ? 'name' : isDigit(first) ? 'number' : 'symbol';
    if (kind === 'name') while (end < code.length && inName(code[end])) end++;
    if (kind === 'number') while (end < code.length && isDigit(code[end])) end++;
    const spaced = start > 0 && isBlank(code[start - 1]);
    tokens.push(makeToken(kind, code.slice(start, end), { line, column: start + 1 }, spaced));
  }
  return tokens;
}

/** A token as a message shows it: short, and with nothing that a terminal would obey. */
export function quoted({ text }: Token): string {
  if (/^[!-~]/.test(text)) return `"${text.length > 40 ? `${text.slice(0, 40)}...` : text}"`;
  return `the character ${codePointOf(text)}`;
}
