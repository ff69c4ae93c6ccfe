/** What a collection of other people's warriors teaches: whom to graft from, and what to draw. */
import type { Random } from '../../battle/random.ts';
import type { Instruction, Program } from '../../program/ast.ts';
import { type Form, formOf, type InstructionSet } from '../../program/instruction-set.ts';

const ALIKE = { chance: 0.5, tournament: 12 };
/** The rest of a prior stays the machine's own, so that nothing becomes impossible. */
const LEARNT_SHARE = 0.5;

function trigramsOf({ instructions }: Program): Set<string> {
  const opcodes = instructions.map(({ opcode }) => opcode);
  return new Set(opcodes.map((_, at) => opcodes.slice(at, at + 3).join()));
}

function blended<Item extends { readonly weight: number }>(
  items: readonly Item[],
  usesOf: (item: Item) => number,
): Item[] {
  const uses = items.map(usesOf);
  const allUses = uses.reduce((sum, each) => sum + each, 0);
  const allWeight = items.reduce((sum, { weight }) => sum + weight, 0);
  return items.map((item, at) => {
    if (allUses === 0 || item.weight === 0) return item;
    const learnt = (allWeight * uses[at]) / allUses;
    return { ...item, weight: item.weight + LEARNT_SHARE * (learnt - item.weight) };
  });
}

/** The instruction set, with priors that lean to the forms and modes that the donors use. */
export function withLearntPriors(set: InstructionSet, donors: readonly Program[]): InstructionSet {
  const uses = new Map<Form | undefined, Instruction[]>(set.forms.map((form) => [form, []]));
  for (const { instructions } of donors) {
    instructions.forEach((instruction, at) => {
      // Padding and unrolled loops would drown the rest.
      const isRepeat = [1, 2].every(
        (back) => instructions[at - back]?.opcode === instruction.opcode,
      );
      if (!isRepeat) uses.get(formOf(set, instruction))?.push(instruction);
    });
  }
  const forms = blended(set.forms, (form) => uses.get(form)?.length ?? 0).map((form, at) => {
    const seen = uses.get(set.forms[at]) ?? [];
    const slots = form.slots.map((modes, slot) =>
      blended(
        modes,
        ({ name }) => seen.filter(({ operands }) => operands[slot].mode === name).length,
      ),
    );
    return { ...form, slots };
  });
  return { ...set, forms };
}

export class Donors {
  readonly #trigrams: readonly ReadonlySet<string>[];

  constructor(donors: readonly Program[]) {
    this.#trigrams = donors.map(trigramsOf);
  }

  /** Any donor, or the one of a few that is most like the parent, by its place. */
  pickFor(parent: Program, random: Random): number {
    const draws = random.chance(ALIKE.chance) ? ALIKE.tournament : 1;
    const own = [...trigramsOf(parent)];
    const entrants = Array.from({ length: draws }, () => random.below(this.#trigrams.length));
    const likeness = entrants.map((donor) => {
      const theirs = this.#trigrams[donor];
      const shared = own.filter((trigram) => theirs.has(trigram)).length;
      return shared / (own.length + theirs.size - shared);
    });
    return entrants[likeness.indexOf(Math.max(...likeness))];
  }
}
