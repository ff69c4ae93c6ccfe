/** A shell is a design whose main stage is a placeholder for code that came from elsewhere. */
import { graft } from '../edits.ts';
import type { Genome } from '../genome.ts';
import { designOf } from './anatomy.ts';
import { type Design, isShell, PAYLOAD_STAGE } from './design.ts';
import { instantiate, scopeOf, tryAssembling } from './instance.ts';
import type { DesignBench } from './operators.ts';

const PAYLOAD_SCOPE = scopeOf('main', PAYLOAD_STAGE);
const MAX_ATTEMPTS = 4;

/** A design's descendant has slots of its own, and a shell would lose a source's pins. */
export function canEmbed(design: Design | undefined, designs: readonly Design[]): boolean {
  return (!design || (!!design.isSource && !design.pins?.length)) && designs.some(isShell);
}

/** Puts the whole program into a new instance of a shell, where it counts as free edits. */
export function embed(parent: Genome, { hill, designs, random }: DesignBench): Genome | undefined {
  if (!canEmbed(designOf(parent, designs), designs)) return undefined;
  const { program } = parent;
  const size = program.instructions.length;
  const given = { [`${PAYLOAD_SCOPE}size`]: size, [`${PAYLOAD_SCOPE}entry`]: program.start };
  const design = random.pick(designs.filter(isShell));
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const instance = instantiate(design, given, random);
    const shell = tryAssembling(hill, design, instance);
    const index = shell?.names.findIndex((name) => name.startsWith(PAYLOAD_SCOPE)) ?? -1;
    if (!shell || index < 0) continue;
    return {
      program: graft(shell.program, index, size, { program, from: 0, to: size }),
      design: { name: design.name, values: instance.values },
    };
  }
  return undefined;
}
