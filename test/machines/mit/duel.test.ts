import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RING_WORDS } from '../../../src/machines/mit/duel/loop.ts';
import { images, programs, rawProgram } from './arbitraries.ts';
import { hillOf, NAMES, programOf } from './support.ts';

/** Plays a round on both engines, and compares its length, its survivors and all of the ring. */
function expectSameRound(hill, pair, seed) {
  const simulator = hill.createSimulator();
  const match = { rounds: 2, seed };
  const { standings, work } = simulator.playMatch(
    pair.map((each) => simulator.load(each)),
    match,
  );
  const rounds = [0, 1].map((index) => hill.startRound(pair, match, index));
  for (const round of rounds) while (!round.finished) round.step();

  const survived = (warrior) => rounds.filter((each) => each.survivors().includes(warrior)).length;
  expect(standings.map(({ wins, ties }) => wins + ties)).toEqual([survived(0), survived(1)]);
  const passes = rounds.flatMap((round) => round.passes).reduce((sum, each) => sum + each);
  const fatal = simulator.load(rawProgram([hill.name === 'smite' ? 0 : 7]));
  const ring = new DataView(Uint8Array.from(Buffer.from(rounds[1].dump().memory, 'hex')).buffer);
  const words = Int32Array.from({ length: hill.settings.coreSize }, (_, at) =>
    ring.getInt32(4 * at, hill.settings.endianness === 'little'),
  );
  expect(
    Buffer.from(RING_WORDS.buffer, 0, words.byteLength).equals(Buffer.from(words.buffer)),
  ).toBe(true);
  // Two warriors that die at once show what a match costs apart from its passes.
  const overhead =
    simulator.playMatch([fatal, fatal], match).work - (hill.name === 'smite' ? 0 : 4);
  expect(work - overhead).toBe(passes);
}

const EDGES = [0, 0, 1, 1, 2, 2, 3, 4, -1, -2, 31, 32, 255, 256, 600, 2 ** 31 - 1, -(2 ** 31)];

/** Runs instructions on awkward numbers, and then stores the stack where a comparison sees it. */
function probes(hill) {
  const push = hill.name === 'mit-2019' ? 'lit' : 'push';
  const bare = hill.instructionSet.forms.filter((form) => form.slots.length === 0);
  const number = fc.oneof(
    { arbitrary: fc.constantFrom(...EDGES), weight: 5 },
    { arbitrary: fc.integer(), weight: 1 },
  );
  const step = fc
    .tuple(fc.array(number, { maxLength: 4, size: 'max' }), fc.constantFrom(...bare))
    .map(
      ([numbers, { opcode }]) => `${numbers.map((n) => `${push} ${n} / `).join('')}${opcode} / `,
    );
  const steps = fc.array(step, { minLength: 1, maxLength: 2 }).map((all) => all.join(''));
  const store = (at) => (hill.name === 'mit-2019' ? `lit ${at} / store 2` : `store ${at}`);
  const show = (from) => [0, 4, 8, 12, 16].map((at) => store(from + at)).join(' / ');
  if (hill.name !== 'mit-2020') return steps.map((body) => `${body}${show(500)}`);

  const enter = (label) =>
    fc
      .tuple(fc.nat(3), fc.nat(3), fc.constantFrom('call', 'catch', 'catch'))
      .map(([args, rets, how]) => `pushi ${args} / pushi ${rets} / ${how} ${label}`);
  return fc
    .tuple(enter('outer'), enter('inner'), steps, fc.oneof(fc.constant(''), steps))
    .map(
      ([outer, inner, body, after]) =>
        `pushi 5 / pushi 6 / pushi 7 / ${outer} / ${show(500)} / ` +
        `outer: pushi 8 / pushi 9 / ${inner} / ${after}ret / inner: ${body}ret`,
    );
}

const CASES = [
  ...NAMES.flatMap((name) => ['little', 'big'].map((endianness) => [name, { endianness }])),
  ['mit-2019', { popTakesCount: true }],
];

describe.each(CASES)('the fast engine of %s with %j equals stepping', (name, settings) => {
  const hill = hillOf(name, { ...settings, coreSize: 256, maxLength: 64, cycles: 150 });
  const jump = name === 'mit-2020' ? 'jump' : 'branch';
  const idler = programOf(hill, `wait: ${jump} wait`);
  const seeds = fc.nat(1000);

  test('on each instruction with awkward numbers', async () => {
    const property = fc.property(probes(hill), seeds, (source, seed) =>
      expectSameRound(hill, [programOf(hill, source), idler], seed),
    );
    await fc.assert(property, { numRuns: 700 });
  });

  test('on random programs and random bytes', async () => {
    const fitting = programs(hill).filter((program) => hill.instructionSet.fits(program));
    const warrior = fc.oneof(fitting, images.map(rawProgram));
    const property = fc.property(warrior, warrior, seeds, (one, other, seed) =>
      expectSameRound(hill, [one, other], seed),
    );
    await fc.assert(property, { numRuns: 150 });
  });

  test('at the limits of the stacks', () => {
    const long = hill.withSettings({ cycles: 3000 });
    const push = name === 'mit-2019' ? 'lit' : 'push';
    const sources = [`fill: ${push} 9 / ${jump} fill`];
    if (name === 'smite') sources.push('set_stack_depth 256 / pop', 'set_stack_depth 257');
    if (name === 'mit-2020') {
      sources.push(
        'deeper: pushi 0 / pushi 0 / call deeper',
        'deeper: pushi 0 / pushi 0 / catch deeper / store 500 / ret',
        'pushi 0 / pushi 0 / catch fill / store 500 / fill: pushi 1 / jump fill',
        'again: pushi 0 / pushi 3 / catch three / dup 0 / store 500 / jump again / three: pushi 1 / pushi 2 / pushi 3 / ret',
      );
    }
    for (const source of sources) {
      const program = programOf(long, source);
      expectSameRound(long, [program, idler], 1);
      expectSameRound(long, [program, program], 1);
    }
  });
});
