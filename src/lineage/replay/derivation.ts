import { isDeepStrictEqual } from 'node:util';
import { type BreedingContext, makeOffspring } from '../../evolution/offspring.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import type { Program } from '../../program/ast.ts';
import { packProgram } from '../../program/codec.ts';
import type { StoredWarrior } from '../../store/rows.ts';
import type { Genome } from '../../variation/genome.ts';
import { isBuiltInOperator } from '../../variation/operators.ts';

function firstDisagreement({ files }: Hill, stored: Program, derived: Program): string {
  const [was, is] = [files.list(stored), files.list(derived)];
  const at = (was.length > is.length ? was : is).findIndex((_, index) => was[index] !== is[index]);
  const quoted = (line: string | undefined): string =>
    line === undefined ? 'nothing' : `"${line}"`;
  return at < 0
    ? 'its start, its references or its attributes are not those that it derives to'
    : `instruction ${at} is stored as ${quoted(was[at])}, but derives as ${quoted(is[at])}`;
}

/** Makes a warrior again from its parents and its random stream. Undefined if the same one comes. */
export function derivationFault(
  context: BreedingContext,
  warrior: StoredWarrior,
  [parent, mate]: readonly Genome[],
): string | undefined {
  const { hill, setup, extensions } = context;
  const { operators, origin, genome, task = 0, stream } = warrior;
  const unknown = operators.find(
    (name) => !isBuiltInOperator(name) && !extensions.operators.has(name),
  );
  if (unknown !== undefined) return `there is no operator "${unknown}"`;
  const donor = setup.donors?.[warrior.donor ?? -1]?.program;
  const source = parent ? { parent, mate, donor, operators } : origin;
  const derived = source && makeOffspring(context, source, { task, stream });
  if (!derived) return 'no warrior comes of its parents or origin, and its random stream';
  if (packProgram(derived.program) !== packProgram(genome.program)) {
    return firstDisagreement(hill, genome.program, derived.program);
  }
  // The stored values have been through JSON, which knows no negative zero.
  const design: unknown = JSON.parse(JSON.stringify(derived.design ?? null));
  if (isDeepStrictEqual(design, genome.design ?? null)) return undefined;
  return "its design's values are not those that it derives to";
}
