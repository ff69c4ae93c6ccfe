import { UsageError } from '../../program/diagnostics.ts';

const UNIT_SECONDS: Record<string, number> = { d: 86_400, h: 3600, m: 60, s: 1 };
/** Sticky, so that nothing can hide between two parts. */
const PART = /(\d+(?:\.\d+)?)\s*(d(?:ays?)?|h(?:ours?)?|m(?:inutes?|in)?|s(?:econds?|ec)?)\s*/gy;
/** The longest wait that a timer can hold is a little over this. */
const MOST_DAYS = 24;

/** `8h`, `90m`, `1h30m` or `45s`, in seconds. */
export function parseDuration(text: string): number {
  let seconds = 0;
  const rest = text
    .trim()
    .toLowerCase()
    .replace(PART, (_, amount: string, unit: string) => {
      seconds += Number(amount) * UNIT_SECONDS[unit[0]];
      return '';
    });
  if (rest !== '' || seconds <= 0) {
    throw new UsageError(`"${text}" is not a time; write it as 45s, 90m, 8h or 1h30m`);
  }
  if (seconds > MOST_DAYS * UNIT_SECONDS.d) {
    throw new UsageError(
      `"${text}" is over the limit of ${MOST_DAYS} days; resume the run for more`,
    );
  }
  return seconds;
}

export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  if (hours > 0) return `${hours}h${twoDigits(minutes)}m`;
  return minutes > 0 ? `${minutes}m${twoDigits(whole % 60)}s` : `${whole}s`;
}
