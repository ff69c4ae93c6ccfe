import { SingleBar } from 'cli-progress';
import { note } from './output.ts';

export type Progress = (done: number, total: number) => void;

const QUIET_MILLISECONDS = 5000;

/** Does some work under a bar on a terminal, and with a line now and then anywhere else. */
export async function withProgress<Value>(
  task: string,
  work: (progress: Progress) => Promise<Value>,
): Promise<Value> {
  if (!process.stderr.isTTY) {
    let lastLine = performance.now();
    return work((done, total) => {
      if (performance.now() < lastLine + QUIET_MILLISECONDS) return;
      lastLine = performance.now();
      note(`${task}: ${Math.floor((100 * done) / total)}%`);
    });
  }
  const bar = new SingleBar({
    format: `{bar} {percentage}%  ${task}`,
    barsize: 24,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    linewrap: true,
  });
  bar.start(1, 0);
  try {
    return await work((done, total) => bar.update(done / total));
  } finally {
    bar.stop();
  }
}
