import type { OPERATIONS } from './operations.ts';

type Op = typeof OPERATIONS;

/** The operations ( a b - c ) that are too rare for a case of their own in the loop. */
export function calculate(operation: number, a: number, b: number): number {
  switch (operation) {
    case 42 satisfies Op['mul']:
      return Math.imul(a, b);
    case 43 satisfies Op['and']:
      return a & b;
    case 44 satisfies Op['or']:
      return a | b;
    case 45 satisfies Op['xor']:
      return a ^ b;
    case 46 satisfies Op['eq']:
      return a === b ? 1 : 0;
    case 47 satisfies Op['lt']:
      return a < b ? 1 : 0;
    case 48 satisfies Op['ult']:
      return a >>> 0 < b >>> 0 ? 1 : 0;
    case 49 satisfies Op['lshift']:
      return b >>> 0 < 32 ? a << b : 0;
    case 50 satisfies Op['rshift']:
      return b >>> 0 < 32 ? (a >>> b) | 0 : 0;
    default:
      return a >> (b >>> 0 < 32 ? b : 31);
  }
}

/** Turns the two words below `sp` into quotient and remainder. False if the divisor is 0. */
export function divide(stack: Int32Array, sp: number, unsigned: boolean): boolean {
  const dividend = unsigned ? stack[sp - 2] >>> 0 : stack[sp - 2];
  const divisor = unsigned ? stack[sp - 1] >>> 0 : stack[sp - 1];
  if (divisor === 0) return false;
  const quotient = (dividend / divisor) | 0;
  stack[sp - 2] = quotient;
  stack[sp - 1] = dividend - Math.imul(quotient, divisor);
  return true;
}

export function exchange(stack: Int32Array, one: number, other: number): void {
  const held = stack[one];
  stack[one] = stack[other];
  stack[other] = held;
}

export function rotate(stack: Int32Array, top: number, n: number): void {
  for (let at = top - n; at < top; at++) exchange(stack, at, at + 1);
  for (let at = top; at > top + n; at--) exchange(stack, at, at - 1);
}
