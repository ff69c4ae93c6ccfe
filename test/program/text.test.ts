import { isUtf8 } from 'node:buffer';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { getHill, hills } from '../../src/machines/registry.ts';
import { SourceError } from '../../src/program/diagnostics.ts';
import { isLegal } from '../../src/program/instruction-set.ts';
import { decodeText, MAX_FILE_BYTES, withoutMailWrapping } from '../../src/program/text.ts';
import { drawProgram } from '../../src/variation/draw.ts';
import { outcomeOf } from '../support/outcome.ts';
import { SAVED_FORMS } from '../support/saved-forms.ts';

const read = (bytes) => withoutMailWrapping(decodeText({ name: 'a.txt', bytes }));

test.each(SAVED_FORMS)('%s gives the clean text', (_, save) => {
  const text = '; Zoë "à la carte"\n  step -12, -x\n';
  expect(read(save(text)).trim()).toBe(text.trim());
});

test('mail headers keep their lines, so that messages name the right one', () => {
  expect(withoutMailWrapping('From: a\nTo: b\n\ncode\n-- \nme')).toBe('\n\n\ncode\n');
});

test('labels that look like a header are kept', () => {
  const text = 'from: mov 0, 1\nloop: jmp from\n\nend\n';
  expect(withoutMailWrapping(text)).toBe(text);
});

test('a binary file and one over the limit are refused by name', () => {
  expect(() => read(Uint8Array.of(1, 0, 0, 0, 2))).toThrow('a.txt: this is not a text file');
  expect(() => read(new Uint8Array(MAX_FILE_BYTES + 1))).toThrow('a.txt: the file is over');
});

test('any bytes give a text with plain line ends, or a refusal', async () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 10, 13, 26, 0xef, 0xfe, 0xff));
  await fc.assert(
    fc.property(fc.array(byte, { maxLength: 40 }), (bytes) => {
      try {
        expect(read(Uint8Array.from(bytes))).not.toMatch(/[\r\0\ufeff]/);
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
      }
    }),
    { numRuns: 1000 },
  );
});

describe.each(hills.map((hill) => [hill.name, hill]))('on hill %s', (_, hill) => {
  const { files, instructionSet: set } = hill;
  const random = new Random('saved forms');
  const program = Array.from({ length: 20 }, () => drawProgram({ set, random })).find((drawn) =>
    isLegal(set, drawn),
  );
  const warrior = { name: 'Zoë', author: 'Ann', notes: ['à la carte'], program };
  const written = files.extensions.map((extension) => [extension, files.write(warrior, extension)]);
  const isText = ([extension, bytes]) =>
    extension === files.sourceExtension ||
    (isUtf8(bytes) && bytes.at(-1) === 10 && !bytes.includes(0));

  test.each(written.filter(isText))(
    '%s gives the same warrior however it is saved',
    (end, bytes) => {
      const { name } = files.read({ name: `a${end}`, bytes });
      for (const [form, save] of SAVED_FORMS) {
        const file = { name: `my café/${form}/a${end.toUpperCase()}`, bytes: save(read(bytes)) };
        const saved = files.read(file);
        expect(files.image(saved.program), form).toEqual(files.image(program));
        expect(saved.name, form).toBe(name);
      }
    },
  );
});

test.each([
  ['94', 'a.red', ';name Zo\xeb\nmov 0, 1\n', 'mov 0, \x961\n'],
  ['42', 'a.s', '.name "Zo\xeb"\n.comment ""\nlive %1\n', 'live %\x961\n'],
])('on hill %s invalid UTF-8 is named as the cause', (hillName, name, inName, inCode) => {
  const read = (text) => outcomeOf(getHill(hillName), { name, bytes: Buffer.from(text, 'latin1') });
  expect(read(inName).warnings).toEqual([expect.stringContaining('1: this line is not UTF-8')]);
  expect(read(inCode).errors).toEqual([expect.stringContaining('this line is not UTF-8')]);
});

test('UTF-16 without a byte-order mark is named as a likely cause', () => {
  expect(() => read(Buffer.from('mov 0, 1\n', 'utf16le'))).toThrow('if it is UTF-16');
});
