import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { getHill, hills } from '../../src/machines/registry.ts';
import { textFile } from '../../src/program/text.ts';
import { outcomeOf } from '../support/outcome.ts';
import { randomProgram, starters } from '../support/programs.ts';
import { sourceFile } from '../support/redcode-source.ts';
import { SAVED_FORMS } from '../support/saved-forms.ts';
import { sourceFile as championFile } from './corewar/support.ts';

const matching = (...texts) => texts.map((text) => expect.stringContaining(text));

describe('Redcode', () => {
  const outcome = (source, hill = '94') => outcomeOf(getHill(hill), sourceFile(source));

  test.each([
    [
      'dat 1 | end | dat 2',
      '2: END ends the file, so 1 instruction below it is dropped, on line 3',
    ],
    ['dat 1 | ;redcode | dat 2', '2: the warrior starts at this ;redcode, so 1 instruction above'],
    ['dat 1 | stray', '2: "stray" is read as a label, but no instruction follows it'],
    ['for 1 | dat 1 | rof dat 2', '3: the text after ROF is left out'],
    ['org | dat 1', '1: this ORG has no operand, so it is read as 0'],
    ['pin 1 | pin 2 | dat 1', '2: this PIN replaces the one above'],
    ['org 1 | org 0 | dat 1 | dat 2', '2: this start replaces that of the ORG on line 1'],
    ['org 1 | dat 1 | dat 2 | end 0', '4: this start gives way to that of the ORG on line 1'],
    [
      'i for 1 | dat 1 | rof | dat i',
      '4: "i" is the counter of the FOR on line 1, and ends with it',
    ],
    ['xch top | dat top', '1: XCH is no opcode of this hill, so it is read as a label'],
    ['dat 1+2*3==7', '1: pMARS may refuse or misread this comparison'],
    ['dat late | late equ CURLINE', '2: pMARS would refuse CURLINE in an EQU'],
    ['l1 l2 l3 l4 l5 l6 l7 l8 dat 1', '1: pMARS would refuse more than 7 labels in a row'],
    ['for 65536 | rof | dat 1', '1: pMARS would misread a count over 65535'],
    ['dat 4294967296*65536', '1: pMARS would stall on a value as large as 281474976710656'],
    [`dat 1 | ;${'é'.repeat(128)}`, '2: pMARS would hang on a line over 255 bytes'],
    ['dat 1 \\', '1: pMARS would hang on a last line that ends in \\'],
    ['dat 1 | \u2028 | dat 2', '2: pMARS would refuse the character U+2028'],
    [';assert\u00a01 | dat 1', '1: pMARS would refuse the character U+00A0'],
  ])('%j earns a warning', (source, warning) => {
    expect(outcome(source)).toEqual({ code: expect.any(String), warnings: matching(warning) });
  });

  test.each([
    'dat 1 | end | Add this to the hill, please.',
    'Here is my warrior. | ;redcode | dat 1',
    'for 0 | a dash \u2013 in prose | rof | dat 1 ; and\u00a0in a comment',
    'dat b=2 | dat b',
    'throw equ mov.i | throw 0, 1',
    'go equ mov.i ; alias | go 0, 1',
    'dat (1+2*3)==7',
    'org top | dat 1 | top dat 2 | end top',
  ])('%j earns none', (source) => {
    expect(outcome(source)).toEqual({ code: expect.any(String), warnings: [] });
  });

  test("only pMARS's hills warn of what pMARS refuses", () => {
    expect(outcome('mov 0 1', '88').warnings).toEqual(matching('pMARS would refuse two operands'));
    expect(outcome('mov 0\u00a01', '88x')).toEqual({ code: expect.any(String), warnings: [] });
  });

  test.each([
    ['jmp end', 'END'],
    ['mov end - 1, add', 'END'],
    ['add mov #1, 2', 'ADD'],
    ['add: dat 1', 'ADD'],
    ['sub equ 4', 'SUB'],
  ])('%j names the keyword that was meant as a label', (source, keyword) => {
    expect(outcome(source).errors[0]).toBe(`1: ${keyword} cannot be a label`);
  });

  test('any number of warnings leaves a source accepted', () => {
    const { code, warnings } = outcome(`${';assert zz | '.repeat(3000)}dat 1`);
    expect(code).toBe('DAT.F #0, $1');
    expect(warnings).toHaveLength(100);
  });
});

