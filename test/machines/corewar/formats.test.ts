import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { getHill } from '../../../src/machines/registry.ts';
import { SourceError } from '../../../src/program/diagnostics.ts';
import { isLegal } from '../../../src/program/instruction-set.ts';
import { textFile } from '../../../src/program/text.ts';
import { champion, corFile, HILL_NAMES, LIVER, sourceFile } from './support.ts';

const { files, instructionSet } = getHill('42');
const hexOf = (code) => files.image(champion('42', code).program).hex;
const HEADER = '.name "a"\n.comment "b"\n';

function warnings(hillName, file) {
  const found = [];
  getHill(hillName).files.read(file, { warn: (warning) => found.push(warning) });
  return found;
}

describe('the assembler', () => {
  test.each([
    ['back: sti r3, %:on, %1 / on: zjmp %:back', '0b68030007000109fff9'],
    ['xor 5, %-2, r16', '08e40005fffffffe10'],
    ['fork %65537 / live %4294967298', '0c00010100000002'],
    ['.extend / a: ld %:b - :a + 0x10, r2 / b: .code ff 0', '02900000001702ff00'],
    ['and 1 -2 r3', '06f40001fffe03'],
    ['aff r0 / end:', '104000'],
    ['zjmp %:end / end:', '090003'],
    ['a: aff r1 / a: zjmp %:a', '10400109fffd'],
    ['zjmp\u00a0%\u22125', '09fffb'],
  ])('makes bytes of %s', (code, hex) => expect(hexOf(code)).toBe(hex));

  test.each([
    [`${HEADER}aff r17\n`, 'epitech'],
    [`${HEADER}aff r1 ; why\n`, 'epitech'],
    [`${HEADER}live%1\n`, 'epitech'],
    [`${HEADER}a:\na: aff r1\n`, 'epitech'],
    ['.comment "b"\n.name "a"\naff r1\n', 'epitech'],
    ['.name "a"\n.comment "b\nc"\naff r1\n', 'epitech'],
    ['.name "a"\naff r1\n', '42'],
    [HEADER, '42'],
    [`${HEADER}aff r1`, '42'],
    [`${HEADER}live %+1\n`, '42'],
    [`${HEADER}a:b: aff r1\n`, '42'],
    [`${HEADER}st r1 r2\n`, '42'],
    [`${HEADER}aff r1,\n`, '42'],
    [`${HEADER}live %0x1\n`, '42 epitech'],
    [`${HEADER}live %1+1\n`, '42 epitech'],
    [`${HEADER}LIVE %1\n`, '42 epitech'],
    [`${HEADER}.extend\naff r1\n`, '42 epitech'],
  ])('reads %j, with a warning for %s', (text, schools) => {
    const warned = ['42', 'epitech'].filter((name) => warnings(name, textFile('a.s', text)).length);
    expect(warned.join(' ')).toBe(schools);
  });

  test.each([
    ['lvie %1', 'test.s:3: unknown instruction "lvie". Did you mean "live"?'],
    ['loop: zjmp %:lop', 'test.s:3: there is no label "lop". Did you mean "loop"?'],
    ['aff r1 / st r1', 'test.s:4: st takes 2 operands, not 1'],
    ['st r1, %2', 'test.s:3: operand 2 of st cannot be direct'],
    ['aff r100', 'test.s:3: expected a register, a number or a :label at "r100"'],
    ['.name "again"', 'test.s:3: there is already a .name'],
    ['.name "open', 'test.s:3: this quote never closes'],
    [`.name "${'é'.repeat(65)}"`, 'the name has 130 bytes, over the limit of 128'],
    ['live %0 / '.repeat(7000), 'the code is over the limit of 32768 bytes'],
    [`live %1${'+1'.repeat(200_000)}`, 'over the limit of 64 terms'],
    ['\n'.repeat(300_000), 'over the limit of 200000 lines'],
  ])('names what is wrong, case %#', (code, message) => {
    expect(() => champion('42', code)).toThrow(message);
  });

  test('reads very long lines', () => {
    const [spaces, labels] = [' '.repeat(1e6), 'a:'.repeat(2e5)];
    expect(hexOf(`${labels}st r1${spaces}${'0'.repeat(1e6)}7 # ${spaces}`)).toBe('0370010007');
  });

  test('gives any text a program or a SourceError', async () => {
    const words = 'st ld live zjmp sti r1 r99 % : a a: , - + 7 0x " # ; .name .code .extend';
    const piece = fc.oneof(
      fc.constantFrom(...words.split(' '), ' ', '\n'),
      fc.string({ maxLength: 2 }),
    );
    await fc.assert(
      fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
        let hex: unknown;
        try {
          hex = hexOf(pieces.join(''));
        } catch (error) {
          return error instanceof SourceError;
        }
        return /^([\da-f]{2})*$/.test(hex);
      }),
      { numRuns: 2000 },
    );
  });
});

