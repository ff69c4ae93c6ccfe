import { readdirSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { drawOperators } from '../../src/evolution/operator-choice.ts';
import { patchSource } from '../../src/machines/parts/patching/patch-source.ts';
import { getHill } from '../../src/machines/registry.ts';
import { decodeVerbatim, textFile } from '../../src/program/text.ts';
import { makeChild, PROGRAM_OPERATORS } from '../../src/variation/operators.ts';
import { corpusFile, corpusPath, corpusRows, describeCorpus } from '../support/corpus.ts';

const tiny = getHill('tiny');
const read = ({ files }, text) => files.read(textFile(`mine${files.sourceExtension}`, text));

/** Patches `text` so that it gives the code of `edited`. */
function patchTo(hill, text, edited, header = {}) {
  const warrior = {
    ...read(hill, text),
    notes: [],
    program: read(hill, edited).program,
    ...header,
  };
  return patchSource(hill.files, text, warrior);
}

const HEADER = ';redcode-tiny\n;name Mine\n;author Me\n;assert CORESIZE==800\n';
const BOMBER = `${HEADER}step    equ 44          ; mod 4
        org loop
loop:   add #step, throw    ; aim
throw:  mov bomb, @step*2
        jmp loop
        for 2
        dat 0, 0
        rof
bomb:   dat #1, #2
        end
`;

describe('a patched Redcode source', () => {
  test.each([
    ['no edit', '', ''],
    ['a number', '#1, #2', '#1, #77'],
    ['a mode, which keeps its expression', '@step*2', '<step*2'],
    ['a modifier', 'mov bomb', 'mov.x bomb'],
    ['a reference', 'mov bomb', 'mov loop'],
    ['an insertion', '        jmp loop\n', '        jmp loop\n        spl.b loop, <5\n'],
    ['a deletion', '        jmp loop\n', ''],
    ['the entry point', 'org loop', 'org throw'],
  ])('has only %s changed', (_, before, after) => {
    const edited = BOMBER.replace(before, after);
    expect(patchTo(tiny, BOMBER, edited)).toBe(edited);
  });

  test('has a block written out only if an instruction in it changes', () => {
    const lines = '        dat.f 0, 0\n        dat.f 0, 9\n';
    const edited = BOMBER.replace(/ +for 2.*rof\n/s, lines);
    expect(patchTo(tiny, BOMBER, edited)).toBe(edited);
  });

  test('keeps the definition of a macro whose call changes', () => {
    const text = `${HEADER}pair equ spl 1\n     equ mov 0, 1\ntop pair\n    jmp top\n`;
    const patched = patchTo(tiny, text, 'spl 1\nmov 0, 2\njmp -2');
    expect(patched).toBe(text.replace('top pair', 'top spl.b 1, 0\n    mov.i 0, 2'));
  });

  test('keeps CRLF, gains the notes, and names the hill of the run', () => {
    const text = BOMBER.replace('-tiny', '-94x verbose').replaceAll('\n', '\r\n');
    const patched = patchTo(tiny, text, text, { name: 'Yours', notes: ['A note'] });
    expect(patched).toBe(
      text
        .replace('-94x', '-tiny')
        .replace('Mine', 'Yours')
        .replace('Me\r\n', 'Me\r\n;strategy A note\r\n'),
    );
  });
});

test('a patched .s keeps its labels and comments when sizes change', () => {
  const text = '.name "a"\n.comment "b"\n\n\tsti r1, %:on, %1 # sign\non:\tlive %1\n\tzjmp %:on\n';
  const edited = text.replace('\tzjmp', '\tld %0, r2\n\tzjmp').replace('%1 #', 'r3 #');
  expect(patchTo(getHill('42'), text, edited, { notes: ['A note'] })).toBe(`# A note\n${edited}`);
});

describeCorpus('a patched public warrior', () => {
  const listRedcode = () =>
    corpusRows('redcode', 'listings.jsonl').map(({ hill, file }) => [
      hill,
      'redcode',
      'warriors',
      file.replace(/^warriors\//, ''),
    ]);
  const listCorewar = () =>
    readdirSync(corpusPath('corewar/champions/42'), { recursive: true })
      .filter((file) => file.endsWith('.s') && !file.startsWith('legacy'))
      .map((file) => ['42', 'corewar/champions/42', file]);

  test.each([
    ['Redcode', listRedcode],
    ['.s', listCorewar],
  ])(
    'in %s assembles to exactly its mutant, and nearly always keeps its source',
    async (_, listFiles) => {
      const numRuns = Number(process.env.PATCH_RUNS ?? 150);
      const unpatched = [];
      await fc.assert(
        fc.property(
          fc.noBias(fc.constantFrom(...listFiles())),
          fc.nat(),
          ([name, ...path], seed) => {
            const hill = getHill(name);
            const { files } = hill;
            const text = decodeVerbatim(corpusFile(...path));
            const original = read(hill, text);
            const random = new Random(seed);
            let parent = { program: original.program };
            for (let count = 0; count < 4; count++) {
              const operators = drawOperators(PROGRAM_OPERATORS, random);
              parent = makeChild({ parent, operators }, { hill }, random) ?? parent;
            }
            const warrior = { ...original, ...parent, baseSource: { original: text, text } };
            const written = new TextDecoder().decode(files.write(warrior, files.sourceExtension));
            const { name: writtenName, program } = read(hill, written);
            expect(files.image(program)).toEqual(files.image(parent.program));
            if (written.includes('Printed anew')) unpatched.push(`${path.at(-1)} ${seed}`);
            else expect(writtenName).toBe(original.name);
          },
        ),
        { numRuns },
      );
      expect(unpatched.length, unpatched.join('\n')).toBeLessThanOrEqual(0.03 * numRuns);
    },
  );
});
