import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { assemble, battle, getHill } from '../../src/index.ts';
import { isLegal } from '../../src/program/instruction-set.ts';
import { builtInDesigns } from '../../src/runs/inputs/designs.ts';
import { makeupOf } from '../../src/variation/designs/anatomy.ts';
import { createSourceDesign } from '../../src/variation/designs/source-design.ts';
import { makeChild } from '../../src/variation/operators.ts';

const CLEAR = 'gate dat #0, #30\nbomb dat #0, #20\ngo spl #0, #0\nmov bomb, >gate\njmp -1\nend go';

/** The instructions with relative references, which do not depend on their index. */
const toRelative = ({ instructions }) =>
  instructions.map(({ opcode, operands }, index) =>
    JSON.stringify([
      opcode,
      operands.map((each) => [each.mode, each.value ?? each.target - index + each.offset]),
    ]),
  );

test.each(['94nop', 'tiny', 'lp'])('a shell on %s keeps its payload, and runs it', async (name) => {
  const hill = getHill(name);
  const designs = builtInDesigns(hill);
  const { program } = assemble(hill, CLEAR);
  const idle = assemble(hill, 'jmp 0').program;
  const stages = new Set();
  let [childCount, winCount] = [0, 0];
  await fc.assert(
    fc.property(fc.nat(), fc.constantFrom([], ['restage']), (seed, later) => {
      const parentage = { parent: { program }, operators: ['embed', ...later] };
      const child = makeChild(parentage, { hill, designs }, new Random(seed));
      fc.pre(child !== undefined);
      expect(isLegal(hill.instructionSet, child.program)).toBe(true);
      expect(toRelative(child.program).join()).toContain(toRelative(program).join());
      for (const stage of makeupOf(child, hill, designs).stages) stages.add(stage);
      childCount++;
      winCount += battle(hill, [child.program, idle], { rounds: 1 })[0].wins;
    }),
    { numRuns: 40, seed: 1 },
  );
  expect(winCount).toBeGreaterThan(childCount / 2);
  expect([...stages]).toContain(name === 'tiny' ? 'small-quick-scan' : 'quick-scan');
});

test('embed needs a shell, and leaves a source with pins alone', () => {
  const hill = getHill('tiny');
  const { program } = assemble(hill, CLEAR);
  const embed = (parent, designs) =>
    makeChild({ parent, operators: ['embed'] }, { hill, designs }, new Random(1));
  const embedSource = (text) => {
    const { design, values } = createSourceDesign(hill, 'clear.red', text);
    return embed({ program, design: { name: design.name, values } }, [
      design,
      ...builtInDesigns(hill),
    ]);
  };
  expect(embed({ program }, [])).toBeUndefined();
  expect(embedSource(CLEAR).design.name).toBe('shell');
  expect(embedSource(CLEAR.replace('#30', '#30 ; @pin'))).toBeUndefined();
});
