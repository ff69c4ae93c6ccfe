/** Operators and a fitness of the user's own. docs/library.md describes such a module. */
import { z } from 'zod';
import type { Random } from '../battle/random.ts';
import type { Tally } from '../battle/tally.ts';
import type { Hill } from '../machines/contract/hill.ts';
import type { Program } from '../program/ast.ts';
import { InputError } from '../program/diagnostics.ts';
import { isLegal } from '../program/instruction-set.ts';
import { programFault } from '../program/validation.ts';
import { isBuiltInOperator, type Mutation, type WeightedOperator } from '../variation/operators.ts';
import type { ModuleSpec } from './setup.ts';

/** An operator that takes its chances from anything but `random` cannot be replayed. */
export interface OperatorContext {
  readonly hill: Hill;
  readonly random: Pick<Random, 'fraction' | 'below' | 'between' | 'chance' | 'pick'>;
}

/** It may change the copies that it is given. With undefined or illegal code there is no child. */
export type Operator = { readonly weight?: number } & (
  | { mutate(program: Program, context: OperatorContext): Program | undefined }
  | { crossover(program: Program, mate: Program, context: OperatorContext): Program | undefined }
);

export type RoundResult = 'win' | 'tie' | 'loss';

/** What one round with this result is worth to this program. The search raises the mean. */
export type Fitness = (program: Program, result: RoundResult) => number;

export type Worths = Readonly<Record<RoundResult, number>>;

export interface AddedOperator extends WeightedOperator {
  readonly takesMate: boolean;
  readonly mutate: Mutation;
}

/** All that a run's modules add, with their faults turned into errors that name them. */
export interface Extensions {
  readonly operators: ReadonlyMap<string, AddedOperator>;
  readonly worths?: (program: Program) => Worths;
}

const DEFAULT_WEIGHT = 8;
const callable = <Type>(): z.ZodType<Type> =>
  z.custom<Type>((value) => typeof value === 'function', 'expected a function');
const operatorSchema = z
  .strictObject({
    weight: z.number().positive().optional(),
    mutate: callable().optional(),
    crossover: callable().optional(),
  })
  .refine(({ mutate, crossover }) => !mutate !== !crossover, 'expected mutate or crossover');
const moduleSchema = z
  .object({
    operators: z.record(z.string().regex(/^[\w-]+$/), operatorSchema).optional(),
    fitness: callable<Fitness>().optional(),
  })
  .refine(({ operators, fitness }) => operators ?? fitness, 'expected operators or a fitness');

interface UserModule {
  readonly operators?: Readonly<Record<string, Operator>>;
  readonly fitness?: Fitness;
}

/** By hash. Loading takes a turn of the event loop, and the work that uses them cannot wait. */
const loaded = new Map<string, UserModule>();

export async function loadModules(specs: readonly ModuleSpec[] = []): Promise<void> {
  for (const { name, hash, url } of specs) {
    if (url === undefined) throw new InputError(`${name}: name this module with --module`);
    const exported: UserModule = await import(`${url}?${hash}`).catch((error) => {
      throw new InputError(`${name}: this module cannot be loaded: ${error}`);
    });
    const issue = moduleSchema.safeParse({ ...exported }).error?.issues[0];
    if (issue)
      throw new InputError(`${name}: ${issue.path.join('.') || 'exports'}: ${issue.message}`);
    loaded.set(hash, exported);
  }
}

function guarded<Value>(what: string, call: () => Value): Value {
  try {
    return call();
  } catch (error) {
    const place = error instanceof Error && /file:\S+?([^/?]+)\?\w+(:\d+)/.exec(error.stack ?? '');
    throw new InputError(`${what} failed${place ? ` at ${place[1]}${place[2]}` : ''}: ${error}`);
  }
}

function isCrossover(operator: Operator): operator is Extract<Operator, { crossover: unknown }> {
  return 'crossover' in operator && operator.crossover !== undefined;
}

function addedOperator(file: string, name: string, operator: Operator, hill: Hill): AddedOperator {
  const mutate: Mutation = (program, { random }, mate) => {
    const child = guarded(`${file}: the operator ${name}`, () =>
      isCrossover(operator)
        ? operator.crossover(structuredClone(program), structuredClone(mate), { hill, random })
        : operator.mutate(structuredClone(program), { hill, random }),
    );
    if (child instanceof Promise) {
      child.catch(() => {});
      throw new InputError(
        `${file}: the operator ${name} returned a promise; it must not be async`,
      );
    }
    const set = hill.instructionSet;
    return child && !programFault(set, child) && isLegal(set, child) ? child : undefined;
  };
  const { weight = DEFAULT_WEIGHT } = operator;
  return { name, weight, takesMate: isCrossover(operator), mutate };
}

function worthsBy(file: string, fitness: Fitness): (program: Program) => Worths {
  return (program) => {
    const copy = structuredClone(program);
    const [win, tie, loss] = (['win', 'tie', 'loss'] as const).map((result) => {
      const worth = guarded(`${file}: the fitness`, () => fitness(copy, result));
      if (Number.isFinite(worth)) return worth;
      throw new InputError(`${file}: the fitness of a ${result} must be a number, not ${worth}`);
    });
    return { win, tie, loss };
  };
}

/** The modules must have been loaded on this thread. */
export function extensionsOf(hill: Hill, specs: readonly ModuleSpec[] = []): Extensions {
  const operators = new Map<string, AddedOperator>();
  let worths: Extensions['worths'];
  for (const { name: file, hash } of specs) {
    const module = loaded.get(hash);
    if (!module) throw new Error(`the module ${file} was not loaded`);
    for (const [name, operator] of Object.entries(module.operators ?? {})) {
      if (isBuiltInOperator(name) || operators.has(name) || name in Object.prototype) {
        throw new InputError(`${file}: the name "${name}" is taken; give the operator another`);
      }
      operators.set(name, addedOperator(file, name, operator, hill));
    }
    if (module.fitness && worths) throw new InputError(`${file}: a run has only one fitness`);
    if (module.fitness) worths = worthsBy(file, module.fitness);
  }
  return { operators, worths };
}

/** The sum over a tally's rounds of their worths, raised to a power. */
export function totalWorth({ win, tie, loss }: Worths, tally: Tally, power = 1): number {
  const { rounds, wins, ties } = tally;
  return wins * win ** power + ties * tie ** power + (rounds - wins - ties) * loss ** power;
}