describe('a champion', () => {
  test.each([
    ['fork %65537', '3: a number does not fit in 2 bytes, and becomes 1'],
    ['live %-99999999999999999999', '3: a number does not fit in 4 bytes, and becomes 0'],
    ['live %- 1', "3: 42's assembler would refuse a space beside a sign"],
    ['live\f%1', "3: 42's assembler would refuse the character U+000C"],
    ['live %1 / -- / live %2', "4: 42's assembler would refuse a mail's signature"],
    ['live %1 / '.repeat(137), '139: the code is too large to fight'],
  ])('case %# earns a warning', (code, warning) => {
    expect(outcomeOf(getHill('42'), championFile(code)).warnings).toEqual(matching(warning));
  });
});

describe.each([
  ['94', 'a.red', ';name Zoë\nstart mov 0, -1\n jmp start\n', ['CRLF', 'no final newline']],
  ['42', 'a.s', '.name "Zoë"\n.comment ""\nl: live %-1\nzjmp %:l\n', []],
])('on hill %s', (name, file, text, harmless) => {
  const hill = getHill(name);
  test.each(SAVED_FORMS)(
    '%s gives the same code, and a warning if the reference minds',
    (form, save) => {
      const { code, warnings } = outcomeOf(hill, { name: file, bytes: save(text) });
      expect(code).toBe(outcomeOf(hill, textFile(file, text)).code);
      expect(warnings.length === 0).toBe(harmless.includes(form));
      for (const warning of warnings) expect(warning).toMatch(/^\d+: /);
    },
  );
});

describe.each(hills.map(({ name }) => name))('on hill %s', (name) => {
  const hill = getHill(name);
  const { files } = hill;

  test('no export earns a warning, whatever its texts hold', async () => {
    const pieces = [
      ...'\n\r"\\;#\x1a\0\u00a0\u2028\ufeff\ufffdé',
      '--',
      ';redcode',
      'END',
      'x'.repeat(300),
    ];
    const text = fc
      .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary' })))
      .map((parts) => parts.join(''));
    const program = fc.oneof(
      fc.constantFrom(...starters(hill).map((starter) => starter.program)),
      fc.nat().map((seed) => randomProgram(hill, seed)),
    );
    const warrior = fc.record({
      name: text,
      author: text,
      notes: fc.array(text, { maxLength: 3 }),
      program,
    });
    await fc.assert(
      fc.property(warrior, fc.constantFrom(...files.extensions), (each, extension) => {
        const file = { name: `export${extension}`, bytes: files.write(each, extension) };
        expect(outcomeOf(hill, file)).toEqual({ code: expect.any(String), warnings: [] });
      }),
      { numRuns: 40, endOnFailure: true },
    );
  });
});

test.each(['td8', 'lame', 'dcorewars'])('hill %s warns of the text that it leaves out', (name) => {
  const hill = getHill(name);
  const { sourceExtension } = hill.files;
  const text = new TextDecoder().decode(hill.files.write(starters(hill)[0], sourceExtension));
  const line = text.split('\n').length;
  for (const [tail, warning] of [
    ['--\nmore\n', `${line}: "--" starts a mail's signature`],
    ['\x1amore\n', `${line}: a Ctrl-Z ends the file here`],
  ]) {
    const { warnings } = outcomeOf(hill, textFile(`a${sourceExtension}`, text + tail));
    expect(warnings).toContainEqual(expect.stringContaining(warning));
  }
});
