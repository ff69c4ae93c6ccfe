/** Data goes to stdout, and progress to stderr. */
import { hasLostTerminal } from './terminals.ts';

function onOutputError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` may leave early, which is no fault.
  if (error.code === 'EPIPE') process.exit();
  // A run whose terminal has closed is stopping, and has still to save its results.
  if (hasLostTerminal(1)) return;
  note(`corebreeder: cannot write the output: ${error.message}`);
  process.exit(1);
}

let areStreamsOpen = false;

/** Comes before any write to them. It loads much of Node, so `battle` leaves it until it must. */
export function openStreams(): void {
  if (areStreamsOpen) return;
  areStreamsOpen = true;
  process.stdout.on('error', onOutputError);
  // Progress that has nowhere to go is no reason to end a run.
  process.stderr.on('error', () => {});
}

/** Names and messages quote other people's text, which must not drive the terminal. */
export function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function print(text: string): void {
  openStreams();
  process.stdout.write(`${harmless(text)}\n`);
}

export function note(text: string): void {
  openStreams();
  process.stderr.write(`${harmless(text)}\n`);
}

/** A note that does not run into the progress line. */
export function aside(text: string): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  note(text);
}

export function jsonLine(value: object): string {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, escaped);
}

export function printJson(value: object): void {
  print(jsonLine(value));
}

type Cell = string | number;

/** Columns of figures are aligned to the right, and text to the left. */
export function table(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const isFigure = (cell: Cell): boolean => typeof cell === 'number' || /^[-+\d.,%± ]*$/.test(cell);
  const columns = header.map((title, at) => ({
    width: rows.reduce((widest, row) => Math.max(widest, String(row[at]).length), title.length),
    holdsFigures: rows.every((row) => isFigure(row[at])),
  }));
  const line = (row: readonly Cell[]): string =>
    columns
      .map(({ width, holdsFigures }, at) =>
        String(row[at])[holdsFigures ? 'padStart' : 'padEnd'](width),
      )
      .join('  ')
      .trimEnd();
  return [header, ...rows].map(line).join('\n');
}

export function formatCount(count: number): string {
  return Math.round(count).toLocaleString('en-US');
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A path as it must be typed in a shell. */
export function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
