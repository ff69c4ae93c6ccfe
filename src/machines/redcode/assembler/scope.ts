import { didYouMean } from '../../../program/diagnostics.ts';
import { type Dialect, isKeyword } from './dialect.ts';
import { evaluate, type Registers } from './expression.ts';
import { MAX_NESTING } from './limits.ts';
import { Fault, type Report } from './report.ts';
import type { Line } from './source.ts';
import { makeToken, type Place, quoted, type Token } from './tokens.ts';

export type Definition =
  | { readonly kind: 'text'; readonly lines: readonly Line[] }
  | { readonly kind: 'label' | 'counter' | 'constant'; readonly value: number };

/** A suggestion compares a name with every other, so only a file's first few errors get one. */
const MOST_SUGGESTIONS = 10;
const MOST_NAMES_COMPARED = 500;

/** A counter always has two digits or more, which shows when it is joined to something. */
function digitsOf({ kind, value }: Exclude<Definition, { kind: 'text' }>): string {
  return String(value).padStart(kind === 'counter' ? 2 : 1, '0');
}

/** The names of one file, and what they stand for. */
export class Scope {
  readonly names = new Map<string, Definition>();
  /** The counters of the FORs that are over, each as its FOR declared it. */
  readonly pastCounters = new Map<string, Token>();
  readonly #assigned = new Map<string, bigint>();
  readonly #registers: Registers = {
    get: (name) => this.#assigned.get(name.keyword) ?? this.#unassigned(name),
    set: (name, value) => this.#assigned.set(name.keyword, value),
  };
  readonly #dialect: Dialect;
  readonly #report: Report;
  #suggestions = 0;
  #isSecondPass = false;

  constructor(dialect: Dialect, report: Report) {
    const { constants } = dialect;
    this.#dialect = dialect;
    this.#report = report;
    for (const name in constants)
      this.names.set(name, { kind: 'constant', value: constants[name] });
  }

  /** The name at `at` with its counters joined on, as in `bomb&i`, and the index after it. */
  readName(tokens: Line, at: number): { name: Token; next: number } {
    let name = tokens[at];
    let next = at + 1;
    for (; next + 1 < tokens.length && tokens[next].text === '&'; next += 2) {
      const suffix = tokens[next + 1];
      if (tokens[next].spaced || suffix.spaced || suffix.kind !== 'name') break;
      const counter = this.names.get(suffix.text);
      if (counter?.kind !== 'counter') {
        throw new Fault(suffix, `& joins the counter of a FOR, and ${quoted(suffix)} is not one`);
      }
      this.#report.spend(name.text.length, name);
      const text = name.text + digitsOf(counter);
      name = makeToken('name', text, name, name.spaced);
    }
    return { name, next };
  }

  /** Replaces every name that is defined so far, but for labels, in the instruction at `index`. */
  substitute(tokens: Line, index: number): Token[] {
    const result: Token[] = [];
    this.#substitute(tokens, index, [], result);
    return result;
  }

  /** In the second pass: replaces the names that were defined below the instruction. */
  substituteRest(tokens: Line, index: number): Token[] {
    this.#isSecondPass = true;
    return this.substitute(tokens, index);
  }

  #substitute(tokens: Line, index: number, callers: Token[], result: Token[]): void {
    if (tokens.length > 0) this.#report.spend(tokens.length, callers[0] ?? tokens[0]);
    for (let at = 0; at < tokens.length;) {
      if (tokens[at].kind !== 'name') {
        result.push(tokens[at++]);
        continue;
      }
      const { name, next } = this.readName(tokens, at);
      at = next;
      if (this.#isSecondPass && name.text === 'CURLINE' && this.#dialect.followsPmars) {
        this.#report.warnOfPmars(
          name,
          'would refuse CURLINE in an EQU that is defined below its use',
        );
      }
      const meaning: Definition | undefined =
        name.text === 'CURLINE' ? { kind: 'constant', value: index } : this.names.get(name.text);
      if (!meaning || meaning.kind === 'label') result.push(name);
      else if (meaning.kind === 'text') this.#insert(name, meaning.lines, index, callers, result);
      else result.push(makeToken('value', digitsOf(meaning), name, name.spaced));
    }
  }

  #insert(
    name: Token,
    lines: readonly Line[],
    index: number,
    callers: Token[],
    result: Token[],
  ): void {
    if (lines.length > 1) {
      throw new Fault(name, `${quoted(name)} stands for several lines, so it cannot be an operand`);
    }
    const first = result.length;
    this.enter(name, callers);
    this.#substitute(lines[0], index, callers, result);
    callers.pop();
    if (first < result.length && result[first].spaced !== name.spaced) {
      result[first] = { ...result[first], spaced: name.spaced };
    }
  }

  /** Adds an EQU's name or a FOR to those being expanded, unless they are too deep. */
  enter(token: Token, callers: Token[]): void {
    if (callers.push(token) <= MAX_NESTING) return;
    const repeats = callers.findIndex(({ text }) => text === token.text) < MAX_NESTING;
    const cause =
      repeats && this.names.has(token.text)
        ? `the EQU ${quoted(token)} refers to itself`
        : `the EQUs and FORs nest deeper than the limit of ${MAX_NESTING}`;
    this.#report.giveUp(token, cause);
  }

  labelIndex({ kind, text }: Token): number | undefined {
    const meaning = kind === 'name' ? this.names.get(text) : undefined;
    return meaning?.kind === 'label' ? meaning.value : undefined;
  }

  /** The value of substituted tokens, with labels counted from the instruction at `origin`. */
  evaluate(tokens: Line, origin: number, at: Place): bigint {
    const plain: Token[] = [];
    for (const token of tokens) {
      const label = this.labelIndex(token);
      if (label === undefined) {
        const isRegister =
          this.#dialect.followsPmars && token.text.length === 1 && token.text !== '_';
        if (token.kind === 'name' && !isRegister) throw this.#undefined(token);
        this.#append(plain, token, at);
        continue;
      }
      if (!this.#dialect.followsPmars) {
        plain.push(makeToken('value', String(label - origin), token));
        continue;
      }
      // pMARS pastes a label in as text, so its sign may also serve as a subtraction.
      if (label < origin) plain.push(makeToken('symbol', '-', token));
      this.#append(plain, makeToken('value', String(Math.abs(label - origin)), token), at);
    }
    const hasDoubts = this.#dialect.followsPmars && this.#report.wantsWarnings;
    const doubt = (comparison: Token): void =>
      this.#report.warnOfPmars(
        comparison,
        'may refuse or misread this comparison: put its left side in brackets',
      );
    return evaluate(plain, this.#registers, at, hasDoubts ? doubt : undefined);
  }

  /** pMARS starts S and W, which its score formula uses, at the number of warriors. */
  #unassigned(name: Token): bigint {
    const countsWarriors = name.keyword === 'S' || name.keyword === 'W';
    const value = countsWarriors ? this.#dialect.constants.WARRIORS : 0;
    const holds = countsWarriors ? `the number of warriors, ${value}` : '0';
    this.#report.warn(
      name,
      `${this.#absence(name)}, so it is read as a register that holds ${holds}`,
    );
    return BigInt(value);
  }

  #absence(name: Token): string {
    const counter = this.pastCounters.get(name.text);
    if (!counter) return `${quoted(name)} is not defined`;
    return `${quoted(name)} is the counter of the FOR on line ${counter.line}, and ends with it`;
  }

  /** pMARS drops the white space after a number, and so reads `1 000` as 1000. */
  #append(tokens: Token[], token: Token, at: Place): void {
    const last = tokens.at(-1);
    const isNumber = token.kind === 'number' || token.kind === 'value';
    if (
      !this.#dialect.followsPmars ||
      !isNumber ||
      last?.kind !== 'number' ||
      last.line !== at.line
    ) {
      tokens.push(token);
      return;
    }
    this.#report.warn(token, 'with no comma between them, these two numbers are read as one');
    tokens[tokens.length - 1] = makeToken(token.kind, last.text + token.text, last);
  }

  #undefined(name: Token): Fault {
    if (isKeyword(this.#dialect, name)) return new Fault(name, `${name.keyword} cannot be a label`);
    if (this.pastCounters.has(name.text)) {
      const remedy = `a label goes before the counter, as in "${name.text} i FOR"`;
      return new Fault(name, `${this.#absence(name)}; ${remedy}`);
    }
    const suggests =
      this.#suggestions++ < MOST_SUGGESTIONS && this.names.size <= MOST_NAMES_COMPARED;
    const hint = suggests ? didYouMean(name.text, this.names.keys()) : '';
    return new Fault(name, `${quoted(name)} is not defined.${hint}`);
  }
}
