import type { Dialect } from '../language/dialect.ts';
import { ACTIONS, decodeInstruction, describeDecoded } from './encoding.ts';
import { layOut, readBack } from './layout.ts';

export const dialect: Dialect = {
  bare: ACTIONS,
  operands: { push: 'word' },
  withoutArguments: ['get_word_size', 'get_stack_depth', 'nop'],
  push: (value) => ({ name: 'push', value }),
  stores: { poke: [{ name: 'store' }], pokeb: [{ name: 'storeb' }] },
  idle: 'nop',
  priors: (anywhere) => [
    ['push', 7, anywhere],
    ['branch', 12, anywhere],
    ['branchz', 1, anywhere],
    ['storeb', 0.7, anywhere],
    ['loadb', 0.3, anywhere],
    ['storeb', 0.7],
    ['loadb', 0.3],
  ],
  encode: layOut,
  decode: readBack,
  describe(ring, address, word) {
    const decoded = decodeInstruction((offset) => ring[(address + offset) % ring.length], word);
    return { text: describeDecoded(decoded), size: decoded.size };
  },
};