describe('a .cor file', () => {
  const { bytes } = corFile([1, 0, 0, 0, 1]);

  test.each([
    [bytes.subarray(0, 100), 'the file is truncated: it has 100 bytes of a 2192-byte header'],
    [bytes.subarray(1), 'wrong magic number'],
    [bytes.subarray(0, 2195), 'the header gives a code size of 5 bytes, but the file has 3'],
    [
      Buffer.concat([bytes, bytes]),
      'the header gives a code size of 5 bytes, but the file has 2202',
    ],
  ])('that is damaged is refused, case %#', (damaged, message) => {
    expect(() => files.read({ name: 'A.COR', bytes: damaged })).toThrow(`A.COR: ${message}`);
  });

  test('that is too large to fight gets a warning', () => {
    const [{ message }] = warnings('42', corFile(new Uint8Array(683)));
    expect(message).toContain('683 bytes, over the limit of 682');
  });

  test.each(HILL_NAMES)('of any bytes is legal on %s, and comes back the same', async (name) => {
    const hill = getHill(name);
    const byte = fc.oneof(fc.nat(17), fc.constantFrom(0x54, 0x68, 0x70, 0x90, 0xb4), fc.nat(255));
    await fc.assert(
      fc.property(fc.array(byte, { minLength: 1, maxLength: 120, size: 'max' }), (code) => {
        const file = corFile(code);
        const warrior = hill.files.read(file);
        const again = hill.files.read({ name: 'a.s', bytes: hill.files.write(warrior, '.s') });
        expect(isLegal(hill.instructionSet, warrior.program)).toBe(true);
        expect(Buffer.from(hill.files.write(again, '.cor')).equals(file.bytes)).toBe(true);
      }),
    );
  });

  test('has its references recovered, so that they outlive an insertion', () => {
    const { program } = files.read({
      name: 'a.cor',
      bytes: files.write(champion('42', LIVER), '.cor'),
    });
    expect(program.instructions[0].operands[1]).toMatchObject({ target: 2, offset: 1 });
    expect(program.instructions[3].operands[0]).toMatchObject({ target: 2, offset: 0 });
    const [shorter] = champion('42', 'aff r1').program.instructions;
    const edited = { ...program, instructions: program.instructions.with(1, shorter) };
    expect(files.list(edited)).toEqual(['st r1, 9', 'aff r1', 'live %0', 'zjmp %-5']);
  });
});

test('an exported source suits both schools, whatever its name and notes', async () => {
  const { program } = files.read(sourceFile(`${LIVER} / ld %:alive + 3, r2`));
  const nasty = fc.constantFrom(
    '"',
    '\n',
    '\r',
    '\0',
    '\x1a',
    '\n--\n',
    '"\nlive %1\n.name "',
    '😀'.repeat(700),
  );
  const text = fc
    .array(fc.oneof(nasty, fc.string({ unit: 'binary' })))
    .map((parts) => parts.join(''));
  await fc.assert(
    fc.property(text, text, fc.array(text, { maxLength: 3 }), (name, author, notes) => {
      for (const extension of files.extensions) {
        const bytes = files.write({ name, author, notes, program }, extension);
        const file = { name: `a${extension}`, bytes };
        expect([...warnings('42', file), ...warnings('epitech', file)]).toEqual([]);
        expect(files.image(files.read(file).program)).toEqual(files.image(program));
      }
    }),
  );
});

test('a blank takes the same room as its instruction', () => {
  const code = '.code 07 / aff r1 / st r1, r2 / live %0 / ld 1, r1 / ldi %1, r1, r1 / ld %0, r1';
  const { program } = champion('42', `${code} / or %0, r1, r1 / or %0, 1, r1 / or %0, %0, r1`);
  for (const instruction of program.instructions) {
    const [before, after] = [instruction, instructionSet.blank(instruction)].map((each) => ({
      instructions: [each],
      start: 0,
    }));
    expect(files.image(after).hex).toHaveLength(files.image(before).hex.length);
    expect(isLegal(instructionSet, after)).toBe(true);
  }
});
