/** Operators that change a warrior through its design. Each gives undefined if it cannot apply. */
import type { Random } from '../../battle/random.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import type { DesignValues, Genome } from '../genome.ts';
import { type Anatomy, anatomyOf } from './anatomy.ts';
import { type Design, NO_STAGE } from './design.ts';
import { instantiate, scopeOf, tryAssembling } from './instance.ts';
import { type Edited, editsOf, mergeEdits, renameLines, withoutEdit } from './merge.ts';
import { otherValue, weightOf } from './values.ts';

export interface DesignBench {
  readonly hill: Hill;
  readonly designs: readonly Design[];
  readonly random: Random;
}

export type DesignOperator = (
  parent: Anatomy,
  bench: DesignBench,
  mate: Genome,
) => Genome | undefined;

function rebuild(
  { design }: Anatomy,
  values: DesignValues,
  edits: readonly Edited[],
  { hill, random }: DesignBench,
): Genome | undefined {
  const instance = instantiate(design, values, random);
  const target = tryAssembling(hill, design, instance);
  if (!target) return undefined;
  const program = mergeEdits(target, edits, hill.instructionSet);
  if (program.instructions.length === 0) return undefined;
  return { program, design: { name: design.name, values: instance.values } };
}

/** Changes one parameter, and with it every number that the design derives from it. */
export const redesign: DesignOperator = (parent, bench) => {
  const { values, used } = parent.instance;
  if (used.size === 0) return undefined;
  const { key, parameter } = bench.random.weighted(
    Array.from(used, ([key, parameter]) => ({
      key,
      parameter,
      weight: weightOf(parameter, values[key]),
    })),
  );
  const value = otherValue(parameter, values[key], bench.random);
  return rebuild(parent, { ...values, [key]: value }, [parent], bench);
};

/** Uniform crossover of the parameters that the mate has too, which joins gains that were found apart. */
export const crossValues: DesignOperator = (parent, bench, mate) => {
  if (mate.design?.name !== parent.design.name) return undefined;
  const { values, used } = parent.instance;
  const mates = mate.design.values;
  const differing = [...used.keys()].filter((key) => key in mates && mates[key] !== values[key]);
  if (differing.length === 0) return undefined;
  const certain = bench.random.pick(differing);
  const taken = differing.filter((key) => key === certain || bench.random.chance(0.5));
  const crossed = { ...values, ...Object.fromEntries(taken.map((key) => [key, mates[key]])) };
  return rebuild(parent, crossed, [parent], bench);
};

function withoutSlot(values: DesignValues, key: string): DesignValues {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !name.startsWith(`${key}/`)));
}

/** Adds, drops or replaces a stage. The new one has new values. */
export const restage: DesignOperator = (parent, bench) => {
  const { slots, values } = parent.instance;
  const open = slots.filter(({ slot }) => slot.stages.length > 1);
  if (open.length === 0) return undefined;
  const { key, slot } = bench.random.pick(open);
  const stage = otherValue(slot.parameter, values[key], bench.random);
  return rebuild(parent, { ...withoutSlot(values, key), [key]: stage }, [parent], bench);
};

/** Takes one of the mate's stages, with its values and its edits, into any slot that can hold it. */
export const crossStages: DesignOperator = (parent, bench, mate) => {
  const donor = anatomyOf(mate, bench.hill, bench.designs);
  const pairs = (donor?.instance.slots ?? []).flatMap((from) =>
    parent.instance.slots
      .filter(({ slot }) => from.stage !== NO_STAGE && slot.stages.includes(from.stage))
      .map((to) => ({ from, to })),
  );
  if (!donor || pairs.length === 0) return undefined;
  const { from, to } = bench.random.pick(pairs);
  const scope = scopeOf(to.key, from.stage);
  const moved = (name: string): string =>
    name.startsWith(from.scope) ? scope + name.slice(from.scope.length) : `mate ${name}`;

  const values = { ...withoutSlot(parent.instance.values, to.key) };
  values[to.key] = to.slot.stages.indexOf(from.stage);
  for (const [key, value] of Object.entries(donor.instance.values)) {
    if (key.startsWith(from.scope)) values[moved(key)] = value;
  }
  return rebuild(parent, values, [parent, renameLines(donor, moved)], bench);
};

/** Undoes a free edit. Luck lets in small harms, and no other mutation is likely to find the way back. */
export const revert: DesignOperator = (parent, bench) => {
  const edits = editsOf(parent);
  if (edits.length === 0) return undefined;
  const undone = withoutEdit(parent, bench.random.pick(edits));
  return rebuild(parent, parent.instance.values, [undone], bench);
};
