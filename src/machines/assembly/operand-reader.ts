import { numberOperand, type Operand, referenceOperand } from '../../program/ast.ts';
import type { Lexer, Position, Token } from './lexer.ts';

/** Inclusive. A `Mode` of the instruction set is one. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

/** Ends the reading of one statement. The assembler records it and goes on to the next. */
export class StatementError extends Error {
  readonly position: Position;

  constructor(position: Position, message: string) {
    super(message);
    this.position = position;
  }
}

/** Enough for 256 bits in binary. */
const LONGEST_NUMBER = 300;
const NUMBER = /^(\d+|0x[\da-f]+|0b[01]+)$/i;
const OFFSETS: Range = { min: -(2 ** 32), max: 2 ** 32 };
const LONGEST_QUOTE = 40;

/** The user's own text, made short and harmless for a message. */
export function quoted(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
  const codeOf = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return `"${short.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, codeOf)}"`;
}

/** What a machine's syntax reads its operands from. Words match in any case; labels do not. */
export class OperandReader {
  /** Every mention of a label. Until the file ends, a reference's target is an index here. */
  readonly labelUses: Token[] = [];
  readonly #lexer: Lexer;
  readonly #reservedWords: readonly string[];

  constructor(lexer: Lexer, reservedWords: readonly string[]) {
    this.#lexer = lexer;
    this.#reservedWords = reservedWords;
  }

  /** The token that is read next. */
  get next(): Token {
    return this.#lexer.current;
  }

  get atEnd(): boolean {
    return this.next.kind === 'newline' || this.next.kind === 'end';
  }

  /** Whether a label comes next, and not a number or a reserved word. */
  get atLabel(): boolean {
    const { kind, text } = this.next;
    return kind === 'word' && /^[a-z_]/i.test(text) && !this.#isReserved(text);
  }

  #isReserved(word: string): boolean {
    return this.#reservedWords.includes(word.toLowerCase());
  }

  fail(message: string, position: Position = this.next): never {
    throw new StatementError(position, message);
  }

  failExpecting(wanted: string): never {
    const { kind, text } = this.next;
    const ending = kind === 'end' ? 'the end of the file' : 'the end of the line';
    return this.fail(`expected ${wanted}, found ${this.atEnd ? ending : quoted(text)}`);
  }

  /** Takes this lower-case word or symbol if it comes next. */
  accept(text: string): boolean {
    const found = this.next.text.toLowerCase() === text;
    if (found) this.#lexer.take();
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.failExpecting(`"${text}"`);
  }

  /** Takes one of these lower-case words, and gives its index. */
  oneOf(words: readonly string[], wanted: string): number {
    const index = words.indexOf(this.next.text.toLowerCase());
    if (index < 0) this.failExpecting(wanted);
    this.#lexer.take();
    return index;
  }

  /** A signed integer of any width, in decimal, `0x` hexadecimal or `0b` binary. */
  bigNumber(): bigint {
    const isNegative = this.accept('-');
    if (!isNegative) this.accept('+');
    const { text } = this.next;
    if (!NUMBER.test(text)) this.failExpecting('a number');
    if (text.length > LONGEST_NUMBER) {
      this.fail(`this number is over the limit of ${LONGEST_NUMBER} digits`);
    }
    this.#lexer.take();
    return isNegative ? -BigInt(text) : BigInt(text);
  }

  number({ min, max }: Range): number {
    const start = this.next;
    const value = this.bigNumber();
    if (value < min || value > max) this.fail(`${value} is out of range ${min}..${max}`, start);
    return Number(value);
  }

  /** A number within the mode's range, or a label with an optional `+ n` or `- n`. */
  address(mode: Range & { readonly name: string }): Operand {
    const atSign = (): boolean => this.next.text === '+' || this.next.text === '-';
    if (this.next.kind === 'number' || atSign()) return numberOperand(mode.name, this.number(mode));
    if (!this.atLabel) this.failExpecting('a number or a label');
    const use = this.labelUses.push(this.#lexer.take()) - 1;
    const offset = atSign() && !this.next.afterComma ? this.number(OFFSETS) : 0;
    return referenceOperand(mode.name, use, offset);
  }

  /** One item or more, up to the end of the line. */
  list<Item>(readItem: () => Item): Item[] {
    const items = [readItem()];
    while (!this.atEnd) items.push(readItem());
    return items;
  }
}
