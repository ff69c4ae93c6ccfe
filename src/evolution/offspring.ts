/** How every warrior of a run comes to be. The search and the replay both go through here. */
import { Random } from '../battle/random.ts';
import type { Hill } from '../machines/contract/hill.ts';
import { withLearntPriors } from '../variation/borrowing/donors.ts';
import { familiesOf } from '../variation/designs/design.ts';
import { drawFromDesign } from '../variation/designs/instance.ts';
import { drawProgram } from '../variation/draw.ts';
import type { Genome } from '../variation/genome.ts';
import { IdiomModel } from '../variation/idioms/model.ts';
import { drawIdiomaticProgram } from '../variation/idioms/operators.ts';
import { makeChild, type Parentage, type VariationContext } from '../variation/operators.ts';
import { getIdiomCorpus } from './idiom-corpus.ts';
import { type Extensions, extensionsOf } from './modules.ts';
import type { Birthplace, Origin } from './records.ts';
import type { RunSetup } from './setup.ts';

export interface BreedingContext extends VariationContext {
  readonly setup: RunSetup;
  readonly extensions: Extensions;
}

/** The modules of `setup` must have been loaded on this thread. */
export function createBreedingContext(setup: RunSetup, hill: Hill): BreedingContext {
  const extensions = extensionsOf(hill, setup.modules);
  const donors = (setup.donors ?? []).map(({ program }) => program);
  const idioms = new IdiomModel(hill.instructionSet, getIdiomCorpus(setup, hill));
  return {
    setup,
    extensions,
    hill:
      donors.length > 0
        ? { ...hill, instructionSet: withLearntPriors(hill.instructionSet, donors) }
        : hill,
    designs: setup.designs,
    idioms: idioms.isEmpty ? undefined : idioms,
    added: extensions.operators,
  };
}

/** Undefined where the operators or the origin give no legal program from this stream. */
export function makeOffspring(
  context: BreedingContext,
  source: Parentage | Origin,
  { task, stream }: Birthplace,
): Genome | undefined {
  const { setup, hill, idioms } = context;
  const random = new Random(setup.seed, task, stream);
  if ('parent' in source) return makeChild(source, context, random);
  if (source.kind === 'random') {
    const bench = { set: hill.instructionSet, random };
    const program = idioms ? drawIdiomaticProgram(idioms, bench) : drawProgram(bench);
    return program && { program };
  }
  if (source.kind === 'design') {
    for (const design of setup.designs) {
      const family = familiesOf(design).find(({ name }) => name === source.name);
      if (family) return drawFromDesign(hill, design, random, family.values);
    }
    return undefined;
  }
  const founder = setup.founders.find(({ file }) => file === source.name);
  return founder && { program: founder.program, design: founder.design };
}
