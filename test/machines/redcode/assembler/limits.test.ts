import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { getHill } from '../../../../src/machines/registry.ts';
import { SourceError } from '../../../../src/program/diagnostics.ts';
import { isLegal } from '../../../../src/program/instruction-set.ts';
import { textFile } from '../../../../src/program/text.ts';

// A worker cannot load TypeScript, so it takes the built assembler.
const BUILT_HILLS = new URL('../../../../dist/machines/redcode/hills.js', import.meta.url).href;
const ASSEMBLE = `
  const { parentPort, workerData } = require('node:worker_threads');
  import(${JSON.stringify(BUILT_HILLS)}).then(({ redcodeHills }) => {
    try {
      redcodeHills[0].files.read(workerData);
      parentPort.postMessage('accepted');
    } catch (error) {
      parentPort.postMessage(error.name + ' ' + error.diagnostics?.map((each) => each.message));
    }
  });`;

async function outcomeUnderMemoryCap(source) {
  const worker = new Worker(ASSEMBLE, {
    eval: true,
    workerData: textFile('test.red', source),
    resourceLimits: { maxOldGenerationSizeMb: 200 },
  });
  const [outcome] = await once(worker, 'message');
  return outcome;
}

const ladder = (rungs, rung) => Array.from({ length: rungs }, (_, at) => rung(at)).join('\n');

it.each([
  ['an EQU that names itself', 'aa equ aa+aa\ndat aa', 'the EQU "aa" refers to itself'],
  ['EQUs that name each other', 'aa equ bb\nbb equ aa\naa', 'refers to itself'],
  [
    'doubling EQUs',
    `${ladder(60, (n) => `e${n} equ e${n + 1}+e${n + 1}`)}\ndat e0`,
    'limit of 1000000 tokens',
  ],
  [
    'doubling lines',
    `${ladder(60, (n) => `e${n} equ e${n + 1}\nequ e${n + 1}`)}\ne60 equ dat 0\ne0`,
    'limit of 1000000 tokens',
  ],
  ['a long chain of EQUs', `${ladder(5000, (n) => `e${n} equ e${n + 1}`)}\ndat e0`, 'limit of 200'],
  [
    'huge nested FORs',
    'for 9999\nfor 9999\nfor 9999\ndat 0\nrof\nrof\nrof',
    'limit of 1000000 tokens',
  ],
  ['a huge empty FOR', 'for 999999999999\nrof', 'limit of 1000000 tokens'],
  ['a huge FOR of faults', 'for 999999\n?\nrof', 'limit of 2000 errors'],
  [
    'a huge FOR of a long number',
    `for 999999\nfor ${'0'.repeat(99_999)}\nrof\nrof`,
    'limit of 255',
  ],
  ['deep FORs', 'for 1\n'.repeat(20_000), 'limit of 200'],
  ['200,000 brackets', `dat ${'('.repeat(100_000)}1${')'.repeat(100_000)}`, 'limit of 200'],
  ['200,000 signs', `dat ${'-'.repeat(200_000)}1`, 'limit of 200'],
  ['a million lines', 'a\n'.repeat(1_000_000), 'limit of 250000 characters'],
  ['a huge file', ';'.repeat(5_000_000), 'limit of 4194304 bytes'],
])('refuses %s', async (_, source, cause) => {
  const outcome = await outcomeUnderMemoryCap(source);
  expect(outcome).toMatch(/^SourceError/);
  expect(outcome).toContain(cause);
});

const WORDS =
  'mov dat spl jmp xch equ for rof end org pin space aa bb i x&i CURLINE .i 0 1 7 # < @ * - ( ) , : = ! \\ ;assert'.split(
    ' ',
  );
const soup = fc
  .array(fc.array(fc.constantFrom(...WORDS), { maxLength: 5 }), { maxLength: 5 })
  .map((lines) => textFile('', lines.map((words) => words.join(' ')).join('\n')).bytes);

it.each(['94', '88', '88x', '86', '84'])(
  'on hill %s any input gives legal code or a SourceError',
  async (name) => {
    const { files, instructionSet } = getHill(name);
    await fc.assert(
      fc.property(fc.oneof(soup, soup, fc.uint8Array()), (bytes) => {
        let program = { instructions: [] };
        try {
          ({ program } = files.read({ name: 'test.red', bytes }));
        } catch (error) {
          return error instanceof SourceError;
        }
        return isLegal(instructionSet, { ...program, start: 0 });
      }),
      { numRuns: 2000 },
    );
  },
);
