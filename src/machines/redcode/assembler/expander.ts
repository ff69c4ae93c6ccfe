/** The first pass: it unrolls FORs and EQUs, places the labels and checks the assertions. */
import { didYouMean } from '../../../program/diagnostics.ts';
import { ALL_KEYWORDS, type Dialect } from './dialect.ts';
import { Fault, type Report } from './report.ts';
import type { Scope } from './scope.ts';
import { ASSERT_MARK, type Line } from './source.ts';
import { quoted, type Token } from './tokens.ts';

/** An instruction, or an ORG, END or PIN. */
export interface Statement {
  readonly head: Token;
  readonly modifier?: Token;
  /** They may still hold names that are defined further down. */
  readonly operands: Line;
  /** How many instructions come before it. */
  readonly index: number;
  /** The line that uses the EQU which it comes from, if any. */
  readonly callLine?: number;
}

/** What ended the warrior before its lines ran out. */
export interface Ending {
  readonly by: 'END' | '"--"';
  readonly line: number;
}

export interface Expansion {
  readonly statements: readonly Statement[];
  readonly instructionCount: number;
  readonly ending?: Ending;
  /** The numbers of the lines under a FOR 0. */
  readonly skippedLines: ReadonlySet<number>;
}

/** A run of lines, and the next of them to read. */
interface Cursor {
  readonly lines: readonly Line[];
  next: number;
}

/** Why reading stops. 'on' means that it does not, or that the lines ran out. */
type Flow = 'on' | 'rof' | 'end';

const MOST_PMARS_LABELS = 7;
const MOST_PMARS_REPEATS = 65_535;

export class Expander {
  readonly #statements: Statement[] = [];
  #instructionCount = 0;
  #endedBy?: Ending['by'];
  readonly #skippedLines = new Set<number>();
  readonly #dialect: Dialect;
  readonly #scope: Scope;
  readonly #report: Report;
  readonly #keywords: ReadonlySet<string>;
  /** Labels wait for the next opcode, which may be lines away, to learn what they name. */
  #waiting: Token[] = [];
  /** The EQUs and FORs being expanded. */
  readonly #callers: Token[] = [];
  #openLoops = 0;

  constructor(dialect: Dialect, scope: Scope, report: Report) {
    this.#dialect = dialect;
    this.#scope = scope;
    this.#report = report;
    this.#keywords = new Set([...dialect.opcodes, ...dialect.directives]);
  }

