import { expect, test } from 'vitest';
import { Field } from '../../src/battle/field.ts';
import { assemble, getHill } from '../../src/index.ts';

test("in a crowd, a league does not change the matches with the user's own opponents", () => {
  const hill = getHill('94m', { coreSize: 400, maxCycles: 1500, maxLength: 10 });
  const [imp, dead, loop] = ['mov 0, 1', 'dat 0', 'jmp 0'].map(
    (text) => assemble(hill, text).program,
  );
  const firstMatch = (...rest) => {
    const field = new Field(hill, hill.createSimulator(), ...rest);
    return field.playMatch(field.load(imp), 0, 8, 1);
  };
  expect(firstMatch([dead, loop], 1)).toEqual(firstMatch([dead]));
  expect(firstMatch([dead, loop])).not.toEqual(firstMatch([dead]));
});
