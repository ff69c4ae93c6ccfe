import { expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { annotate } from '../../src/lineage/annotated-export.ts';
import { hills } from '../../src/machines/registry.ts';
import { drawProgram } from '../../src/variation/draw.ts';
import { HOSTILE_NAME } from '../support/stored-runs.ts';

test.each(hills)("on $name, other people's text in a header leaves the code alone", (hill) => {
  const { files, instructionSet: set } = hill;
  const program = drawProgram({ set, random: new Random(1) });
  const info = { id: 1, hill: hill.name, seed: 1, plan: { author: HOSTILE_NAME } };
  const designs = [HOSTILE_NAME, 'long'.repeat(1000), 'ends in \\'];
  const credits = [{ name: HOSTILE_NAME, author: HOSTILE_NAME, file: 'x\ny.red' }];
  const warrior = annotate(info, {
    ...{ id: 2, generation: 0, score: 1, margin: 1, parents: [1] },
    ...{ designs, credits, program, idiomSources: [] },
  });

  for (const extension of [files.sourceExtension, files.extension]) {
    const copy = files.read({ name: `copy${extension}`, bytes: files.write(warrior, extension) });
    expect(files.image(copy.program)).toEqual(files.image(program));
  }
  const source = new TextDecoder().decode(files.write(warrior, files.sourceExtension));
  expect(source).toContain('Descends from the designs <img');
  expect(source).not.toMatch(/[^\P{Cc}\n\t]/u);
});
