export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Token extends Position {
  /** A word starts with a letter, `_`, `.` or `$`, and a number with a digit. */
  readonly kind: 'word' | 'number' | 'symbol' | 'newline' | 'end';
  readonly text: string;
  readonly afterComma: boolean;
}

const WORD = /[A-Za-z_.$][\w.]*/y;
const NUMBER = /\d\w*/y;

/** Cuts a text into tokens as they are asked for, with one token of lookahead. */
export class Lexer {
  /** The comments passed so far that had a line to themselves, without their marks. */
  readonly comments: { readonly text: string; readonly line: number }[] = [];
  current: Token;
  following: Token;
  readonly #text: string;
  readonly #commentMarks: readonly string[];
  readonly #keepsNewlines: boolean;
  #at = 0;
  #line = 1;
  #lineStart = 0;

  constructor(text: string, commentMarks: readonly string[], keepsNewlines: boolean) {
    this.#text = text;
    this.#commentMarks = commentMarks;
    this.#keepsNewlines = keepsNewlines;
    this.current = this.#scan();
    this.following = this.#scan();
  }

  take(): Token {
    const taken = this.current;
    this.current = this.following;
    this.following = this.#scan();
    return taken;
  }

  #scan(): Token {
    let afterComma = false;
    while (this.#at < this.#text.length) {
      const character = this.#text[this.#at];
      if (character === '\n') {
        const newline = this.#cut('newline', character, afterComma);
        this.#line++;
        this.#lineStart = this.#at;
        if (this.#keepsNewlines) return newline;
      } else if (this.#commentMarks.includes(character)) this.#skipComment();
      else if (', \t\f\v'.includes(character)) {
        afterComma ||= character === ',';
        this.#at++;
      } else return this.#scanVisible(afterComma);
    }
    return this.#cut('end', '', afterComma);
  }

  #scanVisible(afterComma: boolean): Token {
    const word = this.#match(WORD);
    if (word) return this.#cut('word', word, afterComma);
    const number = this.#match(NUMBER);
    if (number) return this.#cut('number', number, afterComma);
    const [symbol] = this.#text.slice(this.#at, this.#at + 2);
    return this.#cut('symbol', symbol, afterComma);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.#text)?.[0];
  }

  #cut(kind: Token['kind'], text: string, afterComma: boolean): Token {
    const column = this.#at - this.#lineStart + 1;
    this.#at += text.length;
    return { kind, text, afterComma, line: this.#line, column };
  }

  #skipComment(): void {
    const newline = this.#text.indexOf('\n', this.#at);
    const end = newline < 0 ? this.#text.length : newline;
    const isAlone = this.#text.slice(this.#lineStart, this.#at).trim() === '';
    if (isAlone)
      this.comments.push({ text: this.#text.slice(this.#at + 1, end), line: this.#line });
    this.#at = end;
  }
}
