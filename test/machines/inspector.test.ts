import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { emptyStandings, recordRound } from '../../src/machines/parts/standings.ts';
import { getHill, hills } from '../../src/machines/registry.ts';
import { textFile } from '../../src/program/text.ts';
import { asWarrior, randomProgram, starters } from '../support/programs.ts';

const MATCH = { rounds: 3, seed: 77 };

/** Keeps every event as a line of text. */
function recorder() {
  const events = [];
  const note =
    (kind) =>
    (...values) =>
      events.push([kind, ...values].join(' '));
  return {
    events,
    execute: ({ warrior, process }, address) => note('execute')(warrior, process, address),
    read: note('read'),
    write: note('write'),
    birth: note('birth'),
    live: note('live'),
    death: ({ warrior, process, cause }) => note('death')(warrior, process, cause),
  };
}

function play(inspector, cycles, observer = recorder()) {
  for (let left = cycles; left > 0 && !inspector.round.finished; left--) {
    const turns = inspector.turns(observer);
    while (!turns.next().done);
  }
  return observer.events;
}

function inspect(name, ...sources) {
  const hill = getHill(name);
  const programs = sources.map(
    (source) => hill.files.read(textFile(`a${hill.files.sourceExtension}`, source)).program,
  );
  const [inspector] = hill.inspectRounds(programs, MATCH, 0);
  return inspector;
}

const queueOf = (inspector, warrior) => [...inspector.queue(warrior)];

describe.each(hills.map((hill) => [hill.name, hill]))('on %s', (_, hill) => {
  const known = starters(hill).map(({ program }) => program);
  const program = fc.oneof(
    fc.constantFrom(...known),
    fc.nat().map((seed) => randomProgram(hill, seed)),
  );
  const duels = fc.tuple(program, program);

  test('an inspected round is the stepped one, and its events account for every change', async () => {
    await fc.assert(
      fc.property(duels, fc.nat(1700), (programs, cycles) => {
        const [inspector] = hill.inspectRounds(programs, MATCH, 1);
        const writers = Array.from(inspector.round.lastWriter);
        const living = new Set(
          [0, 1].map((warrior) => `${warrior} ${queueOf(inspector, warrior)[0].process}`),
        );
        let running = 0;
        let areAllKnown = true;
        play(inspector, cycles, {
          ...recorder(),
          execute({ warrior, process }) {
            running = warrior;
            areAllKnown &&= living.has(`${warrior} ${process}`);
          },
          write: (address) => writers.fill(running, address, address + 1),
          birth: (child) => living.add(`${running} ${child}`),
          death: ({ warrior, process }) => living.delete(`${warrior} ${process}`),
        });
        const round = hill.startRound(programs, MATCH, 1);
        while (round.cycle < cycles && !round.finished) round.step();
        const queued = [0, 1].flatMap((warrior) => queueOf(inspector, warrior));

        expect(areAllKnown).toBe(true);
        expect(inspector.round.cycle).toBe(round.cycle);
        expect(inspector.round.survivors()).toEqual(round.survivors());
        expect(writers.join()).toBe(round.lastWriter.join());
        expect(JSON.stringify(inspector.round.dump())).toBe(JSON.stringify(round.dump()));
        expect(queued.map(({ warrior, process }) => `${warrior} ${process}`).sort()).toEqual(
          [...living].sort(),
        );
        expect(queued.map(({ address }) => address).filter((at) => at in writers)).toEqual(
          [0, 1].flatMap((warrior) => round.processes(warrior)),
        );
      }),
      { numRuns: 3 },
    );
  });

  test('a copy of a round goes on alike', async () => {
    const factsOf = (inspector) => [
      inspector.roundFacts?.(),
      ...[0, 1].map((warrior) => inspector.warriorFacts?.(warrior)),
      ...[0, 1].flatMap((warrior) =>
        queueOf(inspector, warrior)
          .slice(0, 3)
          .map((turn) => inspector.processFacts?.(turn)),
      ),
    ];
    await fc.assert(
      fc.property(
        duels,
        fc.nat(Math.min(2000, hill.instructionSet.memorySize)),
        (programs, cycles) => {
          const [inspector] = hill.inspectRounds(programs, MATCH, 1);
          play(inspector, cycles);
          const copy = inspector.clone();
          expect(play(copy, 1700).join()).toBe(play(inspector, 1700).join());
          expect(copy.round.lastWriter.join()).toBe(inspector.round.lastWriter.join());
          expect(factsOf(copy)).toEqual(factsOf(inspector));
          expect(copy.round.survivors()).toEqual(inspector.round.survivors());
        },
      ),
      { numRuns: 3 },
    );
  });

  test('its source map finds each line and label of a source in memory', () => {
    const { files } = hill;
    const bytes = files.write(asWarrior(known[0]), files.sourceExtension);
    const lines = new TextDecoder().decode(bytes).split('\n');
    let map = null;
    const onSourceMap = (given) => {
      map = given;
    };
    const { program } = files.read({ name: `a${files.sourceExtension}`, bytes }, { onSourceMap });
    const [{ round, origins }] = hill.inspectRounds([known[1], program], MATCH, 0);

    expect(round.lastWriter.filter((writer) => writer === 1)).toHaveLength(map.length);
    expect(round.lastWriter[origins[1] + map.length - 1]).toBe(1);
    expect(map.instructions).toHaveLength(program.instructions.length);
    map.instructions.forEach(({ line }, index) => {
      const { opcode } = program.instructions[index];
      expect(lines[line - 1].toLowerCase()).toContain(opcode.toLowerCase());
    });
    expect(round.processes(1)).toEqual([origins[1] + map.instructions[program.start].offset]);
    for (const [name, offset] of map.labels) {
      const here = map.instructions.filter((each) => each.offset === offset);
      expect(here.map(({ line }) => lines[line - 1]).join('\n')).toMatch(new RegExp(name, 'i'));
    }
  });
});

