import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { getOpponentCorpus } from '../../src/evolution/idiom-corpus.ts';
import { assemble, getHill, hillNames } from '../../src/index.ts';
import { isLegal } from '../../src/program/instruction-set.ts';
import { addReferents, linkTemplates } from '../../src/variation/idioms/linking.ts';
import { IdiomModel } from '../../src/variation/idioms/model.ts';
import { drawIdiomaticProgram } from '../../src/variation/idioms/operators.ts';
import { getTemplates } from '../../src/variation/idioms/template.ts';
import { makeChild } from '../../src/variation/operators.ts';
import { starters } from '../support/programs.ts';

const tiny = getHill('tiny');
const set = tiny.instructionSet;
const parse = (source) => assemble(tiny, source).program;
const getKeys = (program) => getTemplates(set, program).map((template) => template?.key);
const createCorpus = (programs, authorCount, copyCount = authorCount) =>
  programs.flatMap((program) =>
    Array.from({ length: copyCount }, (_, index) => ({ program, authorKey: index % authorCount })),
  );

test('a template ignores labels, unused modifiers and far constants, and keeps local addresses', () => {
  const keys = getKeys(parse('top add #104, 1\nmov 2, @-300\njmp top'));
  expect(getKeys(parse('add #37, 1\nmov 2, @55\njmp.x -2'))).toEqual(keys);
  expect(getKeys(parse('add #37, 1\nmov 2, @55\njmp -1'))[2]).not.toBe(keys[2]);
});

test('padding has no template', () => {
  const keys = getKeys(parse('dat 0, 0\njmp -1\ndat 0, 0\ndat 0, 0\ndat 0, 0'));
  expect(keys.map(Boolean)).toEqual([true, true, false, false, false]);
});

test('an idiom needs three authors, however many warriors have it', () => {
  const programs = [parse('add #104, 1\nmov 2, @-300\njmp -2')];
  expect(new IdiomModel(set, createCorpus(programs, 2, 40)).isEmpty).toBe(true);
  expect(new IdiomModel(set, createCorpus(programs, 3)).isEmpty).toBe(false);
});

test('spellings of one name count as one author', () => {
  const opponents = ['J. Doe', 'john doe', 'Doe & Roe', 'A. Roe'].map((author) => ({ author }));
  const corpus = getOpponentCorpus({ opponents, search: { idioms: 'all' } });
  expect(corpus.map(({ authorKey }) => authorKey)).toEqual(['doe', 'doe', 'doe', 'roe']);
});

test('founders follow the idioms, with fresh far constants that keep their relation', () => {
  const program = parse('add.f #104, #104\nmov 2, @-300\njmp -2');
  const idioms = new IdiomModel(set, createCorpus([program], 100));
  const expected = getKeys(program).join();
  const random = new Random(1);
  const founders = Array.from({ length: 200 }, () => drawIdiomaticProgram(idioms, { set, random }));
  expect(founders.filter((each) => getKeys(each).join().includes(expected)).length).toBeGreaterThan(
    60,
  );
  const steps = founders
    .flatMap(({ instructions }) => instructions)
    .filter(({ opcode }) => opcode === 'ADD')
    .filter(({ operands: [a, b] }) => a.value === b.value);
  expect(new Set(steps.map(({ operands }) => operands[0].value)).size).toBeGreaterThan(100);
});

test('authors share an idiom that they wrote with other far modes and distances', () => {
  const corpus = ['<300, -3', '>200, -4', '}100, -5'].map((operands, authorKey) => ({
    authorKey,
    program: parse(`mov ${operands}`),
  }));
  expect(new IdiomModel(set, corpus).isEmpty).toBe(false);
});

test('a pointer is corrected to reach the opcode that it had in the corpus', () => {
  const [mov, jmp, dat] = addReferents(getTemplates(set, parse('mov 2, >-90\njmp -1\ndat 1, 90')));
  const { templates, coherence } = linkTemplates([mov, jmp, jmp, dat]);
  expect([templates[0].operands[0].value.value, coherence]).toEqual([3, 1]);
  expect(linkTemplates([mov, jmp, jmp]).coherence).toBe(-1);
});

test.each(hillNames)('founders and insertions are legal on hill %s', async (name) => {
  const hill = getHill(name);
  const { instructionSet } = hill;
  const programs = starters(hill).map(({ program }) => program);
  const idioms = new IdiomModel(instructionSet, createCorpus(programs, 10));
  expect(idioms.isEmpty).toBe(false);
  await fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const program = drawIdiomaticProgram(idioms, { set: instructionSet, random });
      fc.pre(program !== undefined);
      const parentage = { parent: { program }, operators: ['idiom'] };
      const child = makeChild(parentage, { hill, idioms }, random);
      expect(isLegal(instructionSet, program)).toBe(true);
      expect(isLegal(instructionSet, child?.program ?? program)).toBe(true);
    }),
    { numRuns: 40 },
  );
});
