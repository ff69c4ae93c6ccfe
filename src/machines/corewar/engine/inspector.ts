import type { Facts, Inspector, Observer, Turn } from '../../contract/inspector.ts';
import type { Round } from '../../contract/simulator.ts';
import { type Process, turnOf } from './interpreter.ts';
import type { PlainRound } from './round.ts';

export class CorewarInspector implements Inspector {
  readonly round: PlainRound;
  readonly origins: readonly number[];
  readonly bytes: Uint8Array;
  /** As the schools' own displays have it. */
  readonly bytesPerRow = 64;

  constructor(round: PlainRound) {
    this.round = round;
    this.origins = round.players.map(({ address }) => address);
    this.bytes = round.memory;
  }

  *turns(observer: Observer): Generator<Turn | undefined> {
    // In most cycles, every process only waits for its instruction.
    yield undefined;
    const { round } = this;
    // Children are added to this list, and a check replaces it with another.
    const { living, cycleToDie } = round;
    round.observe(observer);
    for (const process of round.turns()) yield turnOf(process);
    if (round.living.length === living.length) return;

    const spared = new Set(round.living);
    const dead = living.filter((process) => !spared.has(process));
    // Of those that one check removes, the one that was heard last counts as the last to die.
    for (const process of dead.sort((a, b) => a.lastLive - b.lastLive)) {
      const cause = this.#causeOfDeath(process, cycleToDie);
      observer.death({
        ...turnOf(process),
        cause,
        kind: process.crashed ? 'instruction' : 'timeout',
      });
    }
  }

  #causeOfDeath({ crashed, lastLive }: Process, cycleToDie: number): string {
    if (crashed) return 'it named a register that does not exist';
    if (cycleToDie <= 0) return 'the cycle to die ran out';
    const silence = this.round.cycle - lastLive;
    if (silence < cycleToDie) return 'no live had named its player since the last check';
    return `it had run no live for ${silence} cycles, and the cycle to die was ${cycleToDie}`;
  }

  processCount(warrior: number): number {
    let count = 0;
    for (const { owner } of this.round.living) if (owner === warrior) count++;
    return count;
  }

  *queue(warrior: number): Generator<Turn> {
    for (const process of this.round.inTurnOrder()) {
      if (process.owner === warrior) yield turnOf(process);
    }
  }

  list(address: number): ReturnType<Round['describe']> {
    return this.round.describe(address);
  }

  roundFacts(): Facts {
    const { cycleToDie, deadline, lives } = this.round.judge;
    return { 'Cycle to die': cycleToDie, 'Next check': deadline, Lives: lives };
  }

  warriorFacts(warrior: number): Facts {
    const { players, judge } = this.round;
    return { player: players[warrior].number, 'last live': judge.lastNamed[warrior] || 'none' };
  }

  processFacts({ process: id }: Turn): Facts {
    const process = this.round.living.find((each) => each.id === id);
    if (!process) return {};
    const { carry, lastLive, pending, registers } = process;
    const inHex = (word: number): string => (word >>> 0).toString(16).padStart(8, '0');
    return {
      carry: Number(carry),
      'last live': lastLive || 'none',
      next: pending ? `${pending.operation.name} in cycle ${pending.due}` : 'fetch',
      ...Object.fromEntries(
        Array.from(registers.subarray(1), (word, at) => [`r${at + 1}`, inHex(word)]),
      ),
    };
  }

  clone(): Inspector {
    return new CorewarInspector(this.round.clone());
  }
}
