import type { Facts, Inspector, MemoryObserver, Observer, Turn } from '../contract/inspector.ts';
import type { Round } from '../contract/simulator.ts';
import type { ArenaRound } from './round.ts';

type AnyRound = ArenaRound<{ readonly length: number }>;

/** The debugger's view of warriors that have one process each. */
export class ArenaInspector implements Inspector {
  readonly round: AnyRound;
  readonly origins: readonly number[];
  readonly bytes: Uint8Array | undefined;

  constructor(round: AnyRound) {
    this.round = round;
    this.origins = round.origins;
    const { ring } = round.board;
    this.bytes = ring instanceof Uint8Array ? ring : undefined;
  }

  clone(): Inspector {
    return new ArenaInspector(this.round.clone());
  }

  *turns(observer: Observer): Generator<Turn> {
    for (const warrior of this.round.turnOrder()) {
      const turn = this.nextTurn(warrior);
      yield turn;
      observer.execute(turn, turn.address);
      const goesOn = this.takeTurn(turn, observer);
      if (!goesOn) break;
    }
    this.round.cycle++;
  }

  protected nextTurn(warrior: number): Turn {
    return { warrior, process: 1, address: this.round.board.location(warrior) };
  }

  /** False if that ends the cycle early. */
  protected takeTurn(turn: Turn, observer: Observer): boolean {
    const { round } = this;
    round.observer = this.#withFetches(turn, observer);
    const goesOn = round.takeTurn(turn.warrior);
    const cause = round.board.causeOfDeath(turn.warrior);
    if (cause) observer.death({ ...turn, kind: 'instruction', cause });
    return goesOn;
  }

  /** These processors fetch as they read, so reads that run on from the PC count as code. */
  #withFetches(turn: Turn, observer: Observer): MemoryObserver {
    const { address: start } = turn;
    const { memorySize } = this.round;
    let fetched = 0;
    return {
      read(address) {
        if (address !== (start + fetched) % memorySize) observer.read(address);
        else if (fetched++ > 0) observer.execute(turn, address);
      },
      write: (address) => observer.write(address),
    };
  }

  processCount(warrior: number): number {
    return this.round.processes(warrior).length;
  }

  queue(warrior: number): Iterable<Turn> {
    return this.processCount(warrior) > 0 ? [this.nextTurn(warrior)] : [];
  }

  list(address: number): ReturnType<Round['describe']> {
    return this.round.describe(address);
  }

  processFacts({ warrior }: Turn): Facts {
    return this.round.board.registers?.(warrior) ?? {};
  }
}
