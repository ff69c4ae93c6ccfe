import * as fc from 'fast-check';

/** The text after a few cuts, with pieces of its language or any characters put in. */
export function mangled(text, pieces) {
  const edit = fc.record({
    at: fc.noBias(fc.nat(text.length)),
    cut: fc.nat(12),
    put: fc.oneof(fc.constantFrom('', ...pieces), fc.string({ unit: 'binary', maxLength: 3 })),
  });
  const apply = (result, { at, cut, put }) => result.slice(0, at) + put + result.slice(at + cut);
  return fc.array(edit, { maxLength: 4 }).map((edits) => edits.reduce(apply, text));
}
