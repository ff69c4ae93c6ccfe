/** What an evolved warrior still has of its design. */
import { Random } from '../../battle/random.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import type { Genome } from '../genome.ts';
import { type Design, NO_STAGE } from './design.ts';
import { type Instance, instantiate, tryAssembling } from './instance.ts';
import { type Edited, editsOf, traceEdits } from './merge.ts';

export interface Anatomy extends Edited {
  readonly design: Design;
  readonly instance: Instance;
  /** For each instruction, the innermost stage that it is part of. */
  readonly stages: readonly (string | undefined)[];
  /** The instructions that mutation may change, where some are in fixed stages. */
  readonly editable?: readonly number[];
}

/** A parent has many children, and assembling is the slow part of making one. */
const known = new WeakMap<Genome, Anatomy | undefined>();

export function designOf(genome: Genome, designs: readonly Design[]): Design | undefined {
  return designs.find(({ name }) => name === genome.design?.name);
}

export function anatomyOf(
  genome: Genome,
  hill: Hill,
  designs: readonly Design[],
): Anatomy | undefined {
  const design = designOf(genome, designs);
  if (design && !known.has(genome)) known.set(genome, trace(genome, hill, design));
  return design && known.get(genome);
}

function trace(genome: Genome, hill: Hill, design: Design): Anatomy | undefined {
  const instance = instantiate(design, genome.design?.values ?? {}, new Random('all are given'));
  const original = tryAssembling(hill, design, instance);
  if (!original) return undefined;
  const edited = traceEdits(original, genome.program);
  const stages = edited.evolved.names.map(
    (name) => instance.slots.findLast(({ scope }) => name.startsWith(scope))?.stage,
  );
  const free = stages.flatMap((stage, at) => (stage && design.stages?.[stage].isFixed ? [] : [at]));
  const editable = free.length > 0 && free.length < stages.length ? free : undefined;
  return { ...edited, design, instance, stages, editable };
}

/** What a warrior owes to its design, and what to mutation. */
export interface Makeup {
  /** In the order of their slots. */
  readonly stages: readonly string[];
  /** The instructions that were changed, inserted or deleted, beyond the design's own parameters. */
  readonly edits: number;
  /** What each stage does, by the index of its first instruction. */
  readonly remarks: Readonly<Record<number, string>>;
}

function remarksOf({ stages, design }: Anatomy): Makeup['remarks'] {
  const remarks: Record<number, string> = {};
  const described = new Set<string>();
  stages.forEach((stage, at) => {
    if (stage === undefined || described.size === described.add(stage).size) return;
    remarks[at] = [stage, design.stages?.[stage].description].filter(Boolean).join(': ');
  });
  return remarks;
}

export function makeupOf(
  genome: Genome,
  hill: Hill,
  designs: readonly Design[],
): Makeup | undefined {
  const anatomy = anatomyOf(genome, hill, designs);
  if (!anatomy) return undefined;
  const stages = anatomy.instance.slots.map(({ stage }) => stage);
  return {
    stages: stages.filter((stage) => stage !== NO_STAGE),
    edits: editsOf(anatomy).length,
    remarks: remarksOf(anatomy),
  };
}
