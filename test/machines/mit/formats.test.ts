import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SourceError } from '../../../src/program/diagnostics.ts';
import { isLegal } from '../../../src/program/instruction-set.ts';
import { images, programs, rawProgram } from './arbitraries.ts';
import { formatsOf, hexOf, hillOf, moduleOf, NAMES, programOf, sourceFile } from './support.ts';

function through(hill, program, extension) {
  const bytes = hill.files.write({ name: 'n', author: 'a', notes: [], program }, extension);
  return hill.files.read({ name: `file${extension}`, bytes }).program;
}

function refusalOf(hill, file, options) {
  try {
    hill.files.read(file, options);
  } catch (error) {
    if (error instanceof SourceError) return error.message;
    throw error;
  }
  return undefined;
}

describe.each(NAMES)('%s', (name) => {
  const hill = hillOf(name);
  const { extension, sourceExtension } = hill.files;

  describe.each(formatsOf(name))('with $wordBytes-byte $endianness-endian words', (format) => {
    const hill = hillOf(name, format);
    const numRuns = format.wordBytes === 4 ? 150 : 25;

    test('any image disassembles to a legal program that assembles to the same bytes', async () => {
      const property = fc.property(images, (bytes) => {
        const decoded = through(hill, rawProgram(bytes), extension);
        expect(isLegal(hill.instructionSet, decoded)).toBe(true);
        const again = through(hill, decoded, sourceExtension);
        expect(hill.files.image(again).hex).toBe(Buffer.from(bytes).toString('hex'));
      });
      await fc.assert(property, { numRuns });
    });

    test('any program keeps its image through both formats', async () => {
      const property = fc.property(programs(hill), (program) => {
        fc.pre(hill.instructionSet.fits(program));
        const image = hill.files.image(program);
        expect(hill.files.list(program)).toHaveLength(program.instructions.length);
        expect(hill.files.image(through(hill, program, sourceExtension))).toEqual(image);
        expect(hill.files.image(through(hill, program, extension))).toEqual(image);
      });
      await fc.assert(property, { numRuns });
    });

    test('any image runs alone to a status or the step limit', async () => {
      const small = hill.withSettings({ soloMemory: 64 });
      const property = fc.property(images, (bytes) => {
        const file = { name: `f${extension}`, bytes: moduleOf(small, rawProgram(bytes)) };
        const { steps, reachedLimit, state } = small.runAlone(file, { maxSteps: 200, trace() {} });
        expect(reachedLimit ? steps === 200 : 'status' in state).toBe(true);
      });
      await fc.assert(property, { numRuns: 30 });
    });
  });

  test('damaged modules and scrambled text are read or refused', async () => {
    const module = [...moduleOf(hill, programOf(hill, 'add 1000'))];
    const damaged = fc.tuple(fc.nat(module.length), fc.uint8Array()).map(([keep, tail]) => ({
      name: `f${extension}`,
      bytes: Uint8Array.of(...module.slice(0, keep), ...tail),
    }));
    const words = hill.instructionSet.forms.map((form) => form.opcode);
    const token = fc.oneof(
      fc.constantFrom(...words),
      fc.constantFrom('\n', '\n', 'a:', 'a', '+', '-', '0', '4294967296', ',', 'constructor'),
      fc.string({ unit: 'binary', maxLength: 3 }),
    );
    const scrambled = fc.array(token).map((tokens) => sourceFile(hill, tokens.join(' ')));
    const property = fc.property(fc.oneof(damaged, scrambled), (file) => {
      expect(refusalOf(hill, file) ?? file.name).toContain(file.name);
    });
    await fc.assert(property, { numRuns: 1000 });
  });

  test('importing a module recovers its labels', () => {
    const jump = name === 'mit-2020' ? 'jump' : 'branch';
    const imported = through(hill, programOf(hill, `not / again: add / ${jump} again`), extension);
    const operands = imported.instructions.flatMap((instruction) => instruction.operands);
    expect(operands).toEqual([{ kind: 'reference', mode: 'value', target: 1, offset: 0 }]);
  });

  test('every error of a file is told at once', () => {
    const source = 'addd / add 0x100000000 / .byte 256 / poke / add nowhere';
    const file = `test${sourceExtension}`;
    expect(refusalOf(hill, sourceFile(hill, source)).split('\n')).toEqual([
      `${file}:1:1: unknown instruction "addd". Did you mean "add"?`,
      `${file}:2:5: 4294967296 does not fit in a word of 4 bytes`,
      `${file}:3:7: 256 is out of range 0..255`,
      `${file}:4:5: expected a number or a label, found the end of the line`,
      `${file}:5:5: unknown label "nowhere".`,
    ]);
  });

  test('a program over the length limit can run alone, but not fight', () => {
    const file = sourceFile(hill, `${'.word 7 / '.repeat(64)}.word 7`);
    expect(refusalOf(hill, file, { warriors: 2 })).toContain(':65:1: the program has 65 words');
    expect(hill.runAlone(file, { maxSteps: 9 }).reachedLimit).toBe(false);
    expect(() => hill.withSettings({ soloMemory: 64 }).runAlone(file, { maxSteps: 9 })).toThrow(
      'its 260 bytes do not fit in a memory of 256',
    );
  });

  test('a module too long to disassemble is refused', () => {
    const bytes = moduleOf(hill, rawProgram(Array(70_000).fill(8)));
    expect(refusalOf(hill, { name: `f${extension}`, bytes })).toContain('limit of 65536');
  });
});