  expand(lines: readonly Line[]): Expansion {
    const cursor = { lines, next: 0 };
    this.#run(cursor);
    for (const label of this.#report.hasErrors ? [] : this.#waiting) {
      this.#report.warn(
        label,
        `${quoted(label)} is read as a label, but no instruction follows it`,
      );
    }
    return {
      statements: this.#statements,
      instructionCount: this.#instructionCount,
      ending: this.#endedBy && { by: this.#endedBy, line: lines[cursor.next - 1][0].line },
      skippedLines: this.#skippedLines,
    };
  }

  #end(by: Ending['by']): Flow {
    this.#endedBy = by;
    return 'end';
  }

  #warnOfPmars(at: Token, trouble: string): void {
    if (this.#dialect.followsPmars) this.#report.warnOfPmars(at, trouble);
  }

  #run(cursor: Cursor): Flow {
    while (cursor.next < cursor.lines.length) {
      const flow = this.#report.attempt(() => this.#readLine(cursor)) ?? 'on';
      if (flow !== 'on') return flow;
    }
    return 'on';
  }

  #take(cursor: Cursor): Line {
    const line = cursor.lines[cursor.next++];
    const place = this.#callers[0] ?? line[0];
    if (place) this.#report.spend(line.length + 1, place);
    return line;
  }

  #readLine(cursor: Cursor): Flow {
    const line = this.#take(cursor);
    if (line[0]?.text === ASSERT_MARK) return this.#assert(line[0], line.slice(1));
    const isSignature = line.length === 2 && line.every(({ text }) => text === '-');
    if (isSignature) return this.#end('"--"');

    for (let at = 0; at < line.length;) {
      if (line[at].kind !== 'name') throw this.#noOpcode(line, at);
      if (this.#keywords.has(line[at].keyword))
        return this.#obey(line[at], line.slice(at + 1), cursor);
      const { name, next } = this.#scope.readName(line, at);
      const meaning = this.#scope.names.get(name.text);
      if (meaning?.kind === 'text') {
        const opening = meaning.lines[0].at(0);
        if (opening && opening.kind !== 'name') throw this.#noOpcode(line, at);
        return this.#paste(name, meaning.lines, line.slice(next));
      }
      if (meaning?.kind === 'constant' || name.text === 'CURLINE') throw this.#noOpcode(line, at);
      if (meaning) {
        if (!this.#dialect.followsPmars) {
          throw (
            this.#foreignOpcode(line, at) ?? new Fault(name, `${quoted(name)} is already defined`)
          );
        }
        this.#report.warn(name, `${quoted(name)} is already defined, so this line is left out`);
        break;
      }
      if (this.#waiting.push(name) === MOST_PMARS_LABELS + 1) {
        this.#warnOfPmars(name, `would refuse more than ${MOST_PMARS_LABELS} labels in a row`);
      }
      at = line[next]?.text === ':' && !line[next].spaced ? next + 1 : next;
    }
    const foreign = this.#foreignOpcode(line, line.length - 1);
    if (foreign) this.#report.warn(foreign.at, `${foreign.message}, so it is read as a label`);
    return 'on';
  }

  /** Another Redcode's opcode, among the words before `end` that were taken for labels. */
  #foreignOpcode(line: Line, end: number): Fault | undefined {
    const word = line.find(
      ({ keyword }, at) =>
        at < end &&
        ALL_KEYWORDS.has(keyword) &&
        !this.#keywords.has(keyword) &&
        line[at + 1].text !== ':',
    );
    return word && new Fault(word, `${word.keyword} is no opcode of this hill`);
  }

  /** A misspelt opcode passes for a label, so the fault shows only at a later token. */
  #noOpcode(line: Line, at: number): Fault {
    const foreign = this.#foreignOpcode(line, at);
    if (foreign) return foreign;
    const found = line[at];
    if (found.kind === 'name' && at === 0) {
      return new Fault(found, `${quoted(found)} already stands for a value`);
    }
    const words = line.slice(0, Math.min(at, 3)).filter(({ kind }) => kind === 'name');
    const hints = words.map(({ text }) => didYouMean(text, this.#keywords));
    const likeliest = words.findIndex(({ text }, index) => text.length >= 3 && hints[index]);
    if (likeliest < 0) return new Fault(found, `expected an opcode, not ${quoted(found)}`);
    const word = words[likeliest];
    return new Fault(word, `${quoted(word)} is not an opcode.${hints[likeliest]}`);
  }

  #paste(name: Token, text: readonly Line[], rest: Line): Flow {
    this.#report.spend(text.length, name);
    const lines = text.with(-1, [...text[text.length - 1], ...rest]);
    this.#scope.enter(name, this.#callers);
    const flow = this.#run({ lines, next: 0 });
    this.#callers.pop();
    return flow;
  }

  #obey(head: Token, rest: Line, cursor: Cursor): Flow {
    switch (head.keyword) {
      case 'EQU':
        return this.#define(head, rest, cursor);
      case 'FOR':
        return this.#repeat(head, rest, cursor);
      case 'ROF':
        if (this.#openLoops === 0) throw new Fault(head, 'this ROF has no FOR');
        if (rest.length > 0) this.#report.warn(rest[0], 'the text after ROF is left out');
        return 'rof';
      case 'SPACE':
        return 'on';
      default:
        this.#placeLabels();
        if (this.#followsLabel(rest)) throw new Fault(head, `${head.keyword} cannot be a label`);
        this.#report.attempt(() => this.#record(head, rest));
        return head.keyword === 'END' ? this.#end('END') : 'on';
    }
  }

  /** Whether this is a colon or a statement, as in `end dat 0`, and no operand, as in `jmp end`. */
  #followsLabel([first, second, third]: Line): boolean {
    if (first?.text === ':') return true;
    if (!second || !this.#keywords.has(first.keyword) || second.text === ',') return false;
    const isOperator = second.kind === 'symbol' && third?.spaced;
    return second.text === '.' || (second.spaced && !isOperator);
  }

  #placeLabels(): void {
    for (const { text } of this.#waiting) {
      this.#scope.names.set(text, { kind: 'label', value: this.#instructionCount });
    }
    this.#waiting = [];
  }

  #record(head: Token, rest: Line): void {
    const index = this.#instructionCount;
    const isInstruction = !this.#dialect.directives.includes(head.keyword);
    if (isInstruction) this.#instructionCount++;
    const hasModifier = isInstruction && rest[0]?.text === '.';
    if (hasModifier && rest.length === 1) throw new Fault(rest[0], 'a modifier is missing');
    const written = hasModifier ? rest.slice(2) : rest;
    if (written.length > 0 && !written[0].spaced) {
      this.#warnOfPmars(
        written[0],
        'may misread an operand that touches its opcode: put a space between them',
      );
    }
    const operands = this.#scope.substitute(written, index);
    const modifier = hasModifier ? rest[1] : undefined;
    const callLine = this.#callers.find(({ keyword }) => keyword !== 'FOR')?.line;
    this.#statements.push({ head, modifier, operands, index, callLine });
  }

  #define(head: Token, rest: Line, cursor: Cursor): Flow {
    const lines = [rest];
    while (cursor.lines[cursor.next]?.[0]?.keyword === 'EQU')
      lines.push(this.#take(cursor).slice(1));
    if (this.#waiting.length === 0)
      this.#report.warn(head, 'this EQU has no name, so it is left out');
    for (const { text } of this.#waiting) this.#scope.names.set(text, { kind: 'text', lines });
    this.#waiting = [];
    return 'on';
  }

  #valueOf(head: Token, tokens: Line): bigint {
    const index = this.#instructionCount;
    return this.#scope.evaluate(this.#scope.substitute(tokens, index), index, head);
  }

  #repeat(head: Token, rest: Line, cursor: Cursor): Flow {
    const counter = this.#waiting.pop();
    this.#placeLabels();
    const count = this.#report.attempt(() => this.#valueOf(head, rest)) ?? 0n;
    if (count > MOST_PMARS_REPEATS) {
      this.#warnOfPmars(head, `would misread a count over ${MOST_PMARS_REPEATS}`);
    }
    const body = cursor.next;
    let flow = count > 0n ? 'rof' : this.#skip(head, cursor);
    this.#scope.enter(head, this.#callers);
    this.#openLoops++;
    for (let value = 1; value <= count && flow === 'rof'; value++) {
      if (counter) this.#scope.names.set(counter.text, { kind: 'counter', value });
      cursor.next = body;
      flow = this.#run(cursor);
    }
    this.#openLoops--;
    this.#callers.pop();
    if (counter) {
      this.#scope.names.delete(counter.text);
      this.#scope.pastCounters.set(counter.text, counter);
    }
    if (flow === 'on') this.#report.warn(head, 'this FOR has no ROF, so nothing is repeated');
    return flow === 'rof' ? 'on' : 'end';
  }

  /** Under FOR 0 anything may stand, and only a line's first keyword counts. */
  #skip(head: Token, cursor: Cursor): Flow {
    let depth = 1;
    let inner: Token | undefined;
    while (depth > 0 && cursor.next < cursor.lines.length) {
      const line = this.#take(cursor);
      const first = line.find(
        ({ kind, keyword }) => kind !== 'name' || this.#keywords.has(keyword),
      );
      if (first?.keyword === 'FOR') {
        depth++;
        inner ??= first;
      }
      if (first?.keyword === 'ROF') depth--;
      if (depth > 0 && line.length > 0) this.#skippedLines.add(line[0].line);
    }
    if (depth === 0) return 'rof';
    const cause = inner
      ? `: the word ${quoted(inner)} on line ${inner.line} opened a second FOR`
      : '';
    this.#report.warn(head, `this FOR has no ROF, so the rest of the file is dropped${cause}`);
    return 'end';
  }

  #assert(mark: Token, condition: Line): Flow {
    try {
      if (this.#valueOf(mark, condition) === 0n) {
        this.#report.error(
          mark,
          'the assertion fails: the warrior is meant for other settings; --hill or --rules selects them',
          { failedAssertion: true },
        );
      }
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const isLoneEquals = condition.some((token) => token === error.at && token.text === '=');
      const refusal = this.#dialect.followsPmars ? 'pMARS refuses it; ' : '';
      const cause = isLoneEquals ? `${refusal}write "==" to compare` : error.message;
      this.#report.warn(error.at, `the assertion is not checked: ${cause}`);
    }
    return 'on';
  }
}
