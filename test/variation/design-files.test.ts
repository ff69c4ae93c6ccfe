import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { SourceError } from '../../src/program/diagnostics.ts';
import { textFile } from '../../src/program/text.ts';
import { instantiate } from '../../src/variation/designs/instance.ts';
import { parseDesign } from '../../src/variation/designs/parser.ts';
import { mangled } from '../support/fuzz.ts';
import { SAVED_FORMS } from '../support/saved-forms.ts';

const SAMPLE = `@hills nano tiny
; Zoë
@include boot
@either way
  add {{step: -9..-3}}, {{a | b}}
@or
  sub {{step}}
@end
@repeat 1..3
  dat {{any}}
@end
`;

const context = { memorySize: 80, include: () => textFile('boot.stage', 'jmp {{1..2}}') };
const parse = (bytes) => parseDesign({ name: 'my.design', bytes }, context);
const instantiated = (design) =>
  instantiate(design, { way: 0, step: -4 }, new Random('test')).source.trim();

test.each(SAVED_FORMS)('a design is read from %s', (_, save) => {
  const design = parse(save(SAMPLE));
  expect(design.hills).toEqual(['nano', 'tiny']);
  expect(instantiated(design)).toMatch(/^; Zoë\njmp [12]\n {2}add -4, [ab](\n {2}dat \d+){1,3}$/);
});

test('a mangled design can be instantiated, or is refused by name', async () => {
  const pieces = ['{{', '}}', '|', '..', ': ', '\n', '@end\n', '@or\n', '@repeat way\n', '{{way}}'];
  await fc.assert(
    fc.property(mangled(SAMPLE, pieces), (text) => {
      try {
        const { source } = instantiate(parse(Buffer.from(text)), {}, new Random('test'));
        expect(source).not.toMatch(/undefined|NaN/);
      } catch (error) {
        expect(error).toBeInstanceOf(SourceError);
        expect(error.message).toMatch(/^(my\.design|boot\.stage):/);
      }
    }),
    { numRuns: 2000 },
  );
});
