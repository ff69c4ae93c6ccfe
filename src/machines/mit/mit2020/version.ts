import { joinModule, startsWithHashBang, withoutHashBang } from '../core/object-module.ts';
import { duelRules } from '../duel/operations.ts';
import type { Version } from '../version.ts';
import { dialect } from './dialect.ts';
import { decodeInstruction } from './encoding.ts';
import { ERRORS, Mit2020 } from './machine.ts';

export const mit2020: Version = {
  dialect,
  sourceExtension: '.m20',
  moduleExtension: '.mit20',
  readModule: withoutHashBang,
  // An image has no header. Code that happens to start with "#!" gets such a line to lose.
  writeModule: (code) => (startsWithHashBang(code) ? joinModule('#!\n', [], code) : code),
  createMachine: (options) => new Mit2020(options),
  errors: ERRORS,
  duelRules: duelRules(
    'signedWords',
    {
      ...{ neg: 'negate', load: 'load4', store: 'store4' },
      ...{ push: 'word', pushrel: 'wordRelative', pushi: 'small', pushreli: 'smallRelative' },
    },
    (byte) => decodeInstruction(BigInt(byte)),
  ),
  // The first of the invalid bytes, which end in 111.
  fatalByte: 0b111,
};
