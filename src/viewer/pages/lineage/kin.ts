import type { Family, Relative } from '../../data.ts';

/** A family, indexed for stepping through it. */
export class Kin {
  readonly mainLine: readonly Relative[];
  readonly youngestFirst: readonly Relative[];
  readonly #byId: ReadonlyMap<number, Relative>;
  readonly #childOf = new Map<number, Relative>();

  constructor({ ancestors, mainLine }: Family) {
    this.#byId = new Map(ancestors.map((ancestor) => [ancestor.id, ancestor]));
    this.mainLine = mainLine.map((id) => this.get(id));
    this.youngestFirst = ancestors.toReversed();
    // The last one set stays: the eldest child on the main line, if there is any.
    for (const child of [...ancestors, ...this.mainLine.toReversed()]) {
      for (const parent of child.parents) this.#childOf.set(parent, child);
    }
  }

  /** The warrior whose family this is. */
  get heir(): Relative {
    return this.mainLine[this.mainLine.length - 1];
  }

  get(id: number): Relative {
    const relative = this.#byId.get(id);
    if (!relative) throw new Error(`Warrior ${id} is not in this lineage.`);
    return relative;
  }

  /** Its place on the main line. One that is off the line gets the place of the next born. */
  stepOf({ id }: Relative): number {
    return this.mainLine.findIndex((step) => step.id >= id);
  }

  /** A child through which it leads to the heir. */
  childOf({ id }: Relative): Relative | undefined {
    return this.#childOf.get(id);
  }
}
