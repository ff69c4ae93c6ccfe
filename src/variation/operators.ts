import type { Random } from '../battle/random.ts';
import type { Hill } from '../machines/contract/hill.ts';
import type { Program } from '../program/ast.ts';
import { graftFrom } from './borrowing/graft.ts';
import { anatomyOf, designOf } from './designs/anatomy.ts';
import { type Design, hasStages, isShell } from './designs/design.ts';
import {
  crossStages,
  crossValues,
  type DesignOperator,
  redesign,
  restage,
  revert,
} from './designs/operators.ts';
import { keepsPins } from './designs/pins.ts';
import { embed } from './designs/shell.ts';
import type { Workbench } from './draw.ts';
import type { Genome } from './genome.ts';
import type { IdiomModel } from './idioms/model.ts';
import { insertIdiom } from './idioms/operators.ts';
import * as point from './point-mutations.ts';
import * as shape from './shape-mutations.ts';

/**
 * Raise it whenever the same parents or origin, operators and stream could give another child.
 * A replay derives children again only from runs of the same version.
 */
export const OPERATORS_VERSION = 3;

export type Mutation = (program: Program, bench: Workbench, mate: Program) => Program | undefined;

/** Each with its default weight. */
const MUTATIONS: Readonly<Record<string, readonly [Mutation, number]>> = {
  opcode: [point.changeOpcode, 4],
  modifier: [point.changeModifier, 3],
  mode: [point.changeMode, 8],
  number: [point.changeNumber, 16],
  operand: [point.changeOperand, 8],
  nudge: [point.nudge, 10],
  constant: [point.changeConstant, 4],
  shift: [point.shiftTogether, 3],
  align: [point.align, 3],
  replace: [point.replaceInstruction, 6],
  insert: [shape.insertInstruction, 8],
  idiom: [insertIdiom, 8],
  delete: [shape.deleteBlock, 4],
  swap: [shape.swapInstructions, 2],
  copy: [shape.copyBlock, 4],
  start: [shape.moveStart, 1],
  crossover: [shape.crossover, 6],
  join: [shape.join, 1],
};

export interface WeightedOperator {
  readonly name: string;
  readonly weight: number;
}

/** The operators that apply to any program. */
export const PROGRAM_OPERATORS: readonly WeightedOperator[] = Object.entries(MUTATIONS).map(
  ([name, [, weight]]) => ({ name, weight }),
);

/** It applies only where the run has donors. */
export const GRAFT: WeightedOperator = { name: 'graft', weight: 20 };

/** It applies only where the run has a shell. */
export const EMBED: WeightedOperator = { name: 'embed', weight: 4 };

const DESIGN_OPERATORS: Readonly<Record<string, DesignOperator>> = {
  redesign,
  'value-crossover': crossValues,
  restage,
  'stage-crossover': crossStages,
  revert,
};

/** The operators that apply to a descendant of the design, beside the others. */
export function operatorsOf(design: Design): WeightedOperator[] {
  if (design.foundersOnly) return [];
  if (!hasStages(design)) {
    return [
      { name: 'redesign', weight: 100 },
      { name: 'value-crossover', weight: 15 },
    ];
  }
  return [
    { name: 'redesign', weight: isShell(design) ? 30 : 160 },
    { name: 'value-crossover', weight: 24 },
    { name: 'restage', weight: 12 },
    { name: 'stage-crossover', weight: 8 },
    { name: 'revert', weight: 8 },
  ];
}

export function isDesignOperator(name: string): boolean {
  return Object.hasOwn(DESIGN_OPERATORS, name);
}

export const BUILT_IN_OPERATOR_NAMES: readonly string[] = [
  ...Object.keys(MUTATIONS),
  GRAFT.name,
  EMBED.name,
  ...Object.keys(DESIGN_OPERATORS),
];

export function isBuiltInOperator(name: string): boolean {
  return BUILT_IN_OPERATOR_NAMES.includes(name);
}

export interface Parentage {
  readonly parent: Genome;
  /** The other parent, if a crossover is among the operators. */
  readonly mate?: Genome;
  /** Where a graft is among them. */
  readonly donor?: Program;
  readonly operators: readonly string[];
}

export interface VariationContext {
  readonly hill: Hill;
  readonly designs?: readonly Design[];
  readonly idioms?: IdiomModel;
  /** The operators of the user's modules. */
  readonly added?: ReadonlyMap<string, { readonly mutate: Mutation }>;
}

/** Applies the operators in turn. Undefined if one cannot apply, or the child would not fit. */
export function makeChild(
  { parent, mate = parent, donor, operators }: Parentage,
  { hill, designs = [], idioms, added }: VariationContext,
  random: Random,
): Genome | undefined {
  const set = hill.instructionSet;
  const design = designOf(parent, designs);
  // Tracing every step would be dear, and the parent's places are seldom far off.
  const editable =
    design && hasStages(design) ? anatomyOf(parent, hill, designs)?.editable : undefined;
  let child: Genome | undefined = parent;
  for (const operator of operators) {
    if (operator === EMBED.name) child = embed(child, { hill, designs, random });
    else if (isDesignOperator(operator)) {
      const anatomy = anatomyOf(child, hill, designs);
      child = anatomy && DESIGN_OPERATORS[operator](anatomy, { hill, designs, random }, mate);
    } else {
      const bench = { set, random, editable, idioms };
      const mutate: Mutation | undefined = added?.get(operator)?.mutate ?? MUTATIONS[operator]?.[0];
      const program: Program | undefined = mutate
        ? mutate(child.program, bench, mate.program)
        : donor && graftFrom(child.program, bench, donor);
      child = program && { program, design: child.design };
    }
    if (!child) return undefined;
  }
  if (!set.fits(child.program)) {
    const program = shape.makeRoom(child.program, parent.program, { set, random, editable });
    child = program && { program, design: child.design };
  }
  return child && keepsPins(child, hill, designs) ? child : undefined;
}
