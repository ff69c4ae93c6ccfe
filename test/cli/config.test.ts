import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SEARCH_SETTING_NAMES } from '../../src/evolution/setup.ts';
import { InputError } from '../../src/program/diagnostics.ts';
import { textFile } from '../../src/program/text.ts';
import { parseConfig, searchSchema } from '../../src/runs/inputs/config.ts';
import { parseDuration } from '../../src/runs/inputs/duration.ts';
import { mangled } from '../support/fuzz.ts';
import { SAVED_FORMS } from '../support/saved-forms.ts';

const SAMPLE = `# A night's run
hill = "nano"
time = "1h30m"
author = "Zoë"
opponents = "my hill"
design = ["a.design"]

[rules]
offset = -3

[search]
population = 12
migration = 0.25
`;

const parse = (text) => parseConfig(textFile('runs/my.toml', text));

const EDITOR_FORMS = SAVED_FORMS.filter(([name]) => !/mail|no-break|typographic/.test(name));

test.each(EDITOR_FORMS)('a config is read from %s', (_, save) => {
  expect(parseConfig({ name: 'runs/my.toml', bytes: save(SAMPLE) })).toEqual({
    hill: 'nano',
    time: 5400,
    author: 'Zoë',
    opponents: 'runs/my hill',
    design: ['runs/a.design'],
    rules: { offset: -3 },
    search: { population: 12, migration: 0.25 },
  });
});

test('a config in a legacy code page is rejected at its line', () => {
  expect(() => parseConfig({ name: 'my.toml', bytes: Buffer.from(SAMPLE, 'latin1') })).toThrow(
    'my.toml:4: this line is not UTF-8; save the file as UTF-8',
  );
});

test('a string keeps its own dashes, spaces and quotes', () => {
  expect(parse('opponents = "hill\u00a0– “1994”"')).toEqual({
    opponents: 'runs/hill\u00a0– “1994”',
  });
});

test.each([
  ['\noponents = "x"', ':2: there is no setting "oponents" here. Did you mean "opponents"?'],
  ['[search]\nfirst_games = 4', ':2: there is no setting "first_games" here. Did you mean "firstG'],
  ['[rules]\neffort = 4', ':2: "effort" is no setting of a hill. It belongs under [search].'],
  ['population = 4', ':1: there is no setting "population" here. It belongs under [search].'],
  ['time = 8', ':1: time: expected a time in quotes'],
  ['[search]\npopulation = 0', ':2: search.population: expected a whole number from 2 to 2048'],
  ['opponents = "C:\\new"', ":1: opponents: expected a path; put a path with backslashes in 'si"],
  ['opponents = "C:\\Users"', "put a path with backslashes in 'single quotes'"],
  ['author = “Ann”', 'the line has the non-ASCII character "“" (U+201C)'],
  ['seed\u00a0= 1', '(U+00A0)'],
  ['seed = 1\nseed = 2', 'runs/my.toml:2:'],
])('%j is refused with its line and cause', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('a mangled config is read, or refused by name', async () => {
  const pieces = [...'[]{}"\'=.,#\\\n“”', '"""', '__proto__', 'nan', '1e999', '1994-01-03', 'true'];
  await fc.assert(
    fc.property(mangled(SAMPLE, pieces), (text) => {
      try {
        expect(parse(text)).toBeTypeOf('object');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^runs\/my\.toml:/);
      }
    }),
    { numRuns: 2000 },
  );
});

describe('a time', () => {
  test.each([
    ['8h', 28_800],
    ['90m', 5400],
    ['1h30m', 5400],
    ['1H 30 min', 5400],
    ['1.5 hours', 5400],
    ['2d45s', 172_845],
  ])('%s is %i seconds', (text, seconds) => {
    expect(parseDuration(text)).toBe(seconds);
  });

  test.each(['', '8', '1h30', '5ms', '-1h', '1,5h', '0s', '1:30'])('%j is not one', (text) => {
    expect(() => parseDuration(text)).toThrow('is not a time');
  });
});

test('the names that --set knows for the search are those that a config takes', () => {
  expect(SEARCH_SETTING_NAMES.toSorted()).toEqual(Object.keys(searchSchema.shape).sort());
});
