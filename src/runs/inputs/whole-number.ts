import { UsageError } from '../../program/diagnostics.ts';

/** Parses `text` as an integer from `min` to `max`. `name` labels the value in the error message. */
export function wholeNumber(name: string, text: string, min: number, max = 2 ** 31 - 2): number {
  const value = /^\s*-?\d+\s*$/.test(text) ? Number(text) : Number.NaN;
  if (value >= min && value <= max) return value;
  throw new UsageError(`${name} must be a whole number from ${min} to ${max}, not "${text}"`);
}
