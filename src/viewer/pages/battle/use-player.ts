import { useLayoutEffect, useMemo } from 'preact/hooks';
import { InputError } from '../../../program/diagnostics.ts';
import { useRender } from '../hooks.ts';
import { type Job, type Moment, START } from './debugger/cursor.ts';
import type { Debugger } from './debugger/debugger.ts';
import type { Breakpoint } from './debugger/stops.ts';
import { workOn } from './jobs.tsx';

/** Of a frame's 16 ms. A jump may take more, as nothing is moving meanwhile. */
const PLAYING_MS = 6;
const JUMPING_MS = 30;
/** A longer pause between frames is a hidden tab, and is not made up for. */
const LONGEST_FRAME_MS = 100;

/** Drives a debugger by the display's frames, and rests when there is nothing to do. */
export class Player {
  readonly session: Debugger;
  isPlaying = false;
  cyclesPerSecond = 1;
  breakpoints: readonly Breakpoint[] = [];
  /** The cycle that a seek is on its way to. */
  target: number | undefined;
  /** How many times it has come to rest. */
  arrivals = 0;
  /** A fault of ours. Nothing moves after it. */
  failure: unknown;
  readonly #onChange: () => void;
  #job: Job | undefined;
  #frame: number | undefined;
  #lastFrameAt = 0;
  #cyclesDue = 0;

  constructor(session: Debugger, onChange: () => void) {
    this.session = session;
    this.#onChange = onChange;
  }

  get isBusy(): boolean {
    return this.#job !== undefined;
  }

  get isAtRest(): boolean {
    return !this.isPlaying && !this.isBusy;
  }

  /** Starts to play, or stops whatever is going on. */
  toggle(): void {
    const { session } = this;
    const starts = this.isAtRest;
    const rewinds = starts && session.cursor.finished;
    this.#begin(rewinds ? session.seek(START) : undefined, starts);
  }

  /** Drops whatever is going on, for one of the debugger's jobs. */
  move(job: Job): void {
    this.#begin(job, false);
  }

  seek(moment: Moment): void {
    this.#begin(this.session.seek(moment), false, moment.cycle);
  }

  /** Within a cycle, its start counts as one back. */
  skip(cycles: number): void {
    const { cycle, turn } = this.session.cursor;
    const from = this.target ?? (cycles < 0 && turn > 0 ? cycle + 1 : cycle);
    this.seek({ cycle: Math.max(0, from + cycles), turn: 0 });
  }

  rest(): void {
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
    this.#frame = undefined;
  }

  /** Most jobs are over at once, so that no key is lost to the one that follows it. */
  #begin(job: Job | undefined, isPlaying: boolean, target?: number): void {
    this.rest();
    [this.#job, this.isPlaying, this.target] = [job, isPlaying, target];
    this.#lastFrameAt = performance.now();
    this.#onFrame();
  }

  #onFrame(): void {
    const now = performance.now();
    const elapsed = Math.min(now - this.#lastFrameAt, LONGEST_FRAME_MS);
    this.#lastFrameAt = now;
    try {
      if (!this.#job && this.isPlaying) this.#play(elapsed);
      else if (this.#job && workOn(this.#job, JUMPING_MS)) this.#job = undefined;
    } catch (error) {
      [this.#job, this.isPlaying] = [undefined, false];
      if (error instanceof InputError) this.session.stop = { text: `Stopped: ${error.message}.` };
      else this.failure = error;
    }
    if (!this.#job) this.target = undefined;
    if (this.isAtRest) this.arrivals++;
    else this.#frame = requestAnimationFrame(() => this.#onFrame());
    this.#onChange();
  }

  /** A battle too heavy for the chosen speed slows down, and the frames stay smooth. */
  #play(elapsed: number): void {
    const { session } = this;
    this.#cyclesDue = (this.#cyclesDue % 1) + (this.cyclesPerSecond * elapsed) / 1000;
    const limit = { cycle: session.cursor.cycle + Math.floor(this.#cyclesDue), turn: 0 };
    workOn(session.resume(this.breakpoints, limit), PLAYING_MS);
    if (session.stop || session.cursor.finished) this.isPlaying = false;
  }
}

/** A player that goes to `start`, and renders the component again whenever it moves. */
export function usePlayer(session: Debugger, start: Moment): Player {
  const render = useRender();
  const player = useMemo(() => new Player(session, render), [session]);
  useLayoutEffect(() => {
    player.seek(start);
    return () => player.rest();
  }, [player]);
  if (player.failure) throw player.failure;
  return player;
}
