import {
  DIRECT,
  INDIRECT,
  isRegister,
  type OperandKind,
  type Operation,
  operandBytes,
  REGISTER,
} from '../operations.ts';
import type { School } from '../rules.ts';
import { excerpt, type Report } from './report.ts';
import { warnOfForm } from './saved-form.ts';

/** An operand as it is written: a constant, plus or minus some labels. */
export interface WrittenOperand {
  readonly kind: OperandKind;
  readonly constant: number;
  readonly labels: readonly { readonly name: string; readonly sign: number }[];
}

const MAX_TERMS = 64;

const REGISTER_NAME = /r(\d{1,2})(?!\w)/iy;
const TERM = /:(\w+)|0x([\da-f]+)(?!\w)|(\d+)(?!\w)/iy;
const SIGN = /\s*([+-])\s*/y;
/** Where commas are left out, this starts the next operand rather than a sum. */
const SIGNED_NUMBER = /\s+[+-]\d/y;
const SPACE = /\s*/y;
const COMMA = /\s*,\s*/y;
const PERCENT = /%/y;

/** Oversized numbers keep their low 32 bits. */
function wrappedNumber(digits: string, radix: number): number {
  let value = 0;
  for (const digit of digits) value = (Math.imul(value, radix) + parseInt(digit, radix)) | 0;
  return value;
}

/** 42's assembler first reads a number into 64 bits, where one too large stops at the end. */
function saturates(digits: string, sign: number): boolean {
  if (digits.length < 19) return false;
  return Number(digits) >= 1e19 || BigInt(digits) > 2n ** 63n - (sign < 0 ? 0n : 1n);
}

/** Reads the operands of one instruction. */
export class OperandParser {
  readonly #text: string;
  readonly #line: number;
  readonly #school: School;
  readonly #report: Report;
  #at = 0;

  constructor(text: string, line: number, school: School, report: Report) {
    this.#school = school;
    this.#text = text.trim();
    this.#line = line;
    this.#report = report;
  }

  /** Undefined after an error, which it reports. */
  parse({ name, slots, directBytes }: Operation): WrittenOperand[] | undefined {
    const expected = slots.length;
    const lacksCommas = this.#text.split(',', expected).length < expected;
    const operands: WrittenOperand[] = [];
    while (!this.#isDone() && operands.length <= expected) {
      const start = this.#at;
      const operand = this.#register() ?? this.#sum(lacksCommas, directBytes);
      if (!operand) {
        const rest = this.#text.slice(start);
        const cause = /^%?:\w+-[a-z_]/i.test(rest)
          ? 'a label cannot hold "-", as it does'
          : 'expected a register, a number or a :label';
        this.#report.error(this.#line, `${cause} at ${excerpt(rest)}`);
        return undefined;
      }
      operands.push(operand);
      this.#separator();
    }
    if (operands.length === expected) return operands;
    const found = operands.length > expected ? 'more' : operands.length;
    const plural = expected === 1 ? '' : 's';
    this.#report.error(this.#line, `${name} takes ${expected} operand${plural}, not ${found}`);
    return undefined;
  }

  #separator(): void {
    if (this.#take(COMMA)) {
      if (this.#isDone()) this.#report.liberty(this.#line, 'a trailing comma');
    } else if (!this.#isDone()) {
      this.#take(SPACE);
      this.#report.liberty(this.#line, 'a missing comma');
    }
  }

  #register(): WrittenOperand | undefined {
    const match = this.#take(REGISTER_NAME);
    if (!match) return undefined;
    const constant = Number(match[1]);
    if (match[0].startsWith('R')) this.#report.liberty(this.#line, 'upper case');
    if (!isRegister(constant)) this.#report.liberty(this.#line, 'a register outside r1 to r16');
    return { kind: REGISTER, constant, labels: [] };
  }

  #sum(lacksCommas: boolean, directBytes: number): WrittenOperand | undefined {
    const kind = this.#take(PERCENT) ? DIRECT : INDIRECT;
    const labels: { name: string; sign: number }[] = [];
    let constant = 0;
    // The sum before it is cut to size.
    let whole = 0;
    const leading = this.#take(SIGN);
    let mark = leading?.[1];
    if (leading && leading[0] !== mark) {
      warnOfForm(this.#report, this.#school, this.#line, 'a space beside a sign');
    }
    if (mark === '+') this.#report.liberty(this.#line, 'a "+" before a number');
    for (let terms = 1; terms <= MAX_TERMS; terms++) {
      const term = this.#take(TERM);
      if (!term) return undefined;
      const [, label, hex, decimal] = term;
      const sign = mark === '-' ? -1 : 1;
      if (label) labels.push({ name: label, sign });
      else {
        whole += sign * Number(term[0]);
        const isAtEnd = this.#school === '42' && !hex && saturates(decimal, sign);
        const value = sign * wrappedNumber(hex ?? decimal, hex ? 16 : 10);
        constant = (constant + (isAtEnd ? Math.min(0, -sign) : value)) | 0;
      }
      if (hex) this.#report.liberty(this.#line, 'a hexadecimal number');
      if (terms > 1 || (label && mark))
        this.#report.liberty(this.#line, 'arithmetic in an operand');
      mark = lacksCommas && this.#peek(SIGNED_NUMBER) ? undefined : this.#take(SIGN)?.[1];
      if (mark) continue;
      this.#checkSize(whole, constant, operandBytes(kind, directBytes));
      return { kind, constant, labels };
    }
    return this.#report.fail(this.#line, `an operand is over the limit of ${MAX_TERMS} terms`);
  }

  /** A number fits if it does so either signed or unsigned. */
  #checkSize(whole: number, constant: number, bytes: number): void {
    const bits = 8 * bytes;
    const span = bytes === 2 ? 0x1_0000 : 0x1_0000_0000;
    if (whole >= -span / 2 && whole < span) return;
    const kept = (constant << (32 - bits)) >> (32 - bits);
    this.#report.warning(
      this.#line,
      `a number does not fit in ${bytes} bytes, and becomes ${kept}`,
    );
  }

  #isDone(): boolean {
    return this.#at === this.#text.length;
  }

  #peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.#text);
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const match = this.#peek(pattern);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }
}
