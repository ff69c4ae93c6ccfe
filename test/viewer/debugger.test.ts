import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { textFile } from '../../src/program/text.ts';
import { newBattle } from '../../src/viewer/battle-link.ts';
import { END, START } from '../../src/viewer/pages/battle/debugger/cursor.ts';
import { debugRound, stageBattle } from '../../src/viewer/pages/battle/staging.ts';
import { FORGER, SITTER } from './warriors.ts';

const finish = (job) => [...job];

function debug(name, sources, changes = {}) {
  const files = sources.map((text, at) =>
    textFile(`${'AB'[at]}.${name === '42' ? 's' : 'red'}`, text),
  );
  const stage = stageBattle({ ...newBattle({ name, settings: {} }, files), ...changes });
  expect(stage.entries.flatMap(({ errors }) => errors)).toEqual([]);
  return debugRound(stage, 1);
}

/** Warrior A at 0, and B at 100. */
const duel = (a, b) => debug('tiny', [`;name A\n${a}`, `;name B\n${b}`], { position: 100 });

function explained(session, warrior = 0) {
  finish(session.survey.job);
  finish(session.explain(session.survey.fatalityOf(warrior)));
  return session.stop;
}

const FORKER = 'top spl 0, <-9\nadd #1, 2\njmp top\ndat 0';
const COUNTER = 'add #1, 2\njmp -1\ndat 0';
const stateOf = ({ cursor }) =>
  JSON.stringify([
    cursor.moment,
    cursor.next,
    cursor.inspector.round.dump(),
    [cursor.lastReader.join(), cursor.lastRunner.join()],
    [0, 1].map((warrior) => [...cursor.inspector.queue(warrior)]),
  ]);

describe.each([
  ['nano', [FORKER, COUNTER]],
  ['42', [SITTER, FORGER]],
])('on %s', (name, sources) => {
  const moments = fc.record({ cycle: fc.nat(900), turn: fc.nat(2) });

  test('any jumps, even unfinished ones, lead to the state that plain stepping gives', async () => {
    await fc.assert(
      fc.property(fc.array(fc.tuple(moments, fc.nat(400))), moments, (jumps, last) => {
        const [session, plain] = [debug(name, sources), debug(name, sources)];
        for (const [moment, slices] of jumps) {
          for (const job of [session.seek(moment), session.survey.job]) {
            for (let left = slices; left > 0; left--) job.next();
          }
        }
        finish(session.seek(last));
        finish(plain.resume([], last));
        expect(stateOf(session)).toBe(stateOf(plain));
      }),
      { numRuns: 20 },
    );
  });

  test('going back meets the same stops as going on', async () => {
    const breakpoint = fc.record({
      kind: fc.constantFrom('execute', 'write'),
      address: fc.nat(20),
    });
    await fc.assert(
      fc.property(
        fc.array(breakpoint, { minLength: 1, maxLength: 3 }),
        fc.nat(600),
        (breakpoints, cycle) => {
          const session = debug(name, sources);
          finish(session.seek({ cycle, turn: 0 }));
          const stops = [];
          while (stops.length < 12 && finish(session.resume(breakpoints)) && session.stop) {
            stops.push([stateOf(session), session.stop]);
          }
          if (session.stop) stops.pop();
          for (const stop of stops.reverse()) {
            finish(session.reverse(breakpoints));
            expect([stateOf(session), session.stop]).toEqual(stop);
          }
        },
      ),
      { numRuns: 20 },
    );
  });

  test.each([[{}], [{ warrior: 1 }], [{ warrior: 0, process: 1 }]])(
    'a step back undoes a step within %j',
    (scope) => {
      const session = debug(name, sources);
      finish(session.step(scope));
      const states = Array.from({ length: 8 }, () => {
        const state = stateOf(session);
        finish(session.step(scope));
        expect(session.cursor.next).toMatchObject(scope);
        return state;
      });
      expect(new Set(states).size).toBe(8);
      for (const state of states.reverse()) {
        finish(session.stepBack(scope));
        expect(stateOf(session)).toBe(state);
      }
    },
  );
});

test('a step back at cycle 80,000 plays a small part of the round, and shows none of it', () => {
  const session = debug('94', [COUNTER, COUNTER]);
  finish(session.seek(END));
  const shown = Array.from(session.stepBack({ warrior: 0 }), () => session.cursor.cycle);
  expect(session.cursor.moment).toEqual({ cycle: 79_999, turn: 0 });
  expect(shown.length).toBeLessThan(5000);
  expect(new Set(shown)).toEqual(new Set([80_000]));
});

