import type { Inspector } from '../../../../machines/contract/inspector.ts';
import type { SourceMap } from '../../../../machines/contract/source-map.ts';

export interface Named {
  /** Safe to show. */
  readonly name: string;
  readonly map: SourceMap;
}

export interface SourceLine {
  readonly warrior: number;
  readonly line: number;
}

/** The names, labels and lines of the warriors, at the addresses where one round loaded them. */
export class Symbols {
  readonly names: readonly string[];
  readonly #warriors: readonly Named[];
  readonly #origins: readonly number[];
  readonly #size: number;
  readonly #isHex: boolean;
  readonly #labels = new Map<number, string>();

  constructor(warriors: readonly Named[], { origins, round, bytesPerRow }: Inspector) {
    this.names = warriors.map(({ name }) => name);
    this.#warriors = warriors;
    this.#origins = origins;
    this.#size = round.memorySize;
    this.#isHex = bytesPerRow !== undefined;
    warriors.forEach(({ map }, warrior) => {
      for (const [label, offset] of map.labels) {
        this.#labels.set(this.wrap(origins[warrior] + offset), label);
      }
    });
  }

  wrap(address: number): number {
    return ((address % this.#size) + this.#size) % this.#size;
  }

  labelAt(address: number): string | undefined {
    return this.#labels.get(address);
  }

  lineAt(address: number): SourceLine | undefined {
    for (const [warrior, { map }] of this.#warriors.entries()) {
      const offset = this.wrap(address - this.#origins[warrior]);
      if (offset >= map.length) continue;
      const start = map.instructions.findLast((each) => each.offset <= offset)?.offset;
      const first = map.instructions.find((each) => each.offset === start);
      return first && { warrior, line: first.line };
    }
    return undefined;
  }

  /** None for a line with no code, and many for one in a FOR. */
  addressesOf({ warrior, line }: SourceLine): number[] {
    return this.#warriors[warrior].map.instructions
      .filter((each) => each.line === line)
      .map(({ offset }) => this.wrap(this.#origins[warrior] + offset));
  }

  format(address: number): string {
    return this.#isHex ? `0x${address.toString(16).padStart(4, '0')}` : String(address);
  }

  /** Reads a number, in decimal or hex, or a label: that of `warrior`, if two have it. */
  parse(text: string, warrior: number): number | undefined {
    const word = text.trim();
    if (/^(-?\d{1,15}|0x[\da-f]{1,12})$/i.test(word)) return this.wrap(Number(word));
    for (const owner of [warrior, ...this.#warriors.keys()]) {
      const offset = this.#warriors[owner].map.labels.get(word);
      if (offset !== undefined) return this.wrap(this.#origins[owner] + offset);
    }
    return undefined;
  }

  /** As in "4021 (line 4 of Dwarf)". */
  describe(address: number): string {
    const source = this.lineAt(address);
    const remark = source ? ` (line ${source.line} of ${this.names[source.warrior]})` : '';
    return this.format(address) + remark;
  }
}
