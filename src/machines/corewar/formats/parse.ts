import { didYouMean } from '../../../program/diagnostics.ts';
import { isDecodable, NOT_UTF8_WARNING } from '../../../program/saved-form.ts';
import {
  decodeVerbatim,
  mailHeaderLength,
  plainCharacters,
  type SourceFile,
  startsSignature,
} from '../../../program/text.ts';
import { OPERATION_NAMED, type Operation } from '../operations.ts';
import type { School } from '../rules.ts';
import { MAX_CODE_BYTES, MAX_COMMENT_BYTES, MAX_NAME_BYTES } from './cor-file.ts';
import { OperandParser, type WrittenOperand } from './parse-operands.ts';
import { excerpt, type Report } from './report.ts';
import { strangerIn, warnOfForm } from './saved-form.ts';

export interface WrittenInstruction {
  readonly line: number;
  readonly operation: Operation;
  readonly operands: readonly WrittenOperand[];
}

export type Statement = WrittenInstruction | { readonly line: number; readonly byte: number };

export interface Source {
  name?: string;
  comment?: string;
  readonly statements: Statement[];
  /** The index of the statement that follows each label. */
  readonly labels: Map<string, number>;
}

const MAX_LINES = 200_000;
const STRING_LIMITS = { name: MAX_NAME_BYTES, comment: MAX_COMMENT_BYTES };

/** Reads the dialects of both schools and the older `.extend` one, and notes each liberty. */
export function parse(file: SourceFile, school: School, report: Report): Source {
  return new Parser(file, school, report).parse();
}

class Parser {
  readonly #isDecodable: boolean;
  readonly #school: School;
  readonly #lines: string[];
  readonly #report: Report;
  readonly #source: Source = { statements: [], labels: new Map() };
  /** The number of the line in hand, from 1. */
  #line = 0;

  constructor(file: SourceFile, school: School, report: Report) {
    this.#isDecodable = isDecodable(file.bytes);
    this.#school = school;
    this.#lines = decodeVerbatim(file).split('\n', MAX_LINES + 1);
    this.#report = report;
  }

