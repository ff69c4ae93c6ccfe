import { type Board, STACK_LIMIT, stoppedBy } from '../arena/machine.ts';
import { occupiedCells } from '../assembly/words.ts';
import type { MemoryObserver } from '../contract/inspector.ts';
import type { LameImage } from './encoding.ts';
import { INVALID_WORD } from './instructions.ts';
import { LameProcessor } from './processor.ts';
import { describe } from './syntax.ts';

/** A processor that sees the ring turned so that its own code starts at its load address. */
class RingProcessor extends LameProcessor {
  readonly #ring: Int32Array;
  readonly #turn: number;
  readonly #observer: MemoryObserver;

  constructor(ring: Int32Array, origin: number, position: number, observer: MemoryObserver) {
    super({ memorySize: ring.length, externalStart: ring.length, stackLimit: STACK_LIMIT });
    this.pc = origin;
    this.#ring = ring;
    this.#turn = position - origin;
    this.#observer = observer;
  }

  ringAddress(address: number): number {
    return (address + this.#turn) & (this.#ring.length - 1);
  }

  protected readCell(address: number): number {
    this.#observer.read(this.ringAddress(address));
    return this.#ring[this.ringAddress(address)];
  }

  protected writeCell(address: number, value: number): void {
    this.#ring[this.ringAddress(address)] = value;
    this.#observer.write(this.ringAddress(address));
  }
}

export function createBoard(
  ringSize: number,
  images: readonly LameImage[],
  positions: readonly number[],
  observer: MemoryObserver,
): Board {
  const ring = new Int32Array(ringSize).fill(INVALID_WORD);
  const processors = images.map(({ origin, words }, warrior) => {
    ring.set(words, positions[warrior]);
    return new RingProcessor(ring, origin, positions[warrior], observer);
  });
  const describeAt: Board['describe'] = (at) => describe(ring[at], ring[(at + 1) % ringSize]);
  return {
    ring,
    processors,
    pass: (warrior) => processors[warrior].step(),
    location: (warrior) => processors[warrior].ringAddress(processors[warrior].pc),
    causeOfDeath: (warrior) => stoppedBy(processors[warrior].stopReason),
    registers(warrior) {
      const { pc, x, y, q1, q2, stack, jumpStack } = processors[warrior];
      const stacks = { stack: `[${stack.join(' ')}]`, 'jump stack': `[${jumpStack.join(' ')}]` };
      return { PC: pc, X: x, Y: y, Q1: q1, Q2: q2, ...stacks };
    },
    describe: describeAt,
    dump: () => ({ core: occupiedCells(ring, INVALID_WORD, (at) => describeAt(at).text) }),
  };
}
