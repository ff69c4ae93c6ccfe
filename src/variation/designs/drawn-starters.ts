/** Instances of the designs with random values: a stand-in for a public hill's untuned warriors. */
import type { Random } from '../../battle/random.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import type { NamedWarrior } from '../../program/ast.ts';
import { type Design, familiesOf } from './design.ts';
import { drawFromDesign } from './instance.ts';

/** Some values give a program that does not fit the hill. */
const MAX_ATTEMPTS_EACH = 50;

/** Up to `count` instances, of each family in turn. */
export function drawStarters(
  hill: Hill,
  designs: readonly Design[],
  count: number,
  random: Random,
): NamedWarrior[] {
  const families = designs.flatMap((design) =>
    familiesOf(design).map((family) => ({ design, ...family })),
  );
  const maxAttempts = families.length > 0 ? MAX_ATTEMPTS_EACH * count : 0;
  const drawn: NamedWarrior[] = [];
  for (let attempt = 0; drawn.length < count && attempt < maxAttempts; attempt++) {
    const { design, name, values } = families[attempt % families.length];
    const program = drawFromDesign(hill, design, random, values)?.program;
    const file = `drawn starter ${drawn.length + 1} (${name})`;
    if (program) drawn.push({ file, name, author: 'corebreeder', notes: [], program });
  }
  return drawn;
}
