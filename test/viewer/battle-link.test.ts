import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { battleLink, MAX_ROUNDS, newBattle, readBattleLink } from '../../src/viewer/battle-link.ts';

const read = (link) => readBattleLink(new URLSearchParams(link.slice(link.indexOf('?'))));

test('a link gives back its battle, after a browser has parsed it', async () => {
  const text = fc.string({ unit: 'grapheme' });
  const plans = fc.record({
    hill: fc.record({
      name: text,
      settings: fc.dictionary(fc.stringMatching(/^[a-z]{1,8}$/), fc.oneof(fc.nat(), text)),
    }),
    files: fc.array(fc.record({ name: text, bytes: fc.uint8Array() })),
    position: fc.option(fc.nat(), { nil: undefined }),
    rounds: fc.integer({ min: 50, max: MAX_ROUNDS }),
    round: fc.integer({ min: 1, max: 50 }),
    cycle: fc.nat(),
    turn: fc.nat(),
  });
  await fc.assert(
    fc.property(plans, (plan) => {
      expect(read(new URL(battleLink(plan), 'file:///page.html').hash)).toEqual(plan);
    }),
  );
});

test('a truncated link never opens with a warrior', async () => {
  const file = fc.record({ name: fc.string(), bytes: fc.uint8Array({ minLength: 1 }) });
  await fc.assert(
    fc.property(fc.array(file, { minLength: 1, maxLength: 3 }), (files) => {
      const link = battleLink(newBattle({ name: '94', settings: {} }, files));
      for (let end = link.indexOf('&sizes') + '&sizes'.length; end < link.length; end++) {
        expect(() => read(link.slice(0, end))).toThrow(/this link is (truncated|damaged)/);
      }
    }),
    { numRuns: 20 },
  );
});

test('a link without sizes, as release 0.1 wrote it, opens', () => {
  const { files } = read('?hill=94&rounds=100&round=1&cycle=0&file=a.red&code=am1wIDA');
  expect(files).toEqual([{ name: 'a.red', bytes: new TextEncoder().encode('jmp 0') }]);
});

test('a link that gives no length for its match ends it with its round', () => {
  expect(read('?hill=94&round=7&cycle=3')).toMatchObject({
    rounds: 7,
    round: 7,
    cycle: 3,
    turn: 0,
  });
});

test.each([
  ['?round=1', 'hill'],
  ['?hill=94&settings=[', 'settings'],
  ['?hill=94&settings=null', 'settings'],
  ['?hill=94&file=a.red', 'warrior 1'],
  ['?hill=94&file=a.red&code=*', 'warrior 1'],
  ['?hill=94&round=0', 'round'],
  ['?hill=94&round=5&rounds=4', 'rounds'],
  ['?hill=94&cycle=-1', 'cycle'],
])('the link %s names its damaged part', (link, part) => {
  expect(() => read(link)).toThrow(`its ${part} cannot be read`);
});
