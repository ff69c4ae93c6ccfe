import { type Board, stoppedBy } from '../arena/machine.ts';
import type { MemoryObserver } from '../contract/inspector.ts';
import { toHex } from '../parts/hex.ts';
import { INVALID_BYTE, ORIGIN } from './instructions.ts';
import { Td8Processor } from './processor.ts';
import { describeAt, showAddress } from './syntax.ts';

/** A processor that sees the ring turned so that its own code starts at the origin. */
class RingProcessor extends Td8Processor {
  readonly #ring: Uint8Array;
  readonly #position: number;
  readonly #observer: MemoryObserver;

  constructor(ring: Uint8Array, position: number, observer: MemoryObserver) {
    super();
    this.#ring = ring;
    this.#position = position;
    this.#observer = observer;
  }

  ringAddress(address: number): number {
    return (address - ORIGIN + this.#position) & (this.#ring.length - 1);
  }

  protected read(address: number): number {
    this.#observer.read(this.ringAddress(address));
    return this.#ring[this.ringAddress(address)];
  }

  protected write(address: number, byte: number): void {
    this.#ring[this.ringAddress(address)] = byte;
    this.#observer.write(this.ringAddress(address));
  }
}

export function createBoard(
  ringSize: number,
  codes: readonly Uint8Array[],
  positions: readonly number[],
  observer: MemoryObserver,
): Board {
  const ring = new Uint8Array(ringSize).fill(INVALID_BYTE);
  for (const [warrior, code] of codes.entries()) ring.set(code, positions[warrior]);
  const processors = positions.map((position) => new RingProcessor(ring, position, observer));
  return {
    ring,
    processors,
    pass: (warrior) => processors[warrior].step(),
    location: (warrior) => processors[warrior].ringAddress(processors[warrior].pc),
    causeOfDeath: (warrior) => stoppedBy(processors[warrior].stopReason),
    registers(warrior) {
      const {
        pc,
        registers: [r0, r1, r2, r3],
        zero,
      } = processors[warrior];
      return { pc: showAddress(pc), r0, r1, r2, r3, z: Number(zero) };
    },
    describe: (address) => describeAt(ring, address),
    dump: () => ({ memory: toHex(ring) }),
  };
}
