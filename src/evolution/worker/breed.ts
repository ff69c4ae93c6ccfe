/** Makes the children of one task. */
import { Random } from '../../battle/random.ts';
import { designOf } from '../../variation/designs/anatomy.ts';
import { fingerprint, type Genome } from '../../variation/genome.ts';
import { GRAFT } from '../../variation/operators.ts';
import { makeOffspring } from '../offspring.ts';
import { drawOperators, getOperatorWeights, takesMate } from '../operator-choice.ts';
import { IDIOMATIC_CODE, type Recipe } from '../records.ts';
import type { BreedTask } from '../tasks.ts';
import type { WorkerContext } from './context.ts';

export interface Child {
  readonly genome: Genome;
  readonly hash: number;
  readonly recipe: Recipe;
  readonly parentKeys: readonly number[];
}

/** An operator may not apply, or may give code that is already there. */
const MAX_ATTEMPTS_PER_CHILD = 8;

type ChildFactory = (stream: number) => Omit<Child, 'hash' | 'genome'> & { genome?: Genome };

function createChildFactory(context: WorkerContext, task: BreedTask): ChildFactory {
  const { breeding, setup } = context;
  const { migrants } = task;
  const origin = task.origin?.kind === 'random' && breeding.idioms ? IDIOMATIC_CODE : task.origin;
  if (origin) {
    return (stream) => {
      const recipe = { task: task.number, stream, operators: [], origin };
      const genome = makeOffspring(breeding, origin, recipe);
      return { genome, recipe, parentKeys: [] };
    };
  }
  const random = new Random(setup.seed, 'parents', task.number);
  const parents = task.parents.map(({ key, code }) => {
    const genome = context.getGenome(code);
    return { key, genome, choices: getOperatorWeights(breeding, designOf(genome, setup.designs)) };
  });
  return (stream) => {
    const { key, genome: parent, choices } = parents[stream % parents.length];
    const operators = drawOperators(choices, random);
    const isMigrant = migrants.length > 0 && random.chance(setup.search.migration);
    const mate = operators.some((name) => takesMate(breeding, name))
      ? random.pick(isMigrant ? migrants : task.parents)
      : undefined;
    const donor = operators.includes(GRAFT.name)
      ? context.donors.pickFor(parent.program, random)
      : undefined;
    const recipe = { task: task.number, stream, operators, donor };
    const parentage = {
      parent,
      operators,
      mate: mate && context.getGenome(mate.code),
      donor: donor === undefined ? undefined : setup.donors?.[donor].program,
    };
    const genome = makeOffspring(breeding, parentage, recipe);
    const parentKeys = mate && mate.key !== key ? [key, mate.key] : [key];
    return { genome, recipe, parentKeys };
  };
}

/** Up to `task.childCount` children, no two of which have the same code as each other or a parent. */
export function breedChildren(
  context: WorkerContext,
  task: BreedTask,
): { children: Child[]; repeatCount: number; operatorUses: Record<string, number> } {
  const createChild = createChildFactory(context, task);
  const hashes = new Set(
    task.parents.map(({ code }) => fingerprint(context.getGenome(code).program)),
  );
  const children: Child[] = [];
  const operatorUses: Record<string, number> = {};
  let repeatCount = 0;
  const maxAttempts = MAX_ATTEMPTS_PER_CHILD * task.childCount;
  for (let stream = 0; stream < maxAttempts && children.length < task.childCount; stream++) {
    const { genome, recipe, parentKeys } = createChild(stream);
    for (const name of recipe.operators) operatorUses[name] = (operatorUses[name] ?? 0) + 1;
    if (!genome) continue;
    const hash = fingerprint(genome.program);
    if (hashes.has(hash)) repeatCount++;
    else children.push({ genome, hash, recipe, parentKeys });
    hashes.add(hash);
  }
  return { children, repeatCount, operatorUses };
}