test.each(['smite', 'mit-2019'])('a %s module of other words names the settings', (name) => {
  const wide = hillOf(name, { wordBytes: 8 });
  const file = { name: `f${wide.files.extension}`, bytes: moduleOf(wide, programOf(wide, 'add')) };
  expect(refusalOf(hillOf(name), file)).toMatch(/has 8-byte little-endian words.*wordBytes/);
});

test('a number as wide as the word survives', () => {
  const hill = hillOf('mit-2019', { wordBytes: 32 });
  const line = `lit ${-(2n ** 255n) + 12345n}`;
  expect(hill.files.list(through(hill, programOf(hill, line), '.mit19'))).toEqual([line]);
});

test('Mit 2020 code that starts with "#!" is not taken for a #! line', () => {
  const hill = hillOf('mit-2020');
  const program = programOf(hill, 'pushi 4 / pushreli 8');
  expect(hill.files.image(through(hill, program, '.mit20')).hex).toBe('23210000');
});

test.each([
  ['jump 0', 'jump cannot encode a distance of 0'],
  ['here: jump here+1', 'jump needs a word-aligned address'],
  ['trap 8388608', 'trap cannot encode 8388608'],
  ['here: pushreli here+400', 'pushreli cannot encode 99'],
])('Mit 2020 refuses %s', (source, message) => {
  const hill = hillOf('mit-2020');
  expect(refusalOf(hill, sourceFile(hill, source))).toContain(message);
});

test("SMite's labels grow as far as they must, even in a long chain", () => {
  const hill = hillOf('smite');
  const padding = (count) => 'nop / '.repeat(count);
  expect(hexOf(hill, `push end / ${padding(62)}end: nop`)).toMatch(/^bf1f/);
  expect(hexOf(hill, `push end / ${padding(63)}end: nop`)).toMatch(/^41811f/);
  // Each number that grows moves `end` just far enough to make the next one grow.
  const chain = Array.from({ length: 20 }, (_, n) => `push end+${44 - n} / `).join('');
  const { state } = hill.runAlone(sourceFile(hill, `${chain}end: nop`), { maxSteps: 20 });
  expect(state.stack).toEqual(Array.from({ length: 20 }, (_, n) => state.pc + 44 - n));
});

test('a run reports its trace and final state', () => {
  const hill = hillOf('mit-2020', { wordBytes: 8 });
  const lines = [];
  const file = sourceFile(hill, 'pushi 1 / lshift 60 / divmod 0');
  const result = hill.runAlone(file, { maxSteps: 99, trace: (line) => lines.push(line) });
  expect(result).toEqual({
    status: 'division by zero (-8)',
    reachedLimit: false,
    steps: 6,
    state: { pc: 16, ir: 256, calls: 0, status: -8, stack: ['1152921504606846976', 0] },
  });
  expect(lines.slice(0, 3).map((line) => line.trim().replace(/ +/g, ' '))).toEqual([
    '0 next []',
    '0 pushi 1 [1]',
    '0 push [1 60]',
  ]);
});
