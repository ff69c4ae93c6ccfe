import { expect, test, vi } from 'vitest';
import { getHill } from '../../src/machines/registry.ts';
import { formatDiagnostic } from '../../src/program/diagnostics.ts';
import { textFile } from '../../src/program/text.ts';
import { userDesign } from '../../src/runs/inputs/designs.ts';
import { checkDesign } from '../../src/variation/designs/warnings.ts';
import { projectPath } from '../support/cli.ts';

function warningsOf(text, hill = '94') {
  const warnings = [];
  const context = { memorySize: 80, include: () => textFile('boot.stage', ';boot\njmp q') };
  const file = textFile('my.design', text.replaceAll(' / ', '\n'));
  checkDesign(getHill(hill), file, context, (each) => warnings.push(formatDiagnostic(each)));
  return warnings;
}

test.each([
  [
    '@repeat 1..5 / dat {{any}} / @end / mov b, 1',
    'my.design:4: in an instance, "b" is not defined',
  ],
  ['dat 1 / @include boot', 'boot.stage:2: in an instance, "q" is not defined'],
  ['@either / dat 1 / @or dat 2 / dat 3 / @end', 'my.design:3: the text after @or is left out'],
  ['dat 1 / -- / dat 2', `my.design:2: "--" starts a mail's signature`],
  [
    '@either / dat 1 / @or / mvo 0, 1 / @end',
    'my.design:4: no instance that was tried with this line assembles: "mvo" is not an opcode',
  ],
])('%j earns one warning, at its own line', (text, warning) => {
  expect(warningsOf(text)).toEqual([expect.stringContaining(warning)]);
});

test.each([
  ['dat 1/{{0..1}}', '94'],
  ['jmp@{{any}}', '94'],
  ['ld %0x10 + {{1..9}}, r2', '42'],
])('%j earns none: no reference program sees an instance, and some may fail', (text, hill) => {
  expect(warningsOf(text, hill)).toEqual([]);
});

const readFixture = (name) => () =>
  userDesign(getHill('nano'), projectPath('test/fixtures/commands', name));

test('a design that never assembles is rejected at its own line', () => {
  expect(readFixture('typo.design')).toThrow(/typo\.design:4: "mvo" is not an opcode/);
});

test('a huge design is rejected after one instance', () => {
  const read = vi.spyOn(getHill('nano').files, 'read');
  expect(readFixture('long-repeat.design')).toThrow(/design:2: there are 10000 instructions/);
  expect(read).toHaveBeenCalledOnce();
  read.mockRestore();
});
