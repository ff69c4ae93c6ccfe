import * as fc from 'fast-check';

/** Any legal program of a table whose modes all hold addresses, with its numbers mostly small. */
export function tablePrograms(set, longest = 8) {
  const operand = (modes, length) =>
    fc.constantFrom(...modes).chain(({ name, min, max }) => {
      const number = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min, max }));
      const mode = fc.constant(name);
      return fc.oneof(
        fc.record({ kind: fc.constant('number'), mode, value: number }),
        fc.record({
          kind: fc.constant('reference'),
          mode,
          target: fc.nat(length - 1),
          offset: number,
        }),
      );
    });
  const instruction = (length) =>
    fc
      .constantFrom(...set.forms)
      .chain(({ opcode, modifier, slots }) =>
        fc
          .tuple(...slots.map((modes) => operand(modes, length)))
          .map((operands) => ({ opcode, modifier, operands })),
      );
  return fc.integer({ min: 1, max: Math.min(longest, set.maxInstructions) }).chain((length) =>
    fc.record({
      instructions: fc.array(instruction(length), { minLength: length, maxLength: length }),
      start: fc.nat(length - 1),
    }),
  );
}
