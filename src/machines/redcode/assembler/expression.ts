/** Expressions, in the signed 64-bit arithmetic of pMARS. */
import { MAX_NESTING } from './limits.ts';
import { Fault } from './report.ts';
import { type Place, quoted, type Token } from './tokens.ts';

/** The variables a to z, which last through the file. */
export interface Registers {
  get(name: Token): bigint;
  set(name: Token, value: bigint): void;
}

interface Operator {
  readonly precedence: number;
  readonly apply: (left: bigint, right: bigint) => bigint | boolean;
}

/** Unlike in C, all six comparisons bind equally. */
const OPERATORS = new Map<string, Operator>([
  ['||', { precedence: 1, apply: (left, right) => left !== 0n || right !== 0n }],
  ['&&', { precedence: 2, apply: (left, right) => left !== 0n && right !== 0n }],
  ['==', { precedence: 3, apply: (left, right) => left === right }],
  ['!=', { precedence: 3, apply: (left, right) => left !== right }],
  ['<=', { precedence: 3, apply: (left, right) => left <= right }],
  ['>=', { precedence: 3, apply: (left, right) => left >= right }],
  ['<', { precedence: 3, apply: (left, right) => left < right }],
  ['>', { precedence: 3, apply: (left, right) => left > right }],
  ['+', { precedence: 4, apply: (left, right) => left + right }],
  ['-', { precedence: 4, apply: (left, right) => left - right }],
  ['*', { precedence: 5, apply: (left, right) => left * right }],
  ['/', { precedence: 5, apply: (left, right) => left / right }],
  ['%', { precedence: 5, apply: (left, right) => left % right }],
]);

const LARGEST = 2n ** 63n - 1n;

const COMPARISON = 3;

/**
 * Every name among the tokens must be a register. `at` is blamed if there are no tokens.
 * `onDoubt` is told of each comparison that pMARS may get wrong.
 */
export function evaluate(
  tokens: readonly Token[],
  registers: Registers,
  at: Place,
  onDoubt?: (comparison: Token) => void,
): bigint {
  return new Evaluation(tokens, registers, at, onDoubt).whole();
}

function numberOf(token: Token): bigint {
  if (token.text.length < 16) return BigInt(Number(token.text));
  if (Number(token.text) < 1e19 && BigInt(token.text) <= LARGEST) return BigInt(token.text);
  throw new Fault(token, `the number ${quoted(token)} does not fit in 64 bits`);
}

class Evaluation {
  readonly #tokens: readonly Token[];
  readonly #registers: Registers;
  readonly #at: Place;
  readonly #onDoubt?: (comparison: Token) => void;
  #next = 0;
  /** Whether the chain read last had any operator. */
  #wasCompound = false;

  constructor(
    tokens: readonly Token[],
    registers: Registers,
    at: Place,
    onDoubt?: (comparison: Token) => void,
  ) {
    this.#onDoubt = onDoubt;
    this.#tokens = tokens;
    this.#registers = registers;
    this.#at = at;
  }

  whole(): bigint {
    const value = this.#chain(1, 0);
    const extra = this.#tokens.at(this.#next);
    if (!extra) return value;
    if (extra.text === ')') throw new Fault(extra, 'this bracket was never opened');
    throw new Fault(extra, `expected an operator or a comma before ${quoted(extra)}`);
  }

  #peek(ahead = 0): string {
    return this.#tokens.at(this.#next + ahead)?.text ?? '';
  }

  /** Terms joined by operators that bind at least this tightly. */
  #chain(precedence: number, depth: number): bigint {
    let left = this.#term(depth);
    let isCompound = false;
    let endsInCompound = false;
    while (this.#next < this.#tokens.length) {
      const token = this.#tokens[this.#next];
      const pair = token.text + this.#peek(1);
      const sign = OPERATORS.has(pair) ? pair : token.text;
      const operator = OPERATORS.get(sign);
      if (!operator || operator.precedence < precedence) break;
      // As in `1+2*3==7`: pMARS loses its place when a comparison closes two levels at once.
      if (endsInCompound && operator.precedence === COMPARISON) this.#onDoubt?.(token);
      this.#next += sign.length;
      const right = this.#chain(operator.precedence + 1, depth);
      endsInCompound = this.#wasCompound;
      isCompound = true;
      if (right === 0n && (sign === '/' || sign === '%'))
        throw new Fault(token, 'division by zero');
      left = BigInt(operator.apply(left, right));
      if (BigInt.asIntN(64, left) !== left) {
        throw new Fault(token, 'the result does not fit in 64 bits');
      }
    }
    this.#wasCompound = isCompound;
    return left;
  }

  #term(depth: number): bigint {
    const token = this.#tokens.at(this.#next++);
    if (!token) throw new Fault(this.#tokens.at(-1) ?? this.#at, 'a value is missing after this');
    if (depth > MAX_NESTING) {
      throw new Fault(token, `the expression nests deeper than the limit of ${MAX_NESTING}`);
    }
    if (token.kind === 'name') return this.#register(token, depth + 1);
    if (token.kind !== 'symbol') return numberOf(token);
    if (token.text === '+') return this.#term(depth + 1);
    if (token.text === '-') return -this.#term(depth + 1);
    if (token.text === '!') return BigInt(this.#term(depth + 1) === 0n);
    if (token.text !== '(') throw new Fault(token, `expected a value, not ${quoted(token)}`);
    const value = this.#chain(1, depth + 1);
    if (this.#peek() !== ')') throw new Fault(token, 'this bracket is never closed');
    this.#next++;
    return value;
  }

  #register(name: Token, depth: number): bigint {
    if (this.#peek() === '=' && this.#peek(1) !== '=') {
      this.#next++;
      this.#registers.set(name, this.#chain(1, depth));
    }
    return this.#registers.get(name);
  }
}
