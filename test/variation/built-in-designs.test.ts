import { describe, expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { assemble, battle, getHill } from '../../src/index.ts';
import { builtInDesigns } from '../../src/runs/inputs/designs.ts';
import { familiesOf } from '../../src/variation/designs/design.ts';
import { drawFromDesign } from '../../src/variation/designs/instance.ts';

const DRAWS = 40;

describe.each(['94nop', '94', 'tiny', '88', 'lp', 'tinylp'])('on hill %s', (name) => {
  const hill = getHill(name);
  const families = builtInDesigns(hill).flatMap((design) =>
    familiesOf(design).map(({ name, values }) => {
      const random = new Random(name);
      const draw = () => drawFromDesign(hill, design, random, values);
      return { name, founders: Array.from({ length: DRAWS }, draw).filter(Boolean) };
    }),
  );
  const sitter = assemble(hill, 'jmp 0').program;

  test.each(families)(
    'most founders of $name outlast a warrior that sits still',
    ({ founders }) => {
      const standings = founders.map(
        ({ program }) => battle(hill, [program, sitter], { rounds: 1 })[0],
      );
      expect(founders.length).toBeGreaterThan(DRAWS / 8);
      expect(standings.filter(({ losses }) => losses === 0).length).toBeGreaterThan(
        founders.length / 2,
      );
    },
  );
});
