/** Works out the operands of one statement, once every name is known. */
import { wrap } from '../cell.ts';
import type { Dialect, Field, Written } from './dialect.ts';
import type { Statement } from './expander.ts';
import { Fault, type Report } from './report.ts';
import type { Scope } from './scope.ts';
import type { Line } from './source.ts';
import { quoted, type Token } from './tokens.ts';

const OPCODES_WITH_ONE_OPERAND = ['DAT', 'JMP', 'SPL'];
/** The time that pMARS takes over a value grows with it, to a second at this many core sizes. */
const MOST_PMARS_STEPS = 1e9;

const endsValue = ({ kind, text }: Token): boolean => kind !== 'symbol' || text === ')';

/** Where white space parts two operands, as in `MOV #4 -1`; or -1. */
function gapIn(tokens: Line, modes: readonly string[]): number {
  let depth = 0;
  return tokens.findIndex((token, at) => {
    const isGap = depth === 0 && at > 0 && token.spaced && endsValue(tokens[at - 1]);
    if (token.text === '(') depth++;
    if (token.text === ')') depth--;
    if (!isGap) return false;
    if (token.text === '+' || token.text === '-') return !tokens[at + 1]?.spaced;
    return token.kind !== 'symbol' || token.text === '(' || modes.includes(token.text);
  });
}

export class OperandReader {
  readonly #dialect: Dialect;
  readonly #scope: Scope;
  readonly #report: Report;

  constructor(dialect: Dialect, scope: Scope, report: Report) {
    this.#dialect = dialect;
    this.#scope = scope;
    this.#report = report;
  }

  /** The operand of ORG, END or PIN, where labels count from the first instruction. */
  argument({ head, operands, index }: Statement): bigint {
    const tokens = this.#scope.substituteRest(operands, index);
    return tokens.length === 0 ? 0n : this.#scope.evaluate(tokens, 0, head);
  }

  reduce(value: bigint, at: Token): number {
    const { coreSize, followsPmars } = this.#dialect;
    if (followsPmars && Math.abs(Number(value)) > coreSize * MOST_PMARS_STEPS) {
      this.#report.warnOfPmars(at, `would stall on a value as large as ${value}: add % CORESIZE`);
    }
    return wrap(Number(value % BigInt(coreSize)), coreSize);
  }

  /** Undefined if the report has been told what is wrong. */
  instruction(statement: Statement): Written | undefined {
    let { modifier } = statement;
    let tokens = this.#scope.substituteRest(statement.operands, statement.index);
    // An EQU may hold the modifier.
    if (!modifier && tokens.length > 1 && tokens[0].text === '.') [, modifier, ...tokens] = tokens;
    const fields = this.#fields(tokens, statement);
    return fields && { opcode: statement.head, modifier, fields };
  }

  #fields(tokens: Line, statement: Statement): Field[] | undefined {
    const { head } = statement;
    if (tokens.length === 0) throw new Fault(head, `${head.keyword} needs an operand`);
    const comma = tokens.findIndex(({ text }) => text === ',');
    if (comma < 0) return this.#withoutComma(tokens, statement);
    const extra = tokens.findLast(({ text }) => text === ',');
    if (extra && extra !== tokens[comma])
      throw new Fault(extra, 'there are more than two operands');
    if (comma === tokens.length - 1)
      throw new Fault(tokens[comma], 'an operand is missing after this');
    return this.#pair(tokens.slice(0, comma), tokens.slice(comma + 1), statement);
  }

  #pair(first: Line, second: Line, statement: Statement): Field[] | undefined {
    const a = this.#report.attempt(() => this.#field(first, statement));
    const b = this.#report.attempt(() => this.#field(second, statement));
    return a && b && [a, b];
  }

  #withoutComma(tokens: Line, statement: Statement): Field[] | undefined {
    const { spacedOperands, modes } = this.#dialect;
    const gap = spacedOperands === 'never' ? -1 : gapIn(tokens, modes);
    if (gap < 0) return [this.#field(tokens, statement)];
    if (
      spacedOperands === 'fallback' &&
      OPCODES_WITH_ONE_OPERAND.includes(statement.head.keyword)
    ) {
      try {
        const field = this.#field(tokens, statement);
        this.#report.warn(tokens[gap], 'with no comma before it, this is part of the one operand');
        return [field];
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
      }
    }
    if (this.#dialect.followsPmars) {
      this.#report.warnOfPmars(tokens[gap], 'would refuse two operands with no comma between them');
    }
    return this.#pair(tokens.slice(0, gap), tokens.slice(gap), statement);
  }

  #field(tokens: Line, { head, index }: Statement): Field {
    const hasMode = tokens.length > 0 && this.#dialect.modes.includes(tokens[0].text);
    const expression = hasMode ? tokens.slice(1) : tokens;
    const { operators } = this.#dialect;
    const stranger =
      operators &&
      expression.find(({ kind, text }) => kind === 'symbol' && !operators.includes(text));
    if (stranger) {
      const choice = [...operators].join(' ');
      throw new Fault(
        stranger,
        `an expression here may use ${choice}, but not ${quoted(stranger)}`,
      );
    }
    const value = this.reduce(this.#scope.evaluate(expression, index, head), head);
    return { mode: hasMode ? tokens[0].text : '$', value, anchor: this.#anchor(expression) };
  }

  /** The label of an expression that has only one, and adds it to the rest. */
  #anchor(expression: Line): number | undefined {
    const isLabel = (token: Token): boolean => this.#scope.labelIndex(token) !== undefined;
    const at = expression.findIndex(isLabel);
    if (at < 0 || at !== expression.findLastIndex(isLabel)) return undefined;
    const before = expression.slice(0, at).findLast(({ text }) => text !== '(')?.text ?? '+';
    const after = expression.slice(at + 1).find(({ text }) => text !== ')')?.text ?? '+';
    const isAdded = before === '+' && (after === '+' || after === '-');
    return isAdded ? this.#scope.labelIndex(expression[at]) : undefined;
  }
}
