import { duelRules } from '../duel/operations.ts';
import type { Version } from '../version.ts';
import { dialect } from './dialect.ts';
import { ACTIONS } from './encoding.ts';
import { ERRORS, Smite } from './machine.ts';
import { readModule, writeModule } from './module.ts';

export const smite: Version = {
  dialect,
  sourceExtension: '.smt',
  moduleExtension: '.smite',
  readModule,
  writeModule,
  createMachine: (options) => new Smite(options),
  errors: ERRORS,
  duelRules: duelRules(
    'bytes',
    {
      ...{ pop: 'popCount', swap: 'swapNear', call: 'link', get_word_size: 'small' },
      ...{ load: 'load4', store: 'store4', loadb: 'load1', storeb: 'store1' },
      ...{ get_stack_depth: 'depth', set_stack_depth: 'setDepth' },
    },
    (byte) => ({ name: byte < 0x40 ? ACTIONS[byte] : 'number', n: 4 }),
  ),
  fatalByte: ACTIONS.indexOf('halt'),
};
