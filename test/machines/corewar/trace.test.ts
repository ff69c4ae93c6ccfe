import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { getHill } from '../../../src/machines/registry.ts';
import { battle, champion, corFile, FORK_BOMB } from './support.ts';

const hill = getHill('42');

/** The SHA-256 of what 42's VM printed for generated champions, which use every operation. */
const recorded = readFileSync(new URL('../../fixtures/corewar/traces-42.jsonl', import.meta.url))
  .toString()
  .trim()
  .split('\n')
  .map(JSON.parse);

test.each(recorded)(
  "prints the bytes that 42's VM does, case %#",
  ({ players, flags, ...wanted }) => {
    const entrants = players.map((hex) => {
      const source = corFile(Buffer.from(hex, 'hex'));
      return { file: source.name, source, warrior: hill.files.read(source), flags: {} };
    });
    const pieces = [];
    const print = (text) => pieces.push(text);
    hill.referee.play(hill, entrants, flags, print, { printBytes: print });
    const output = Buffer.from(pieces.join(''), 'latin1');
    const sha256 = createHash('sha256').update(output).digest('hex');
    expect({ bytes: output.length, sha256 }).toEqual(wanted);
  },
);

test('traces operations, lives, moves and deaths', () => {
  const warrior = champion('42', 'sti r1, %7, %1 / live %0 / zjmp %9', 't');
  expect(battle(hill, [warrior], { verbosity: 29 }).output.split('\n').slice(2, -2)).toEqual([
    'P    1 | sti r1 7 1',
    '       | -> store to 7 + 1 = 8 (with pc and mod 8)',
    'ADV 7 (0x0000 -> 0x0007) 0b 68 01 00 07 00 01 ',
    'P    1 | live -1',
    'Player 1 (t) is said to be alive',
    'ADV 5 (0x0007 -> 0x000c) 01 ff ff ff ff ',
    'P    1 | zjmp 9 FAILED',
    'ADV 3 (0x000c -> 0x000f) 09 00 09 ',
    "Process 1 hasn't lived for 3037 cycles (CTD 1536)",
  ]);
});

test('a trace changes no result', async () => {
  const code = fc.uint8Array({ minLength: 1, maxLength: 60, max: 0x70 });
  const hillName = fc.constantFrom('42', '42-2018', '42-sheet');
  await fc.assert(
    fc.property(hillName, fc.array(code, { minLength: 1, maxLength: 4 }), (name, codes) => {
      const warriors = codes.map((bytes) => getHill(name).files.read(corFile(bytes)));
      const play = (verbosity) => ({
        ...battle(getHill(name), warriors, { verbosity, dump: 3500 }),
        output: '',
      });
      expect(play(31)).toEqual(play(0));
    }),
    { numRuns: 20 },
  );
});

test('a trace keeps to the limit on processes', () => {
  const small = getHill('42', { maxProcesses: 10 });
  expect(() => battle(small, [champion('42', FORK_BOMB)], { verbosity: 8 })).toThrow(
    '10 processes',
  );
});
