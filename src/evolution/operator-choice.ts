/** Which operators make a child. */
import type { Random } from '../battle/random.ts';
import { type Design, isShell } from '../variation/designs/design.ts';
import { canEmbed } from '../variation/designs/shell.ts';
import {
  EMBED,
  GRAFT,
  operatorsOf,
  PROGRAM_OPERATORS,
  type WeightedOperator,
} from '../variation/operators.ts';
import type { BreedingContext } from './offspring.ts';

const EXTRA_OPERATOR_PROBABILITY = 0.4;
const CROSSOVERS = ['crossover', 'value-crossover', 'stage-crossover', 'join'];

/** Code with no design has no parameters to change, and has its structure still to find. */
const INVENTED_CODE_WEIGHTS: Readonly<Record<string, number>> = {
  idiom: 30,
  constant: 26,
  number: 8,
  nudge: 7,
  operand: 3,
  replace: 2,
  insert: 2,
  delete: 9,
  crossover: 26,
  join: 3,
};

/** The operators for the children of a warrior of `design`, or of no design. */
export function getOperatorWeights(
  { setup, extensions, idioms }: BreedingContext,
  design: Design | undefined,
): WeightedOperator[] {
  const operators = setup.tuning ? [] : [...PROGRAM_OPERATORS, ...extensions.operators.values()];
  if (setup.donors?.length) operators.push(GRAFT);
  if (design) operators.push(...operatorsOf(design));
  if (!setup.tuning && canEmbed(design, setup.designs)) operators.push(EMBED);
  const isInvented = !design || isShell(design);
  const weights = { ...(isInvented && idioms && INVENTED_CODE_WEIGHTS), ...setup.search.weights };
  return operators
    .map(({ name, weight }) => ({ name, weight: weights[name] ?? weight }))
    .filter(({ name, weight }) => weight > 0 && (name !== 'idiom' || idioms));
}

/** Mostly one or two. None if every weight is 0. */
export function drawOperators(choices: readonly WeightedOperator[], random: Random): string[] {
  const operators: string[] = [];
  while (
    choices.length > 0 &&
    (operators.length === 0 || random.chance(EXTRA_OPERATOR_PROBABILITY))
  ) {
    operators.push(random.weighted(choices).name);
  }
  return operators;
}

export function takesMate({ extensions }: BreedingContext, operator: string): boolean {
  return CROSSOVERS.includes(operator) || !!extensions.operators.get(operator)?.takesMate;
}