test('a process is followed to its death, and back to its birth', () => {
  const session = duel('spl 2\njmp 0\nnop 0\ndat 0', 'jmp 0');
  const child = { warrior: 0, process: 2 };
  finish(session.seek({ cycle: 1, turn: 0 }));
  finish(session.step(child));
  expect(session.cursor.next).toEqual({ ...child, address: 3 });
  finish(session.step(child));
  expect(session.stop.text).toBe('Process 2 of A died at 3 (line 5 of A), because it ran a DAT.');
  for (const address of [3, 2, 2]) {
    finish(session.stepBack(child));
    expect(session.cursor.next).toEqual({ ...child, address });
  }
  expect(session.stop.text).toBe('It has run nothing before this.');
});

test.each([
  [{ kind: 'line', warrior: 1, line: 3 }, 'Process 1 of B is about to run 101 (line 3 of B).'],
  [{ kind: 'execute', address: 2 }, 'Process 2 of A is about to run 2 (line 4 of A).'],
  [{ kind: 'write', address: 1 }, 'B wrote to 1 (line 3 of A) from 101 (line 3 of B).'],
  [
    { kind: 'process death', warrior: 0 },
    'Process 2 of A died at 2 (line 4 of A), because it ran a DAT.',
  ],
  [
    { kind: 'warrior death' },
    'The last process of A died at 1 (line 3 of A), because it ran a DAT.',
  ],
])('the breakpoint %j says why it stopped', (breakpoint, text) => {
  const session = duel('spl 2\njmp 0\ndat 0', 'nop 0\nmov 2, -100\njmp 0\ndat 0');
  finish(session.resume([breakpoint]));
  expect(session.stop.text).toBe(text);
});

test('a line in a FOR stands for each of its copies, and labels are addresses', () => {
  const { symbols } = duel('jmp 0', 'top nop 0\nfor 3\nnop 1\nrof\nlast jmp top');
  expect(symbols.addressesOf({ warrior: 1, line: 4 })).toEqual([101, 102, 103]);
  const words = ['last', '-1', '0x10', 'nowhere', ''];
  expect(words.map((word) => symbols.parse(word, 0))).toEqual([104, 799, 16, undefined, undefined]);
});

describe('why did it die?', () => {
  test('names the bomb, and not a later change to its numbers', () => {
    const session = duel(
      'nop 0\nnop 0\nnop 0\njmp -3',
      'mov 3, -97\nadd #1, -98\njmp 0\ndat #7, #7',
    );
    expect(explained(session)).toEqual({
      text:
        'Cycle 1: B ran “MOV.I $3, $-97” at 100 (line 2 of B), and turned 3 (line 5 of A) from “JMP.B $-3, $0” into “DAT.F #7, #7”.\n' +
        'Cycle 4: The last process of A died at 3 (line 5 of A), because it ran a DAT.',
      warrior: 0,
      address: 3,
      writer: 100,
    });
    expect(session.cursor.moment).toEqual({ cycle: 1, turn: 0 });
    expect(session.survey.fatalityOf(1)).toBeUndefined();
  });

  test('names the write that led it into empty core, though a bomb lay there', () => {
    const session = duel('jmp 0', 'mov 3, -50\nadd.a #50, -101\njmp 0\ndat #7, #7');
    expect(explained(session)).toMatchObject({ address: 0, writer: 101 });
  });

  test("names the warrior's own bomb", () => {
    expect(explained(duel('mov 2, 1\njmp 0', 'jmp 0')).text).toMatch(/^Cycle 1: A ran “MOV/);
  });

  test('goes to the death itself if no write caused it', () => {
    const session = duel('dat 0', 'jmp 0');
    expect(explained(session).text).toMatch(
      /ran a DAT\. It ran no code that an opponent had changed/,
    );
    expect(session.cursor.moment).toEqual(START);
  });

  test('names the first bytes that a champion ran after its last good live', () => {
    const session = debug('42', [SITTER, FORGER]);
    const { text, address } = explained(session);
    expect(text).toMatch(/Forger ran “sti .*line 5 of Sitter\) from “live %-1” into “live %-2”/);
    expect(session.symbols.lineAt(address)).toEqual({ warrior: 0, line: 5 });
  });
});

test('the survey counts processes over the whole round, in a bounded number of samples', () => {
  const session = duel('spl 0\njmp -1', 'jmp 0');
  finish(session.survey.job);
  const { samples, length } = session.survey;
  expect(length).toBe(8000);
  expect(samples.length).toBeLessThanOrEqual(512);
  expect([samples[0], samples.at(-1)]).toEqual([
    { cycle: 0, processes: [1, 1] },
    { cycle: 8000, processes: [800, 1] },
  ]);
});
