import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { getHill } from '../../../src/machines/registry.ts';
import { SourceError } from '../../../src/program/diagnostics.ts';
import { errorsOf, listing, printed, read, sourceFile } from '../../support/redcode-source.ts';

describe('the object format of 1984', () => {
  const { files } = getHill('84');
  const readObject = (numbers) => files.read(sourceFile(numbers, 'test.O84')).program;
  const numbers = '0 0\n2 0 5 1 -1\n1 0 0 2 -2\n4 1 -2\n';

  it("gives the specification's numbers for its bomber", () => {
    const bomber = read('aim dat #0 | go add #5, aim | mov #0, @aim | jmp go', '84');
    expect(printed(bomber, '84', '.o84')).toBe(numbers);
  });

  it('loads them modulo 8000, whatever the lines', () => {
    const image = {
      start: 1,
      code: ['DAT #0, #0', 'ADD #5, $7999', 'MOV #0, @7998', 'JMP $7998, #0'],
    };
    expect(files.image(readObject(numbers))).toEqual(image);
    expect(files.image(readObject(numbers.replaceAll('\n', ' ')))).toEqual(image);
  });

  it('numbers the other opcodes', () => {
    const warrior = read('sub <1, 2 | jmz 1, #2 | jmg 1, #2 | djn 1, 2 | cmp #1, #2', '84');
    expect(printed(warrior, '84', '.o84')).toBe(
      '3 3 1 1 2\n5 1 1 0 2\n6 1 1 0 2\n7 1 1 1 2\n8 0 1 0 2\n',
    );
  });

  it.each([
    ['0 0 | 9 1', 'test.O84:2:1: 9 is not an opcode'],
    ['4 4 0', '1:3: 4 is not a mode'],
    ['0 0 1 1 0', '1:5: the file ends inside this MOV'],
    ['0 x', '1:3: expected a whole number'],
    ['', 'there are no instructions'],
    ['0 0 '.repeat(101), 'the hill allows 100 instructions'],
  ])('refuses a bad file (%#)', (text, cause) => expect(() => readObject(text)).toThrow(cause));

  it('reads or refuses any numbers', async () => {
    await fc.assert(
      fc.property(fc.array(fc.integer({ min: -1, max: 9 })), (values) => {
        try {
          return files.image(readObject(values.join(' '))).code.length > 0;
        } catch (error) {
          return error instanceof SourceError;
        }
      }),
      { numRuns: 1000 },
    );
  });
});

it.each([
  ['84', 'dat 5 | top mov #1 @top | jmp top-1', 'DAT #5 | MOV #1, @0 | JMP -2'],
  ['86', 'Top mov $TOP, top+1 | end', 'MOV 0, 1'],
  ['86', 'jmp *-1 | mov #*, *+2 | space 2, 3 | spl *', 'JMP -1 | MOV #0, 2 | SPL 0'],
  ['86', 'longlabel1 jmp 0 | jmp LONGLABEl2', 'JMP 0 | JMP -1'],
  ['88x', 'x dat #0, #x | dat #0, #x | dat #0, #x', 'DAT #0, #0 | DAT #0, #-1 | DAT #0, #-2'],
  ['88x', 'x! equ 0 | dat #0, #x! | dat #0, #x!', 'DAT #0, #0 | DAT #0, #0'],
  ['88x', 'dat -1/2 | mov (1 + 2) * 3 -4 | jmp -1 <5', 'DAT #0, 0 | MOV 9, -4 | JMP -1, <5'],
  ['88x', '  abc dat ABC | ABC dat abc', 'DAT #0, 1 | DAT #0, -1'],
])('hill %s reads %s', (hill, source, expected) => expect(listing(source, hill)).toBe(expected));

it.each([
  ['84', 'mov 0, #1', 'the B operand of MOV takes $ @ <, not #'],
  ['84', 'jmp #1', 'the operand of JMP takes $ @ <, not #'],
  ['84', 'djn 0, #1', 'the B operand of DJN takes $ @ <, not #'],
  ['84', 'dat @1', 'the operand of DAT takes #, not @'],
  ['84', 'spl 0', 'SPL is no opcode of this hill'],
  ['86', 'dat #0, #0', "in ICWS'86 DAT takes one operand"],
  ['86', 'jmp 0, 1', "in ICWS'86 JMP takes one operand"],
  ['86', 'jmp (1)', 'may use + -, but not "("'],
  ['86', 'jmp 2*3', 'may use + -, but not "*"'],
  ['86', 'mov 0 1', 'expected an operator or a comma before "1"'],
  ['86', 'top jmp 0 | end top', 'END takes no operand'],
  ['86', 'top jmp 0 | TOP jmp 0', '"TOP" is already defined'],
  ['88x', 'jmp x', '"x" is not defined'],
  ['88x', 'mov.i 0, 1', 'has no modifiers'],
])('hill %s refuses %s', (hill, source, cause) => {
  expect(errorsOf(source, hill)).toEqual([expect.stringContaining(cause)]);
});
