/** A warrior's ancestry as plain JSON. */
import { IDIOMATIC_CODE, type Origin } from '../evolution/records.ts';
import type { Credit, Heritage } from '../evolution/setup.ts';
import type { Program } from '../program/ast.ts';
import type { StoredCandidate } from '../store/rows.ts';
import type { RunReader } from '../store/run-reader.ts';
import { type Makeup, makeupOf } from '../variation/designs/anatomy.ts';
import { EMBED } from '../variation/operators.ts';
import { getSourceOrigin, type SourceOrigin } from './base-source.ts';
import { CreditTracer, getBaseName } from './credits.ts';
import { IdiomCredits } from './idiom-credits.ts';
import { type Score, scoreOf } from './scores.ts';

export interface Ancestor extends Score {
  readonly id: number;
  readonly generation: number;
  /** The island that bred it, from 0. */
  readonly island: number;
  /** None for a founder. After a crossover the second is the mate, which gave a block of code. */
  readonly parents: readonly number[];
  readonly operators: readonly string[];
  /** Set if an external search made it. */
  readonly candidate?: StoredCandidate;
  /** Of a founder. */
  readonly origin?: Origin;
  /** Of a founder that an earlier run bred. */
  readonly heritage?: Heritage;
  /** After a graft: whose code it took. */
  readonly donor?: Pick<Credit, 'name' | 'author' | 'file'>;
  /** Other people's files among its founders and donors. */
  readonly credits: readonly Credit[];
  /** The designs among its founders, through either parent. */
  readonly designs: readonly string[];
  /** What the idioms in it or in its ancestors were learned from. */
  readonly idiomSources: readonly string[];
  /** Known of the warrior whose lineage this is, and of the others after `addMakeups`. */
  readonly makeup?: Makeup;
  /** Known where `makeup` is, if the main line begins with a person's source. */
  readonly sourceOrigin?: SourceOrigin;
  /** Among the run's founders, the index of the file that begins its main line. */
  readonly founderIndex?: number;
  readonly program: Program;
}

export interface Lineage {
  readonly warrior: Ancestor;
  /** The warrior and all that it descends from, by id, oldest first. */
  readonly ancestors: readonly Ancestor[];
  /** The ids from a founder to the warrior, each the first parent of the next. */
  readonly mainLine: readonly number[];
}

/** Each warrior that a lineage names as a parent or a step is one of its ancestors. */
export function ancestorFinder({
  ancestors,
}: Pick<Lineage, 'ancestors'>): (id: number) => Ancestor {
  const places = new Map(ancestors.map(({ id }, at) => [id, at]));
  return (id) => ancestors[places.get(id) ?? -1];
}

export function traceLineage(run: RunReader, id: number): Lineage {
  const known = new Map<number, Ancestor>();
  const donors = run.donors();
  const founders = run.founders();
  const tracer = new CreditTracer(run.hill, founders, donors);
  const designList = run.designs();
  let idioms: IdiomCredits | undefined;
  const idiomUsers = new Set<number>();
  for (const { genome, stream: _, task: __, donor: place, ...birth } of run.ancestry(id)) {
    const { origin } = birth;
    const parents = birth.parents.flatMap((parent) => known.get(parent) ?? []);
    const donor = donors[place ?? -1];
    const { heritage, credits } = tracer.trace(birth, genome.program, donor);
    const designs =
      origin?.kind === 'design'
        ? [origin.name]
        : [...(heritage?.designs ?? parents.flatMap((parent) => parent.designs))];
    if (birth.operators.includes(EMBED.name) && genome.design) designs.push(genome.design.name);
    const idiomSources = [heritage ?? [], ...parents]
      .flat()
      .flatMap((each) => each.idiomSources ?? []);
    const isDrawn =
      (origin?.kind === 'random' && origin.name === IDIOMATIC_CODE.name) ||
      birth.operators.includes('idiom');
    if (isDrawn || parents.some((parent) => idiomUsers.has(parent.id))) {
      idioms ??= new IdiomCredits(run.setup(), run.hill.instructionSet);
      idiomUsers.add(birth.id);
      idiomSources.push(...idioms.sources);
      const isNew = ({ file }: Credit): boolean => !credits.some((each) => each.file === file);
      credits.push(...idioms.getCredits(genome.program).filter(isNew));
    }
    const score = scoreOf(run, birth.id);
    const founderIndex =
      origin?.kind === 'file'
        ? founders.findIndex(({ file }) => file === origin.name)
        : known.get(birth.parents[0])?.founderIndex;
    known.set(birth.id, {
      ...birth,
      ...score,
      heritage,
      donor: donor && { name: donor.name, author: donor.author, file: donor.file },
      credits,
      designs: [...new Set(designs)].sort(),
      idiomSources: [...new Set(idiomSources)],
      founderIndex,
      ...(birth.id === id && {
        makeup: makeupOf(genome, run.hill, designList),
        sourceOrigin: getSourceOrigin(founders[founderIndex ?? -1], genome, designList),
      }),
      program: genome.program,
    });
  }

  const mainLine: Ancestor[] = [];
  for (let step = known.get(id); step; step = known.get(step.parents[0])) mainLine.push(step);
  const [warrior] = mainLine;
  mainLine.reverse();
  return {
    warrior,
    ancestors: [...known.values()],
    mainLine: mainLine.map((step) => step.id),
  };
}

/** Gives each ancestor all that its export needs. It costs a design's instantiation for each. */
export function addMakeups(run: RunReader, ancestors: readonly Ancestor[]): Ancestor[] {
  const designs = run.designs();
  const founders = run.founders();
  return ancestors.map((ancestor) => {
    const { genome } = run.warrior(ancestor.id);
    return {
      ...ancestor,
      makeup: makeupOf(genome, run.hill, designs),
      sourceOrigin: getSourceOrigin(founders[ancestor.founderIndex ?? -1], genome, designs),
    };
  });
}

/** For output that is shared with others: each path is reduced to its base name. */
export function removeDirectories(ancestor: Ancestor): Ancestor {
  const { origin, heritage, donor, candidate } = ancestor;
  return {
    ...ancestor,
    candidate: candidate && { ...candidate, id: getBaseName(candidate.id) },
    origin: origin?.kind === 'file' ? { ...origin, name: getBaseName(origin.name) } : origin,
    heritage: heritage && { ...heritage, database: getBaseName(heritage.database) },
    donor: donor && { ...donor, file: getBaseName(donor.file) },
  };
}

/** How a warrior came to be, in a few words. A name in it is other people's text. */
export function provenance({
  origin,
  operators,
  heritage,
  donor,
  candidate,
}: Pick<Ancestor, 'origin' | 'operators' | 'heritage' | 'donor' | 'candidate'>): string {
  if (candidate) {
    return `an external search, as "${candidate.id}"${candidate.note ? `: ${candidate.note}` : ''}`;
  }
  if (heritage) return `warrior ${heritage.warrior} of run ${heritage.run} in ${heritage.database}`;
  const source = donor
    ? ` (code of "${donor.name}" by ${donor.author || 'an unnamed author'})`
    : '';
  if (!origin) return operators.join(', ') + source;
  if (origin.kind !== 'random') return `the ${origin.kind} ${origin.name}`;
  if (origin.name === IDIOMATIC_CODE.name) return 'random code drawn from idioms';
  return origin.name ? 'random code that copies itself' : 'random code';
}
