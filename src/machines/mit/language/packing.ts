/** Lays out the code of both Mits: opcodes packed into words, each followed by its literals. */
import type { Reference } from '../../../program/ast.ts';
import type { Fault } from '../../assembly/syntax.ts';
import type { WordFormat } from '../core/word.ts';
import type { Encoding, Operation, Value } from './dialect.ts';
import { alignUp } from './operations.ts';

/** How one instruction is encoded. */
export interface Packed {
  /** Its byte, or how to make that from the distance in words to its label. */
  readonly opcode: number | ((distance: number) => number | undefined);
  /** Its operand is a word of its own, in which a label is an address or a distance in bytes. */
  readonly literal?: 'absolute' | 'relative';
  /** It ends its word, and this is the rest of `ir`. A label is a distance in words. */
  readonly rest?: Value;
  /** `rest` is a distance, where 0 would mean another instruction. */
  readonly isJump?: boolean;
}

interface Item extends Operation {
  /** The instruction that it is part of. */
  readonly index: number;
  /** Undefined for data. */
  readonly packed: Packed | undefined;
  startsWord: boolean;
  /** A jump cannot encode a distance of 0, so an empty word makes that 1. */
  padded: boolean;
  /** The address of its word, its byte within that, and `pc` as it starts to run. */
  address: number;
  slot: number;
  pc: number;
}

/** Moving one jump can put another out of reach. After so many rounds, all get a whole word. */
const PATIENCE = 8;

const isLabel = (value: Value | undefined): value is Reference => typeof value === 'object';

export function packWords(
  instructions: readonly (readonly Operation[])[],
  word: WordFormat,
  pack: (operation: Operation) => Packed,
): Encoding {
  return new Packer(instructions, word, pack).encode();
}

class Packer {
  readonly #word: WordFormat;
  /** By instruction. */
  readonly #items: Item[][];
  readonly #ends: number[] = [];
  readonly #resolved = new Map<number, bigint>();
  readonly #faults: Fault[] = [];

  constructor(
    instructions: readonly (readonly Operation[])[],
    word: WordFormat,
    pack: (operation: Operation) => Packed,
  ) {
    this.#word = word;
    this.#items = instructions.map((operations, index) =>
      operations.map((operation) => {
        const { name, value } = operation;
        const packed = name.startsWith('.') ? undefined : pack(operation);
        const [address, slot, pc] = [0, 0, 0];
        return { name, value, index, packed, startsWord: false, padded: false, address, slot, pc };
      }),
    );
  }

  encode(): Encoding {
    const items = this.#items.flat();
    // Control can enter a word only at its start.
    for (const { value } of items)
      if (isLabel(value)) this.#items[value.target][0].startsWord = true;
    const jumps = items.filter(({ packed }) => isLabel(packed?.rest));
    this.#place(items);
    for (let round = 0; round < 2 * PATIENCE && this.#makeRoom(jumps, round >= PATIENCE); round++) {
      this.#place(items);
    }
    const bytes = new Uint8Array(this.#ends.at(-1) ?? 0);
    for (const item of items) this.#write(item, bytes);
    const starts = this.#items.map(([first]) => first.address);
    return { bytes, starts, ends: this.#ends, resolved: this.#resolved, faults: this.#faults };
  }

  #place(items: readonly Item[]): void {
    const size = this.#word.bytes;
    let [address, slot, end] = [0, size, 0];
    for (const item of items) {
      const { packed } = item;
      if (!packed || item.startsWord || slot === size || !this.#hasRoom(packed, slot)) {
        address = item.name === '.byte' ? end : alignUp(end, this.#word);
        end = address + (item.name === '.byte' ? 1 : size);
        slot = 0;
      }
      [item.address, item.slot, item.pc] = [address, slot, end];
      slot = packed && packed.rest === undefined ? slot + 1 : size;
      if (packed?.literal || item.padded) end += size;
      this.#ends[item.index] = end;
    }
  }

  /** Until a label's distance is known, it is taken to need one byte. */
  #hasRoom({ opcode, rest }: Packed, slot: number): boolean {
    if (rest === undefined) return true;
    return this.#holds(slot, Number(opcode), isLabel(rest) ? 1n : rest);
  }

  #holds(slot: number, opcode: number, rest: bigint): boolean {
    const tail = (rest << 8n) | BigInt(opcode);
    return BigInt.asIntN(8 * (this.#word.bytes - slot), tail) === tail;
  }

  /** Whether any jump had to be given more room. */
  #makeRoom(jumps: readonly Item[], forAll: boolean): boolean {
    let changed = false;
    for (const jump of jumps) {
      const distance = Math.floor(this.#bytesToLabel(jump) / this.#word.bytes);
      const pad = distance === 0 && !jump.padded;
      const move = !jump.startsWord && (forAll || !this.#holds(jump.slot, 0, BigInt(distance)));
      jump.padded ||= pad;
      jump.startsWord ||= move;
      changed ||= pad || move;
    }
    return changed;
  }

  #addressOf({ target, offset }: Reference): number {
    return this.#items[target][0].address + offset;
  }

  #bytesToLabel({ value, pc }: Item): number {
    return isLabel(value) ? this.#addressOf(value) - pc : 0;
  }

  /** The number that stands for an item's operand. */
  #resolve(item: Item): bigint {
    const { value = 0n, packed, index } = item;
    if (!isLabel(value)) return value;
    let number = this.#addressOf(value);
    if (packed && packed.literal !== 'absolute') number -= item.pc;
    if (packed && !packed.literal) {
      if (number % this.#word.bytes !== 0) this.#refuse(item, 'needs a word-aligned address');
      number = Math.floor(number / this.#word.bytes);
    }
    this.#resolved.set(index, this.#word.signed(BigInt(number)));
    return BigInt(number);
  }

  #write(item: Item, bytes: Uint8Array): void {
    const word = this.#word;
    const { packed, address, slot } = item;
    const number = this.#resolve(item);
    if (!packed) {
      word.write(bytes, address, number, item.name === '.byte' ? 1 : word.bytes);
      return;
    }
    if (packed.literal) word.write(bytes, item.pc, number);
    const rest = isLabel(packed.rest) ? number : (packed.rest ?? 0n);
    const opcode =
      typeof packed.opcode === 'number' ? packed.opcode : packed.opcode(Number(number));
    if (opcode === undefined || (packed.rest !== undefined && !this.#holds(slot, opcode, rest))) {
      this.#refuse(item, `cannot encode ${number}`);
    } else if (packed.isJump && rest === 0n) {
      this.#refuse(item, 'cannot encode a distance of 0');
    } else {
      const tail = ((rest << 8n) | BigInt(opcode)) << BigInt(8 * slot);
      word.write(bytes, address, word.read(bytes, address) | tail);
    }
  }

  #refuse({ index, name }: Item, why: string): void {
    this.#faults.push({ index, message: `${name} ${why}` });
  }
}
