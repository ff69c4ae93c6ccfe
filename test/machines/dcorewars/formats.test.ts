import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encode } from '../../../src/machines/dcorewars/encoding.ts';
import { dcorewarsHills } from '../../../src/machines/dcorewars/hills.ts';
import { textFile } from '../../../src/program/text.ts';
import { corpusRows, describeCorpus } from '../../support/corpus.ts';
import { checkFormats, toolsFor } from '../../support/small-hills.ts';

const [hill] = dcorewarsHills;
const { assemble, write } = toolsFor(hill);
const textOf = (program, extension) => new TextDecoder().decode(write(program, extension));

describe('dcorewars files', () => {
  checkFormats(hill);

  it.each([
    ['add $1, $2, $3', 4_392_992],
    ['lw $1, 100($2)', -1_941_897_116],
    ['j -2004', 201_324_588],
    ['j 2004', 134_219_732],
  ])('%s is %i', (line, word) => {
    expect([...encode(assemble(line))]).toEqual([word]);
    expect(hill.files.list(assemble(line))).toEqual([line]);
  });

  it('takes any case, and commas and line breaks as mere separators', () => {
    expect(
      hill.files.list(assemble('sUb $4,\n$5,   $6 OrI$1 $2\n  77,j12 sw $1 2 ( $3 )')),
    ).toEqual(['sub $4, $5, $6', 'ori $1, $2, 77', 'j 12', 'sw $1, 2($3)']);
  });

  it.each([
    'beq $2 $2 32768',
    'beq $3 $3 -32769',
    'j 33554432',
    'j -33554433',
    'addiu $4 $3 32768',
    'addiu $4 $2 -32769',
    'andi $3 $1 65536',
    'andi $3 $1 -1',
    'sll $4 $1 32',
    'sll $4 $1 -1',
    'slti $1 $2 -32769',
    'sltiu $1 $2 32768',
    'beq $1 $2 far+32767 far: hlt',
  ])('refuses %s', (line) => {
    expect(() => assemble(line)).toThrow(/^test.dcw:1:\d+: .*out of range/);
  });

  it('goes on to the next instruction after an error', () => {
    expect(() => assemble('add $1 $32 $2 j\nhlt\nlw $1 4 $2\nbqe $1 $2 3')).toThrow(
      [
        'test.dcw:1:8: expected a register, $0 to $31, found "$32"',
        'test.dcw:2:1: expected a number or a label, found "hlt"',
        'test.dcw:3:9: expected "(", found "$2"',
        'test.dcw:4:1: unknown instruction "bqe".',
      ].join('\n'),
    );
  });

  it('exports with no labels or comments, and recovers the branches', () => {
    const program = assemble('close top: bne $1 $2 end ; why\n j top end: hlt');
    expect(textOf(program, '.war')).toBe('close\nbne $1, $2, 2\nj -1\nhlt\n');
    expect(hill.files.read({ name: 'a.war', bytes: write(program, '.war') }).program).toEqual(
      program,
    );
  });

  it('loads a warrior that fills the largest memory, and refuses an empty one', () => {
    const file = textFile('big.war', `j -2004\n${'close\n'.repeat(65_534)}j 2004`);
    const words = encode(hill.files.read(file).program);
    expect([words.length, words[0], words[65_535]]).toEqual([65_536, 201_324_588, 134_219_732]);
    expect(() => hill.files.read(textFile('empty.war', ''))).toThrow('holds no instructions');
  });

  it('keeps any image through the disassembler and the assembler', async () => {
    const sparse = fc.tuple(fc.integer(), fc.integer(), fc.integer()).map(([a, b, c]) => a & b & c);
    await fc.assert(
      fc.property(fc.array(fc.oneof(fc.integer(), sparse), { minLength: 1 }), (words) => {
        const bytes = new Uint8Array(Int32Array.from(words).buffer).reverse();
        const { program } = hill.files.read({ name: 'a.dcb', bytes });
        expect(write(assemble(textOf(program, '.dcw')), '.dcb')).toEqual(bytes);
      }),
      { numRuns: 300 },
    );
  });
});

describeCorpus('dcorewars vectors', () => {
  it('encodes and decodes every row', () => {
    const rows = corpusRows('vectors', 'dcorewars.jsonl');
    expect(new Set(rows.map(({ asm }) => asm.split(' ')[0])).size).toBe(45);
    for (const { asm, word } of rows) {
      expect([...encode(assemble(asm))]).toEqual([word]);
      const { program } = hill.files.read({ name: 'a.dcb', bytes: write(assemble(asm), '.dcb') });
      expect(hill.files.list(program)[0].replaceAll(',', '')).toBe(asm);
    }
  });
});
