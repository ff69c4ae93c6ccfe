import { oneLine } from '../../program/text.ts';

const wholeNumbers = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const changes = new Intl.NumberFormat('en-US', {
  signDisplay: 'exceptZero',
  minimumFractionDigits: 1,
  maximumFractionDigits: 1,
});

export const count: (value: number) => string = wholeNumbers.format;
export const signed: (value: number) => string = changes.format;

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

/** As a stopwatch shows it: 1:05, or 8:00:00. */
export function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const minutesAndSeconds = new Date(whole * 1000).toISOString().slice(14, 19);
  return whole < 3600
    ? minutesAndSeconds.replace(/^0/, '')
    : `${Math.floor(whole / 3600)}:${minutesAndSeconds}`;
}

/** Other people's lines, without the characters that hide or reorder text. */
export function visibleText(text: string): string {
  return text.replace(/[^\n\t ]+/g, oneLine);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
