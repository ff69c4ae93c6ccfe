import { expect, test } from 'vitest';
import { redcodeHills } from '../../../src/machines/redcode/hills.ts';
import { getHill } from '../../../src/machines/registry.ts';
import { textFile } from '../../../src/program/text.ts';

function exportSource(name, settings, source = 'mov 0, 1') {
  const { files } = getHill(name, settings);
  return new TextDecoder().decode(files.write(files.read(textFile('a.red', source)), '.red'));
}

const getHeaderLine = (...args) => exportSource(...args).split('\n')[0];

test.each(redcodeHills.map(({ name }) => name))('an export for hill %s names it', (name) => {
  expect(getHeaderLine(name, {})).toBe(name === '88' ? ';redcode' : `;redcode-${name}`);
});

test.each([
  ['94nop', { maxProcesses: 64 }, ';redcode-mp'],
  ['94', { maxProcesses: 64 }, ';redcode-mp'],
  ['94', { maxProcesses: 65 }, ';redcode-custom'],
  ['94', { coreSize: 80, maxProcesses: 80, maxCycles: 800, maxLength: 5 }, ';redcode-nano'],
  ['94', { icws88: true }, ';redcode'],
  ['88', { icws88: false }, ';redcode-94'],
  ['nano', { icws88: true }, ';redcode-nano'],
  ['icws', { maxProcesses: 64 }, ';redcode-custom'],
  ['94m', { scoreFormula: 'S==1' }, ';redcode-94m'],
  ['94m', { maxProcesses: 64 }, ';redcode-custom'],
])('hill %s with %o exports %s', (name, settings, expected) => {
  expect(getHeaderLine(name, settings)).toBe(expected);
});

test('a warrior that uses p-space never names a hill without it', () => {
  expect(getHeaderLine('94', { maxProcesses: 64 }, 'ldp #0, 1')).toBe(';redcode-custom');
  expect(getHeaderLine('94nop', { pspace: true }, 'ldp #0, 1')).toBe(';redcode-94');
});

test.each([
  ...['coreSize', 'maxProcesses', 'maxCycles', 'distance'].flatMap((rule) => [
    ['94', { [rule]: 4000 }],
    ['88x', { [rule]: 4000 }],
  ]),
  ['94', { maxLength: 50, distance: 100 }],
  ['94', { readLimit: 4000 }],
  ['94', { writeLimit: 4000 }],
  ['94', { pspaceSize: 7 }, 'ldp #0, 1'],
  ['94nop', { maxProcesses: 64 }],
])('an export for hill %s with %o asserts that rule', (name, settings, source = 'mov 0, 1') => {
  const file = textFile('a.red', exportSource(name, settings, source));
  expect(getHill(name, settings).files.read(file).program.instructions).toHaveLength(1);
  expect(() => getHill(name).files.read(file)).toThrow('the assertion fails');
});
