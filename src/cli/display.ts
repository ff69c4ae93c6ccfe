import { SingleBar } from 'cli-progress';
import { formatEstimate } from '../battle/tally.ts';
import { formatDuration } from '../runs/inputs/duration.ts';
import type { Limits, RunReport } from '../runs/reports.ts';
import { note } from './output.ts';

export interface Display {
  show(report: RunReport): void;
  close(): void;
}

const compact = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  maximumSignificantDigits: 3,
});
const REDRAW_MILLISECONDS = 250;
/** In a log, a line comes with each new champion, and otherwise this often. */
const QUIET_SECONDS = 9;

/** One live line on a terminal, and plain lines anywhere else. */
export function openDisplay(limits: Limits): Display {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  let [first, latest]: (RunReport | undefined)[] = [];
  let changeSeconds = 0;
  const tenure = (): string[] =>
    latest ? [`improved ${formatDuration(elapsed() - changeSeconds)} ago`] : [];
  const text = (): string => {
    const clock =
      limits.seconds === undefined
        ? formatDuration(elapsed())
        : `${formatDuration(Math.max(0, limits.seconds - elapsed()))} left`;
    return [clock, ...(first && latest ? describe(first, latest) : ['starting']), ...tenure()].join(
      '  ',
    );
  };
  const progress = (): number => {
    const byGeneration = (latest?.generation ?? 0) / (limits.generations || Infinity);
    return Math.min(1, Math.max(byGeneration, elapsed() / (limits.seconds ?? Infinity)));
  };

  const bar = process.stderr.isTTY
    ? new SingleBar({ format: () => withBar(text(), progress()) })
    : undefined;
  let logged = { champion: 0, seconds: 0 };
  const redraw = (): void => {
    const champion = latest?.champion.id ?? 0;
    if (bar) bar.update(progress());
    else if (champion !== logged.champion || elapsed() >= logged.seconds + QUIET_SECONDS) {
      logged = { champion, seconds: elapsed() };
      note(text());
    }
  };
  bar?.start(1, 0);
  const timer = setInterval(redraw, REDRAW_MILLISECONDS);
  return {
    show(report) {
      if (report.champion.id !== latest?.champion.id) changeSeconds = elapsed();
      [first, latest] = [first ?? report, report];
      redraw();
    },
    close() {
      clearInterval(timer);
      redraw();
      bar?.stop();
    },
  };
}

function describe(first: RunReport, latest: RunReport): string[] {
  const { generation, champion, holdout, rating } = latest;
  const since = first === latest ? { rounds: 0, seconds: 0 } : first;
  const rate = (latest.rounds - since.rounds) / (latest.seconds - since.seconds);
  return [
    `gen ${generation}`,
    ...(rating === undefined ? [] : [`rating ${rating}`]),
    `best ${formatEstimate(champion)}`,
    `${compact.format(rate)} rounds/s`,
    ...(holdout ? [`holdout ${formatEstimate(holdout)}`] : []),
  ];
}

function withBar(text: string, progress: number): string {
  const width = Math.max(0, Math.min(24, (process.stderr.columns || 80) - text.length - 2));
  const filled = Math.round(progress * width);
  return `${'█'.repeat(filled)}${'░'.repeat(width - filled)} ${text}`;
}
