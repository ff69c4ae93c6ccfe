/** Founders that keep their source, so that the search can use it and an export can patch it. */
import type { Founder } from '../../evolution/setup.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import { decodeVerbatim, encodeLike } from '../../program/text.ts';
import type { Design } from '../../variation/designs/design.ts';
import { createSourceDesign, hasPins } from '../../variation/designs/source-design.ts';
import { readSourceFile } from './files.ts';

/** A design costs an assembly per number, so in a larger directory only pinned sources get one. */
const MAX_DESIGN_COUNT = 20;

/** A source that an earlier export printed, and not one that it patched. */
const isGenerated = ({ name }: Founder): boolean => /^Bred \S+ \d+\.\d+$/.test(name);

/** `founders` were read from the paths in their `file`. */
export function attachSources(
  hill: Hill,
  founders: readonly Founder[],
): { founders: Founder[]; designs: Design[] } {
  const { editor, extension, sourceExtension } = hill.files;
  const designs: Design[] = [];
  const attachSource = (founder: Founder): Founder => {
    const isBinary =
      extension !== sourceExtension && founder.file.toLowerCase().endsWith(extension);
    if (isBinary) return founder;
    const file = readSourceFile(founder.file);
    const text = decodeVerbatim(file);
    const isPinned = hasPins(text);
    if (!isPinned && (!editor || isGenerated(founder))) return founder;
    const original = new TextDecoder().decode(encodeLike(file, text));
    const withSource = editor ? { ...founder, baseSource: { original, text: original } } : founder;
    if (!isPinned && founders.length > MAX_DESIGN_COUNT) return withSource;
    const { design, values } = createSourceDesign(hill, founder.file, text);
    designs.push(design);
    return { ...withSource, design: { name: design.name, values } };
  };
  return { founders: founders.map(attachSource), designs };
}