test('a Redcode instruction reads its pointers and the cells that it uses', () => {
  expect(play(inspect('94', 'mov 2, <3\ndat 0\nspl 0\ndat 0, 8'), 2)).toEqual([
    ...['execute 0 1 0', 'read 3', 'write 3 true', 'read 2', 'write 10 false'],
    ...['execute 0 1 1', 'death 0 1 it ran a DAT'],
  ]);
  expect(play(inspect('94', 'div #0, 1'), 1).at(-1)).toBe('death 0 1 it divided by zero');
});

test.each([
  ['94', 'spl 2\njmp 0\njmp 0', [1, 2]],
  ['86', 'spl 2\njmp 0\njmp 0', [2, 1]],
])('on %s a process keeps its number through a split', (name, source, order) => {
  const inspector = inspect(name, source);
  play(inspector, 1);
  expect(queueOf(inspector, 0)).toEqual(
    order.map((process) => ({ warrior: 0, process, address: process })),
  );
});

test('a listing has signed numbers', () => {
  expect(inspect('nano', 'jmp -2, <40').list(0).text).toBe('JMP.B $-2, <40');
  expect(inspect('86', 'mov -1, @-3').list(0).text).toBe('MOV $-1, @-3');
});

test('p-space lasts from round to round, and the rounds add up to the match', () => {
  const hill = getHill('tiny');
  const counter = 'ldp #1, n\nsub #1, n\nstp.b n, #1\njmn 0, n+1\nn dat 0\ndat 1';
  const programs = [counter, 'jmp 0'].map((text) => hill.files.read(textFile('a', text)).program);
  const standings = emptyStandings(2);
  const facts = [];
  for (const inspector of hill.inspectRounds(programs, MATCH, 0)) {
    play(inspector, Infinity);
    recordRound(standings, inspector.round.survivors());
    facts.push(inspector.clone().warriorFacts(0));
    expect(inspector.warriorFacts(1)).toEqual({});
  }
  expect(facts).toEqual([
    { 'p-space[0]': -1, 'p-space[1]': -1 },
    { 'p-space[0]': 2, 'p-space[1]': -2 },
    { 'p-space[0]': 2, 'p-space[1]': -3 },
  ]);
  const simulator = hill.createSimulator();
  const fighters = programs.map((program) => simulator.load(program));
  expect(standings).toEqual(simulator.playMatch(fighters, MATCH).standings);
});

test('a champion shows its registers, its carry and the check to come', () => {
  const inspector = inspect('42', '.name "a"\n.comment ""\nld %-2, r3\nld %0, r4\nlive %-1\n');
  expect(play(inspector, 20).at(-1)).toBe('live 0');
  expect(inspector.processFacts(queueOf(inspector, 0)[0])).toMatchObject({
    carry: 1,
    r1: 'ffffffff',
    r3: 'fffffffe',
    'last live': 20,
  });
  expect(inspector.roundFacts()).toEqual({ 'Cycle to die': 1536, 'Next check': 1536, Lives: 1 });
  expect(play(inspector, Infinity).at(-1)).toBe(
    'death 0 1 it had run no live for 3052 cycles, and the cycle to die was 1536',
  );
});
