import { duelRules } from '../duel/operations.ts';
import type { Version } from '../version.ts';
import { dialectFor } from './dialect.ts';
import { INSTRUCTIONS } from './encoding.ts';
import { ERRORS, Mit2019 } from './machine.ts';
import { readModule, writeModule } from './module.ts';

export function mit2019(wordBytes: number, popTakesCount: boolean): Version {
  return {
    dialect: dialectFor(wordBytes),
    sourceExtension: '.m19',
    moduleExtension: '.mit19',
    readModule,
    writeModule,
    createMachine: (options) => new Mit2019({ ...options, popTakesCount }),
    errors: ERRORS,
    duelRules: duelRules(
      'unsignedWords',
      {
        ...{ pop: popTakesCount ? 'popCount' : 'pop', call: 'link', sign_extend: 'signExtend' },
        ...{ load: 'loadSized', store: 'storeSized' },
        ...{ lit: 'word', lit_pc_rel: 'wordRelative', lit_0: 'small', lit_1: 'small' },
      },
      (byte) => ({ name: INSTRUCTIONS[byte], n: byte & 1 }),
    ),
    fatalByte: INSTRUCTIONS.indexOf(undefined),
  };
}
