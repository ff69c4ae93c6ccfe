import type { Inspector } from '../../../../machines/contract/inspector.ts';
import { count } from '../../format.ts';
import { Checkpoints } from './checkpoints.ts';
import { Cursor, END, isBefore, type Job, type Moment, START } from './cursor.ts';
import {
  type Breakpoint,
  breakpointFinder,
  type Scope,
  type Stop,
  type StopFinder,
  stepFinder,
  stopAtDeath,
  turnFinder,
} from './stops.ts';
import { type LastDeath, Survey } from './survey.ts';
import { type Named, Symbols } from './symbols.ts';

/** One round, and the ways to move through it. Each is a job, which may be dropped at any yield. */
export class Debugger {
  /** What to show. While a job goes back, it stays where it was. */
  cursor: Cursor;
  /** What the last job found. */
  stop: Stop | undefined;
  readonly survey: Survey;
  readonly symbols: Symbols;
  readonly #checkpoints: Checkpoints;

  /** The round must be at its start. */
  constructor(inspector: Inspector, warriors: readonly Named[]) {
    this.cursor = new Cursor(inspector);
    this.#checkpoints = new Checkpoints(this.cursor);
    this.survey = new Survey(this.#checkpoints);
    this.symbols = new Symbols(warriors, inspector);
  }

  *seek(target: Moment): Job {
    this.stop = undefined;
    const cursor = this.#checkpoints.startFor(target, this.cursor);
    yield* this.#run(cursor, target);
    this.cursor = cursor;
  }

  /** Runs to the next breakpoint, or else to `limit`. */
  *resume(breakpoints: readonly Breakpoint[], limit = END): Job {
    yield* this.#forwardTo(breakpointFinder(breakpoints, this.symbols), limit);
  }

  *reverse(breakpoints: readonly Breakpoint[]): Job {
    const finder = (): StopFinder => breakpointFinder(breakpoints, this.symbols);
    yield* this.#backTo(finder, 'No breakpoint was met before this.');
  }

  *step(scope: Scope): Job {
    const { inspector } = this.cursor;
    const { warrior, process } = scope;
    const isAlive =
      warrior === undefined ||
      [...inspector.queue(warrior)].some((each) => each.process === (process ?? each.process));
    if (isAlive) yield* this.#forwardTo(stepFinder(scope, this.cursor, this.symbols), END);
    else this.stop = { text: 'It is dead, so it can only step back.' };
  }

  *stepBack(scope: Scope): Job {
    yield* this.#backTo(() => turnFinder(scope), 'It has run nothing before this.');
  }

  /** Goes to just after the write that killed a warrior's last process, or else to its death. */
  *explain({ death, moment, culprit }: LastDeath): Job {
    const { symbols } = this;
    const { text: ending, ...place } = stopAtDeath(death, true, symbols);
    const epitaph = `Cycle ${count(moment.cycle + 1)}: ${ending}`;
    if (!culprit) {
      yield* this.seek(moment);
      this.stop = { ...place, text: `${epitaph} It ran no code that an opponent had changed.` };
      return;
    }
    const { write, instruction } = culprit;
    yield* this.seek(write.moment);
    const textAt = (address: number): string => `“${this.cursor.inspector.list(address).text}”`;
    const [weapon, before] = [textAt(write.by.address), textAt(instruction)];
    this.cursor.advance();
    const after = textAt(instruction);
    const deed = `${symbols.names[write.by.warrior]} ran ${weapon} at ${symbols.describe(write.by.address)}`;
    const target = symbols.describe(instruction);
    const effect =
      after === before ? `wrote to ${target}` : `turned ${target} from ${before} into ${after}`;
    const text = `Cycle ${count(write.moment.cycle + 1)}: ${deed}, and ${effect}.\n${epitaph}`;
    this.stop = { text, warrior: death.warrior, address: instruction, writer: write.by.address };
  }

  *#forwardTo(finder: StopFinder, limit: Moment): Job {
    this.stop = undefined;
    this.stop = yield* this.#run(this.cursor, limit, finder);
  }

  /** Searches the stretches between checkpoints, the latest first, for the last stop before now. */
  *#backTo(createFinder: () => StopFinder, failure: string): Job {
    this.stop = undefined;
    const now = this.cursor.moment;
    for (let end = now; isBefore(START, end);) {
      const justBefore = end.turn > 0 ? end : { cycle: end.cycle - 1, turn: 0 };
      const cursor = this.#checkpoints.startFor(justBefore);
      const [start, finder] = [cursor.moment, createFinder()];
      let last: { moment: Moment; stop: Stop } | undefined;
      // A write is heard on the way to a pause, so a stretch's start belongs to the one before.
      let stop = isBefore(START, start) ? undefined : finder.stopAt(cursor);
      do {
        if (stop && isBefore(cursor, now)) last = { moment: cursor.moment, stop };
        stop = yield* this.#run(cursor, end, finder);
      } while (stop);
      if (last) {
        yield* this.seek(last.moment);
        this.stop = last.stop;
        return;
      }
      end = start;
    }
    this.stop = { text: failure };
  }

  *#run(cursor: Cursor, limit: Moment, finder?: StopFinder): Job<Stop | undefined> {
    while (isBefore(cursor, limit) && !cursor.finished) {
      cursor.advance(finder);
      const stop = finder?.stopAt(cursor);
      if (stop) return stop;
      if (cursor.turn > 0) continue;
      this.#checkpoints.offer(cursor);
      yield;
    }
    return undefined;
  }
}
