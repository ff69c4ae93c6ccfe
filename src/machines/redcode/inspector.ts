/** The debugger's view of any Redcode, from 1984 to ICWS'94. */
import type { Death, Facts, Inspector, Observer, Turn } from '../contract/inspector.ts';
import type { Round } from '../contract/simulator.ts';
import { signed } from './assembler/references.ts';
import { ProcessQueue } from './engine/process-queue.ts';

/** A round in which warriors take turns, each from a queue of bare addresses. */
export interface QueuedRound extends Round {
  readonly origins: readonly number[];
  readonly maxProcesses: number;
  /** Whether a new process runs before all the others, as in ICWS'86. */
  readonly splitsToFront: boolean;
  /** The living warriors, in the order of their turns. */
  turnOrder(): number[];
  /** False if that ends the cycle early. */
  takeTurn(warrior: number, observer: Observer): boolean;
  endCycle(): void;
  queueOf(warrior: number): { readonly size: number; at(place: number): number };
  /** The cells of a warrior's p-space. */
  pspaceOf?(warrior: number): Iterable<number> | undefined;
  opcodeAt(address: number): string;
  clone(): QueuedRound;
}

/** The engines do not tell processes apart, so their numbers move in a queue of their own. */
interface Numbering {
  readonly queue: ProcessQueue;
  born: number;
}

function deathBy(opcode: string, { warrior, process, address }: Turn): Death {
  if (opcode === 'DAT') return { warrior, process, address, kind: 'opcode', cause: 'it ran a DAT' };
  const divides = opcode === 'DIV' || opcode === 'MOD';
  const cause = divides ? 'it divided by zero' : `it ran an illegal ${opcode}`;
  return { warrior, process, address, kind: 'instruction', cause };
}

export class RedcodeInspector implements Inspector {
  readonly round: QueuedRound;
  readonly origins: readonly number[];
  readonly #numberings: readonly Numbering[];

  constructor(round: QueuedRound, numberings?: readonly Numbering[]) {
    this.round = round;
    this.origins = round.origins;
    this.#numberings = round.origins.map((_, warrior) => {
      const queue = new ProcessQueue(round.maxProcesses);
      if (numberings) queue.restore(numberings[warrior].queue);
      else queue.push(1);
      return { queue, born: numberings?.[warrior].born ?? 1 };
    });
  }

  clone(): Inspector {
    return new RedcodeInspector(this.round.clone(), this.#numberings);
  }

  *turns(observer: Observer): Generator<Turn> {
    for (const warrior of this.round.turnOrder()) {
      const turn = this.#turnAt(warrior, 0);
      yield turn;
      observer.execute(turn, turn.address);
      const goesOn = this.round.takeTurn(warrior, observer);
      this.#renumber(turn, observer);
      if (!goesOn) break;
    }
    this.round.endCycle();
  }

  /** Does to the numbers what the turn did to the queue, as the queue's new size tells. */
  #renumber(turn: Turn, observer: Observer): void {
    const numbering = this.#numberings[turn.warrior];
    const { queue } = numbering;
    const growth = this.processCount(turn.warrior) - queue.size;
    queue.shift();
    if (growth < 0) {
      observer.death(deathBy(this.round.opcodeAt(turn.address), turn));
      return;
    }
    queue.push(turn.process);
    if (growth === 0) return;
    const child = ++numbering.born;
    if (this.round.splitsToFront) queue.unshift(child);
    else queue.push(child);
    observer.birth(child);
  }

  #turnAt(warrior: number, place: number): Turn {
    const process = this.#numberings[warrior].queue.at(place);
    return { warrior, process, address: this.round.queueOf(warrior).at(place) };
  }

  processCount(warrior: number): number {
    return this.round.queueOf(warrior).size;
  }

  *queue(warrior: number): Generator<Turn> {
    for (let place = 0; place < this.processCount(warrior); place++) {
      yield this.#turnAt(warrior, place);
    }
  }

  list(address: number): ReturnType<Round['describe']> {
    const { text, size } = this.round.describe(address);
    const withSign = (field: string): string => String(signed(+field, this.round.memorySize));
    return { text: text.replace(/\d+/g, withSign), size };
  }

  /** Cell 0 of p-space, and every other that is not zero. */
  warriorFacts(warrior: number): Facts {
    const facts: Record<string, number> = {};
    let cell = 0;
    for (const value of this.round.pspaceOf?.(warrior) ?? []) {
      if (value !== 0 || cell === 0)
        facts[`p-space[${cell}]`] = signed(value, this.round.memorySize);
      cell++;
    }
    return facts;
  }
}
