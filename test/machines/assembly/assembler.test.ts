import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fileFormats } from '../../../src/machines/assembly/formats.ts';
import { Layout } from '../../../src/machines/assembly/layout.ts';
import { numberOperand, referenceOperand } from '../../../src/program/ast.ts';
import { SourceError } from '../../../src/program/diagnostics.ts';
import { textFile } from '../../../src/program/text.ts';

const VALUE = { name: 'value', min: -100, max: 100 };
const instruction = (opcode, ...operands) => ({ opcode, modifier: '', operands });

const syntax = {
  commentMarks: [';'],
  mnemonics: ['stop', 'pair', 'wide', '.data'],
  reservedWords: ['acc'],
  attributes: { origin: { min: 0, max: 99 } },
  parse(mnemonic, reader) {
    const value = () => reader.address(VALUE);
    if (mnemonic === 'stop') return instruction('stop');
    if (mnemonic === 'pair') return instruction('pair', value(), value());
    if (mnemonic === 'wide') return instruction(`wide ${reader.bigNumber()}`);
    if (mnemonic === '.data') return reader.list(() => instruction('.data', value()));
  },
  print: ({ opcode, operands }, show) => `${opcode} ${operands.map(show).join(', ')}`,
  sizeOf: ({ operands }) => 1 + operands.length,
};

const formatsOf = (changes = {}, overLimit = undefined) =>
  fileFormats({
    syntax: { ...syntax, ...changes },
    sourceExtension: '.t',
    codeFormats: {},
    overLimit,
  });
const formats = formatsOf();
const read = (text) => formats.read(textFile('dir/a.t', text));

const SOURCE = `;name Sample
;author Nobody
;note first
.origin 7
top: PAIR end-1, -0x10 ; name not this
  .data 0b11 top, -2
end:`;

describe('the assembler', () => {
  it('reads the header, attributes, numbers and labels', () => {
    expect(read(SOURCE)).toEqual({
      name: 'Sample',
      author: 'Nobody',
      notes: ['first'],
      program: {
        start: 0,
        attributes: { origin: 7 },
        instructions: [
          instruction('pair', referenceOperand('value', 3, 1), numberOperand('value', -16)),
          instruction('.data', numberOperand('value', 3)),
          instruction('.data', referenceOperand('value', 0)),
          instruction('.data', numberOperand('value', -2)),
        ],
      },
    });
    expect(read('stop').name).toBe('a');
  });

  it('reads 256 bits exactly', () => {
    const [{ opcode }] = read(`wide 0x${'f'.repeat(64)}`).program.instructions;
    expect(opcode).toBe(`wide ${2n ** 256n - 1n}`);
  });

  it.each([
    ['CRLF and Ctrl-Z', Buffer.from(`${SOURCE.replaceAll('\n', '\r\n')}\x1a`)],
    ['UTF-16', Buffer.from(`\ufeff${SOURCE}`, 'utf16le')],
    ['a web page', Buffer.from(SOURCE.replaceAll(' ', '\u00a0').replaceAll('-', '\u2212'))],
    ['a mail', Buffer.from(`From: a@b\nSubject: hi\n\n${SOURCE}\n-- \nbye!`)],
  ])('reads %s as the clean file', (_, bytes) => {
    expect(formats.read({ name: 'A.T', bytes })).toEqual(read(SOURCE));
  });

  it('reports every error, in order', () => {
    const text = 'top: pair tip 101\nstopp\ntop: stop 1\nacc: pair 1\n\x1b\n.origin 1\n.origin 2';
    expect(() => read(text)).toThrow(
      [
        'dir/a.t:1:11: unknown label "tip". Did you mean "top"?',
        'dir/a.t:1:15: 101 is out of range -100..100',
        'dir/a.t:2:1: unknown instruction "stopp". Did you mean "stop"?',
        'dir/a.t:3:1: label "top" is already defined on line 1',
        'dir/a.t:3:11: expected the end of the line, found "1"',
        'dir/a.t:4:1: "acc" cannot be a label',
        'dir/a.t:4:12: expected a number or a label, found the end of the line',
        'dir/a.t:5:1: expected an instruction, found "\\u{1b}"',
        'dir/a.t:7:1: .origin is given twice',
      ].join('\n'),
    );
  });

  it.each([
    ['; nothing', 'holds no instructions'],
    ['stop\n'.repeat(65_537), ':65537:1: the program is over the limit of 65536 instructions'],
    [`wide ${'9'.repeat(301)}`, 'over the limit of 300 digits'],
    ['(\n'.repeat(200_000), 'too many errors'],
  ])('states its limit (%#)', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it('refuses a last label where sizes are unknown', () => {
    const file = textFile('a.t', '.data end\nend:');
    expect(() => formatsOf({ sizeOf: undefined }).read(file)).toThrow('no instruction after it');
  });

  it('refuses a program over the limit only for a match', () => {
    const limited = formatsOf({}, () => ({ index: 1, message: 'too long' }));
    const file = textFile('a.t', 'stop\n stop');
    const warnings = [];
    limited.read(file, { warn: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([{ file: 'a.t', line: 2, column: 2, message: 'too long' }]);
    expect(() => limited.read(file, { warriors: 2 })).toThrow('a.t:2:2: too long');
  });

  it('gives a program or a SourceError for any text', async () => {
    const piece = fc.constantFrom(...SOURCE.split(/\b/), '\n', ':', '😀', '$');
    await fc.assert(
      fc.property(fc.array(piece, { maxLength: 30 }), fc.boolean(), (pieces, freeForm) => {
        try {
          formatsOf({ freeForm }).read(textFile('a.t', pieces.join('')));
        } catch (error) {
          expect(error).toBeInstanceOf(SourceError);
        }
      }),
      { numRuns: 1000 },
    );
  });
});

describe('the printer', () => {
  it('prints the same program whatever the names hold', async () => {
    const { program } = read(SOURCE);
    const piece = fc.constantFrom('\n', '\r', 'stop', '\x1a', '\0', '-- ', '\u2028', 'é');
    const text = fc.string({ unit: piece });
    await fc.assert(
      fc.property(text, text, fc.array(text), (name, author, notes) => {
        const bytes = formats.write({ name, author, notes, program }, '.T');
        expect(formats.read({ name: 'a.t', bytes }).program).toEqual(program);
      }),
    );
  });

  it('names the extensions that it knows', () => {
    expect(() => formats.write(read('stop'), '.red')).toThrow('this hill writes .t, not ".red"');
  });
});

it('finds the instruction that covers an address', () => {
  const layout = new Layout(read('stop\npair 1 2\nstop').program.instructions, syntax.sizeOf, 10);
  expect([9, 10, 13, 14, 15].map((address) => layout.referenceTo('m', address))).toEqual([
    undefined,
    referenceOperand('m', 0),
    referenceOperand('m', 1, 2),
    referenceOperand('m', 2),
    undefined,
  ]);
});