  parse(): Source {
    const report = this.#report;
    const lines = this.#lines;
    if (lines.length > MAX_LINES) {
      report.fail(undefined, `the source is over the limit of ${MAX_LINES} lines`);
    }
    this.#line = mailHeaderLength(lines);
    if (this.#line > 0) {
      warnOfForm(report, this.#school, 1, `a mail's headers, which end on line ${this.#line}`);
    }
    while (this.#line < lines.length) {
      const text = lines[this.#line++];
      const header = /^\s*\.(name|comment)\b\s*/i.exec(text);
      if (this.#endsSource(text, header?.[1])) return this.#source;
      if (header) {
        this.#checkCharacters(header[0]);
        this.#header(header[1], text.slice(header[0].length));
      } else this.#codeLine(this.#withoutComment(text));
    }
    if (/^\s*[^\s#;]/.test(lines[lines.length - 1])) {
      report.liberty(lines.length, 'a last line with no newline');
    }
    return this.#source;
  }

  #endsSource(text: string, header: string | undefined): boolean {
    if (startsSignature(text)) {
      warnOfForm(
        this.#report,
        this.#school,
        this.#line,
        "a mail's signature, which ends the source",
      );
      return true;
    }
    const key = header?.toLowerCase() as keyof typeof STRING_LIMITS | undefined;
    const source = this.#source;
    if (!key || this.#school !== '42' || source[key] === undefined) return false;
    if (source.statements.length === 0) return false;
    const message = `this second .${key} ends the champion, as in 42's assembler: the rest is dropped`;
    this.#report.warning(this.#line, message);
    return true;
  }

  #checkCharacters(code: string): void {
    const stranger = strangerIn(code);
    if (stranger) warnOfForm(this.#report, this.#school, this.#line, stranger);
  }

  /** Only here is typography undone: a name or a comment keeps its own dashes and spaces. */
  #withoutComment(line: string): string {
    const mark = line.search(/[#;]/);
    if (line[mark] === ';') this.#report.liberty(this.#line, 'a comment that starts with ";"');
    const code = mark < 0 ? line : line.slice(0, mark);
    if (!/[^\t -~]/.test(code)) return code.trim();
    this.#checkCharacters(code);
    return plainCharacters(code).trim();
  }

  #header(written: string, rest: string): void {
    const report = this.#report;
    const source = this.#source;
    const line = this.#line;
    const key = this.#lowerCase(written) as keyof typeof STRING_LIMITS;
    if (!rest.startsWith('"')) {
      report.error(line, `.${key} needs a text between straight double quotes`);
      return;
    }
    const value = this.#string(rest.slice(1));
    if (!this.#isDecodable && value.includes('\ufffd')) report.warning(line, NOT_UTF8_WARNING);
    // Each U+FFFD stands for at least one byte of the file.
    const bytes = new TextEncoder().encode(value.replaceAll('\ufffd', '?')).length;
    if (bytes > STRING_LIMITS[key]) {
      report.error(line, `the ${key} has ${bytes} bytes, over the limit of ${STRING_LIMITS[key]}`);
    }
    if (source[key] !== undefined) report.error(line, `there is already a .${key}`);
    if (source.statements.length > 0) report.liberty(line, 'a header line after the code');
    else if (source.labels.size > 0) {
      warnOfForm(report, this.#school, line, `a label above .${key}`);
    }
    if (key === 'name' && source.comment !== undefined)
      report.liberty(line, '.comment before .name');
    source[key] = value;
  }

  /** The text up to the closing quote, on this line or a later one. */
  #string(start: string): string {
    const firstLine = this.#line;
    const parts: string[] = [];
    let text = start;
    while (!text.includes('"')) {
      if (this.#line === this.#lines.length)
        this.#report.fail(firstLine, 'this quote never closes');
      parts.push(text);
      text = this.#lines[this.#line++];
    }
    if (parts.length > 0) this.#report.liberty(firstLine, 'a string over several lines');
    const quote = text.indexOf('"');
    const after = this.#withoutComment(text.slice(quote + 1));
    if (after)
      this.#report.error(this.#line, `unexpected ${excerpt(after)} after the closing quote`);
    return [...parts, text.slice(0, quote)].join('\n');
  }

  #codeLine(text: string): void {
    const rest = text.slice(this.#labels(text));
    if (rest === '') return;
    const word = /^\.?\w*/.exec(rest)?.[0] ?? '';
    const name = this.#lowerCase(word);
    const operands = rest.slice(word.length);
    const operation = OPERATION_NAMED.get(name);
    const stranger = /^\w*([^\w\s:%,])[^\s:%,]*:(?:\s|$)/.exec(rest)?.[1];
    if (stranger) {
      const message = `a label cannot hold ${excerpt(stranger)}; it takes a to z, 0 to 9 and _`;
      this.#report.error(this.#line, message);
    } else if (operation) this.#instruction(operation, operands);
    else if (name === '.description' || name === 'nop') {
      const message = `${name} belongs to the Corewar dialect of the 01-edu schools, whose machine is not supported; the hills for .s files are those of 42 and Epitech`;
      this.#report.fail(this.#line, message);
    } else if (name === '.code') this.#data(operands);
    else if (name === '.extend' && operands === '') this.#report.liberty(this.#line, '.extend');
    else {
      const hint = word && didYouMean(name, [...OPERATION_NAMED.keys(), '.name', '.comment']);
      this.#report.error(this.#line, `unknown instruction ${excerpt(word || rest)}.${hint}`);
    }
  }

  /** Defines the labels that start a line, and returns where they end. */
  #labels(text: string): number {
    const { labels, statements } = this.#source;
    const label = /(\w+):\s*/y;
    let end = 0;
    for (let match = label.exec(text); match; match = label.exec(text)) {
      const name = match[1];
      if (end > 0) this.#report.liberty(this.#line, 'two labels on one line');
      if (/[A-Z]/.test(name)) this.#report.liberty(this.#line, 'upper case');
      if (labels.has(name)) this.#report.liberty(this.#line, 'a label that is defined twice');
      else labels.set(name, statements.length);
      end = label.lastIndex;
    }
    return end;
  }

  #instruction(operation: Operation, text: string): void {
    const line = this.#line;
    if (/^\S/.test(text)) this.#report.liberty(line, 'an operand with no space before it');
    const parser = new OperandParser(text, line, this.#school, this.#report);
    const operands = parser.parse(operation);
    if (operands) this.#add({ line, operation, operands });
  }

  #data(text: string): void {
    const line = this.#line;
    this.#report.liberty(line, '.code');
    for (const pair of text.trim().split(/\s+/, MAX_CODE_BYTES + 1)) {
      if (/^[\da-f]{1,2}$/i.test(pair)) this.#add({ line, byte: parseInt(pair, 16) });
      else this.#report.error(line, `.code takes bytes in hex, such as 0f, not ${excerpt(pair)}`);
    }
  }

  #add(statement: Statement): void {
    if (this.#source.statements.push(statement) > MAX_CODE_BYTES) {
      this.#report.fail(this.#line, `the code is over the limit of ${MAX_CODE_BYTES} bytes`);
    }
  }

  #lowerCase(word: string): string {
    const lower = word.toLowerCase();
    if (lower !== word) this.#report.liberty(this.#line, 'upper case');
    return lower;
  }
}
