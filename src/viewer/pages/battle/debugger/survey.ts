import type { Death } from '../../../../machines/contract/inspector.ts';
import type { Checkpoints } from './checkpoints.ts';
import { type Culprit, Culprits } from './culprits.ts';
import { type Cursor, type Job, type Moment, START } from './cursor.ts';

/** The death of a warrior's last process. */
export interface LastDeath {
  readonly death: Death;
  /** The pause before it. */
  readonly moment: Moment;
  readonly culprit?: Culprit;
}

export interface Sample {
  readonly cycle: number;
  /** Per warrior. */
  readonly processes: readonly number[];
}

const MOST_SAMPLES = 512;

/** Plays a round through once, ahead of the user, for what only the whole of it can tell. */
export class Survey {
  samples: readonly Sample[] = [];
  /** Per warrior, once it is known. */
  readonly lastDeaths: (LastDeath | undefined)[] = [];
  readonly job: Job;
  readonly #cursor: Cursor;
  #interval = 1;

  constructor(checkpoints: Checkpoints) {
    this.#cursor = checkpoints.startFor(START);
    this.#sample();
    this.job = this.#run(checkpoints);
  }

  /** The last cycle, or until that is known, the best guess at it. */
  get length(): number {
    const { finished, cycle, inspector } = this.#cursor;
    return finished ? cycle : (inspector.round.maxCycles ?? cycle);
  }

  /** How a warrior died, unless it still scores, as the last to live may. */
  fatalityOf(warrior: number): LastDeath | undefined {
    const { round } = this.#cursor.inspector;
    return round.finished && round.survivors().includes(warrior)
      ? undefined
      : this.lastDeaths[warrior];
  }

  *#run(checkpoints: Checkpoints): Job {
    const cursor = this.#cursor;
    const recent = new Map<number, LastDeath>();
    const culprits = new Culprits(cursor, (death, culprit) =>
      recent.set(death.warrior, { death, culprit, moment: cursor.moment }),
    );
    while (!cursor.finished) {
      do cursor.advance(culprits);
      while (cursor.turn > 0);
      for (const [warrior, last] of recent) {
        if (cursor.inspector.processCount(warrior) === 0) this.lastDeaths[warrior] = last;
      }
      if (recent.size > 0) recent.clear();
      if (cursor.finished || cursor.cycle % this.#interval === 0) this.#sample();
      checkpoints.offer(cursor);
      yield;
    }
  }

  #sample(): void {
    const { cycle, inspector } = this.#cursor;
    const processes = inspector.origins.map((_, warrior) => inspector.processCount(warrior));
    const isFull = this.samples.length === MOST_SAMPLES;
    if (isFull) this.#interval *= 2;
    this.samples = [
      ...this.samples.filter((_, at) => !isFull || at % 2 === 0),
      { cycle, processes },
    ];
  }
}
