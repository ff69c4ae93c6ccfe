/** The person's source that a stored warrior's export is a patch of. */
import { Random } from '../battle/random.ts';
import type { Founder } from '../evolution/setup.ts';
import type { BaseSource } from '../program/ast.ts';
import { designOf } from '../variation/designs/anatomy.ts';
import type { Design } from '../variation/designs/design.ts';
import { instantiate } from '../variation/designs/instance.ts';
import type { Genome } from '../variation/genome.ts';

/** A note of an earlier export, with its wrapped lines, which would be false of the new code. */
const STALE_NOTE =
  /^(?:;strategy|#) (?:Evolved by corebreeder|A founder in corebreeder|The unchanged code of).*\n(?:;strategy \.\.\..*\n)*/gm;

export interface SourceOrigin extends BaseSource {
  readonly name: string;
  readonly author: string;
}

/** `founder` begins the main line of `genome`. */
export function getSourceOrigin(
  founder: Founder | undefined,
  genome: Genome,
  designs: readonly Design[],
): SourceOrigin | undefined {
  if (!founder?.baseSource) return undefined;
  const { name, author, baseSource } = founder;
  const { original } = baseSource;
  const design = designOf(genome, designs);
  const text =
    design?.isSource && genome.design
      ? instantiate(design, genome.design.values, new Random('every value is given')).source
      : baseSource.text.replaceAll('\r\n', '\n');
  const lineEnd = original.includes('\r\n') ? '\r\n' : '\n';
  return { name, author, original, text: text.replace(STALE_NOTE, '').replaceAll('\n', lineEnd) };
}
