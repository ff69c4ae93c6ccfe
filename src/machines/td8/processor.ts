import { SteppedMachine } from '../parts/solo.ts';
import { MEMORY_BYTES, OPERATION_OF_BYTE, ORIGIN } from './instructions.ts';

/** Each gives the new rd. The register file cuts it to 8 bits. */
const ALU: Readonly<Record<string, (rd: number, rs: number) => number>> = {
  or: (rd, rs) => rd | rs,
  xor: (rd, rs) => rd ^ rs,
  and: (rd, rs) => rd & rs,
  not: (rd) => ~rd,
  add: (rd, rs) => rd + rs,
  sub: (rd, rs) => rd - rs,
  shl: (rd) => rd << 1,
  shr: (rd) => (rd >> 1) | (rd & 0x80),
};

/** The plain engine, on whatever memory a subclass wires it to. */
export abstract class Td8Processor extends SteppedMachine {
  readonly registers = new Uint8Array(4);
  pc = ORIGIN;
  zero = false;
  clockCycles = 0;

  protected abstract read(address: number): number;
  protected abstract write(address: number, byte: number): void;

  protected execute(): string | undefined {
    const start = this.pc;
    const first = this.#fetch();
    const operation = OPERATION_OF_BYTE[first];
    if (!operation) {
      this.pc = start;
      return 'invalid instruction';
    }
    this.clockCycles += operation.clockCycles;
    const { registers } = this;
    const [source, register] = [(first >> 2) & 3, first & 3];
    switch (operation.name) {
      case 'ld':
        registers[register] = this.read(this.#fetchAddress());
        break;
      case 'st':
        this.write(this.#fetchAddress(), registers[register]);
        break;
      case 'li':
        registers[register] = this.#fetch();
        break;
      case 'jmp':
        this.pc = this.#fetchAddress();
        break;
      case 'jz':
        this.#jumpIfZero(this.#fetchAddress());
        break;
      default:
        registers[register] = ALU[operation.name](registers[register], registers[source]);
        this.zero = registers[register] === 0;
    }
    return undefined;
  }

  #jumpIfZero(address: number): void {
    if (!this.zero) return;
    this.pc = address;
    this.clockCycles++;
  }

  #fetch(): number {
    const byte = this.read(this.pc);
    this.pc = (this.pc + 1) % MEMORY_BYTES;
    return byte;
  }

  #fetchAddress(): number {
    const high = this.#fetch();
    return (high << 8) | this.#fetch();
  }
}
