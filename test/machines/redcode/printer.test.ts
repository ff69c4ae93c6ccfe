import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { getHill } from '../../../src/machines/registry.ts';
import { textFile } from '../../../src/program/text.ts';
import { printed, read } from '../../support/redcode-source.ts';
import { tablePrograms } from '../../support/table-programs.ts';

const SOURCE =
  ';name Test | ;author Me | ;strategy Falls. | p dat #0, #p+9 | go mov p, @p | djn go, <p+700 | end go';

it("writes a tournament's file", () => {
  expect(printed(read(`pin 7 | ${SOURCE}`))).toBe(`;redcode-94
;name Test
;author Me
;strategy Falls.
;assert CORESIZE == 8000

        PIN    7
        ORG    start
dat1    DAT.F  #0, #9
start   MOV.I  $dat1, @dat1
        DJN.B  $start, <dat1+700
        END
`);
});

it("writes pure '88", () => {
  expect(printed(read(SOURCE, '88'), '88')).toBe(`;redcode
;name Test
;author Me
;strategy Falls.
;assert CORESIZE == 8000

dat1    DAT #0, #9
start   MOV dat1, @dat1
        DJN start, <dat1+700
        END start
`);
});

it.each(['94', 'nano', '94nop', '88', 'icws', '88x', '86', '84'])(
  'on hill %s every legal program reads back',
  async (name) => {
    const { files, instructionSet } = getHill(name);
    await fc.assert(
      fc.property(tablePrograms(instructionSet), (program) => {
        for (const extension of files.extensions) {
          const bytes = files.write({ name: 'a', author: 'b', notes: [], program }, extension);
          const back = files.read({ name: `test${extension}`, bytes });
          expect(files.image(back.program)).toEqual(files.image(program));
        }
      }),
    );
  },
);

it('keeps any text inside comment lines of at most 76 columns', async () => {
  const { program } = read(SOURCE);
  const pieces = [
    '\n',
    '\r',
    '\x1a',
    '\0',
    '\\',
    ' ',
    ';redcode',
    ';assert 0',
    'dat 1',
    'é'.repeat(150),
    'x'.repeat(229),
    '😀'.repeat(70),
  ];
  const text = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''));
  await fc.assert(
    fc.property(text, text, fc.array(text), (name, author, notes) => {
      const file = printed({ name, author, notes, program });
      expect(getHill('94').files.read(textFile('test.red', file)).program).toEqual(program);
      for (const line of file.slice(0, file.indexOf('\n\n')).split('\n').slice(1, -1)) {
        expect(line).toMatch(/^;(name|author|strategy|\.{3})(.*[^\\])?$/);
        expect([...line].length).toBeLessThanOrEqual(76);
        expect(Buffer.byteLength(line)).toBeLessThan(250);
      }
    }),
  );
});

it('reads a wrapped name, author or note back whole', async () => {
  const { program } = read(SOURCE);
  const word = fc.string({
    unit: fc.constantFrom(...'ab"é😀'),
    minLength: 1,
    maxLength: 90,
    size: 'max',
  });
  const text = fc.array(word, { minLength: 1 }).map((words) => words.join(' '));
  await fc.assert(
    fc.property(text, text, fc.array(text), (name, author, notes) => {
      const warrior = { name, author, notes, program };
      expect(getHill('94').files.read(textFile('test.red', printed(warrior)))).toEqual(warrior);
    }),
  );
});
