import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { hills } from '../../src/machines/registry.ts';
import { packProgram, unpackProgram } from '../../src/program/codec.ts';
import { randomProgram } from '../support/programs.ts';

test('a packed program unpacks to itself', async () => {
  const attributes = fc.constantFrom({}, { attributes: { pin: 7 } });
  await fc.assert(
    fc.property(fc.nat(hills.length - 1), fc.nat(), attributes, (hill, seed, extra) => {
      const program = { ...randomProgram(hills[hill], seed), ...extra };
      expect(unpackProgram(packProgram(program))).toEqual(program);
    }),
  );
});
