import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { emptyStandings, recordRound } from '../../../src/machines/parts/standings.ts';
import { getHill } from '../../../src/machines/registry.ts';
import { read, sourceFile } from '../../support/redcode-source.ts';
import { tablePrograms } from '../../support/table-programs.ts';

const ONE_ROUND = { rounds: 1, seed: 1 };

function after(steps, hill, program) {
  const round = getHill(hill).startRound([program], ONE_ROUND, 0);
  for (let step = 0; step < steps; step++) round.step();
  return round;
}

/** Rows of: what it shows, the source, the steps, some cells afterwards, and the tasks. */
function behaves(hill, rows) {
  it.each(rows)('%s', (_, source, steps, cells, tasks) => {
    const round = after(steps, hill, read(source, hill).program);
    for (const [address, text] of Object.entries(cells))
      expect(round.describe(Number(address)).text).toBe(text);
    expect(round.processes(0)).toEqual(tasks);
  });
}

const EVERYWHERE = [
  ['DAT ends the task', 'jmp 1 | dat #0', 2, {}, []],
  ['MOV copies a cell', 'imp mov imp, imp+1', 2, { 2: 'MOV $0, $1' }, [2]],
  ['ADD', 'add #4, 1 | dat #3', 1, { 1: 'DAT #0, #7' }, [1]],
  ['SUB', 'sub 1, 2 | dat #3 | dat #8', 1, { 2: 'DAT #0, #5' }, [1]],
  ['JMP', 'jmp @1 | dat #6', 1, {}, [7]],
  ['JMZ jumps', 'jmz 5, 1 | dat #0', 1, {}, [5]],
  ['JMZ goes on', 'jmz 5, #1', 1, {}, [1]],
  ['DJN jumps', 'djn 5, 1 | dat #2', 1, { 1: 'DAT #0, #1' }, [5]],
  ['DJN goes on', 'djn 5, 1 | dat #1', 1, { 1: 'DAT #0, #0' }, [1]],
  ['CMP skips', 'cmp #3, 1 | dat #3', 1, {}, [2]],
  ['CMP goes on', 'cmp 1, 2 | dat #3 | dat #4', 1, {}, [1]],
  ['a jump not taken still decrements', 'jmz <1, #1 | dat #5', 1, { 1: 'DAT #0, #4' }, [1]],
];

const SINCE_86 = [
  ['JMN jumps', 'jmn 5, #1', 1, {}, [5]],
  ['JMN goes on', 'jmn 5, 1 | dat #0', 1, {}, [1]],
  ['DJN counts in itself', 'djn 0, #2', 2, { 0: 'DJN $0, #0' }, [1]],
  ['MOV of an immediate writes a field', 'mov #7, 1 | add 1, 2', 1, { 1: 'ADD $1, $7' }, [1]],
  ['MOV #a, #b becomes MOV #a, #a', 'mov #2, #3', 1, { 0: 'MOV #2, #2' }, [1]],
  ['MOV to an immediate writes a field', 'mov 1, #3 | dat #9', 1, { 0: 'MOV $1, #9' }, [1]],
  ['ADD #2, #3 becomes ADD #2, #5', 'add #2, #3', 1, { 0: 'ADD #2, #5' }, [1]],
  ['CMP compares whole cells', 'cmp 1, 2 | add 1, 3 | add 2, 3', 1, {}, [1]],
  ['CMP finds two DATs equal', 'cmp 1, 2 | dat #3 | dat #3', 1, {}, [2]],
  ['an immediate target is the cell itself', 'jmp #5', 1, {}, [0]],
  ['DAT decrements before it kills', 'dat <1 | dat #5', 1, { 1: 'DAT #0, #4' }, []],
];

describe('1984', () => {
  behaves('84', [
    ...EVERYWHERE,
    ['JMG jumps on any number but 0', 'jmg 5, #-1', 1, {}, [5]],
    ['JMG goes on', 'jmg 5, #0', 1, {}, [1]],
    ['7999 + 1 is 0', 'add #1, 1 | dat #7999', 1, { 1: 'DAT #0, #0' }, [1]],
    ['0 - 10 is 7990', 'sub #10, 1 | dat #0', 1, { 1: 'DAT #0, #7990' }, [1]],
    ['MOV of an immediate writes a DAT', 'mov #7, 1 | add 1, 2', 1, { 1: 'DAT #0, #7' }, [1]],
    ['CMP sees only B values', 'cmp 1, 2 | add 1, 3 | dat #3', 1, {}, [2]],
    [
      'A is read before B decrements',
      'mov 1, <1 | dat #3',
      1,
      { 1: 'DAT #0, #2', 3: 'DAT #0, #3' },
      [1],
    ],
    [
      'B sees the decrement of A',
      'mov <1, <1 | dat #3 | dat #8 | dat #9',
      1,
      { 2: 'DAT #0, #9' },
      [1],
    ],
    ['it starts at the first cell that is not DAT', 'dat #0 | dat #0 | jmp 0', 0, {}, [2]],
    [
      'a bomber drops its first bomb just past its code',
      'aim dat #0 | go add #5, aim | mov #1, @aim | jmp go',
      3,
      { 5: 'DAT #0, #1' },
      [1],
    ],
  ]);

  it.each(['1 1 0 0 0', '2 1 0 0 0', '3 1 0 0 0', '4 0 0', '5 0 0 0 1', '6 0 0 0 0', '7 1 0 0 2'])(
    'the misused immediate in %s ends the task',
    (numbers) => {
      const hill = getHill('84');
      const { program } = hill.files.read(sourceFile(numbers, 'test.o84'));
      expect(after(1, '84', program).processes(0)).toEqual([]);
      const simulator = hill.createSimulator();
      const fighters = [program, read('jmp 0', '84').program].map((each) => simulator.load(each));
      expect(simulator.playGame(fighters, 0)).toMatchObject({ points: 0, endurance: 0 });
    },
  );
});

describe("ICWS'86", () => {
  behaves('86', [
    ...EVERYWHERE,
    ...SINCE_86,
    [
      '@ goes by a pointer',
      'jmp 3 | dat #0 | dat #-1 | mov 0, @-1',
      2,
      { 1: 'MOV $0, @8191' },
      [4],
    ],
    [
      '< decrements the pointer',
      'jmp 3 | dat #0 | dat #0 | mov 0, <-1',
      2,
      { 1: 'MOV $0, <8191', 2: 'DAT #0, #8191' },
      [4],
    ],
    ['ADD adds B-fields only', 'add 1, 2 | mov 1, 2 | mov 10, 20', 1, { 2: 'MOV $10, $22' }, [1]],
    [
      'both operands see a shared pointer undecremented',
      'cmp <1, <1 | dat #3 | dat #8 | dat #9',
      1,
      { 1: 'DAT #0, #1' },
      [2],
    ],
    [
      'a register keeps what was there before the decrement',
      'mov <1, 2 | dat #1',
      1,
      { 1: 'DAT #0, #0', 2: 'DAT #0, #1' },
      [1],
    ],
    ['SPL splits on B, and the new task is next', 'spl 5', 1, { 0: 'SPL #0, $5' }, [5, 1]],
    ['the new task goes before all the older ones', 'spl 2 | jmp 0 | spl 5', 2, {}, [7, 1, 3]],
    ['the empty cell', 'jmp 0', 0, { 0: 'JMP $0, #0', 9: 'DAT #0, #0' }, [0]],
  ]);

  it('allows 64 tasks', () => {
    expect(after(500, '86', read('spl 0 | jmp -1', '86').program).processes(0)).toHaveLength(64);
  });

  it('loads only two warriors', () => {
    const { program } = read('jmp 0', '86');
    expect(() => getHill('86').startRound([program, program, program], ONE_ROUND, 0)).toThrow(
      '1 to 2 warriors',
    );
  });
});

describe("extended '88", () => {
  behaves('88x', [
    ...EVERYWHERE,
    ...SINCE_86,
    [
      '@ goes by a pointer',
      'dat #0, #0 | dat #0, #-1 | x mov 0, @-1 | org x',
      1,
      { 0: 'MOV $0, @7999' },
      [3],
    ],
    [
      '< decrements the pointer',
      'dat #0, #0 | dat #0, #0 | x mov 0, <-1 | org x',
      1,
      { 0: 'MOV $0, <7999', 1: 'DAT #0, #7999' },
      [3],
    ],
    ['ADD adds both fields', 'add 1, 2 | dat 1, 2 | dat 10, 20', 1, { 2: 'DAT $11, $22' }, [1]],
    [
      'SUB takes from both fields',
      'sub 1, 2 | dat 1, 2 | dat 10, 20',
      1,
      { 2: 'DAT $9, $18' },
      [1],
    ],
    [
      'B sees the decrement of A',
      'cmp <1, <1 | dat #3 | dat #8 | dat #9',
      1,
      { 1: 'DAT #0, #1' },
      [1],
    ],
    [
      'values are read from the core, after both decrements',
      'mov 1, <1 | dat #3',
      1,
      { 3: 'DAT #0, #2' },
      [1],
    ],
    ['SPL splits on A, and the new task is last', 'spl 5', 1, {}, [1, 5]],
    ['an immediate SPL splits to itself', 'spl #5', 1, {}, [1, 0]],
    ['SLT skips', 'slt #2, #3', 1, {}, [2]],
    ['SLT goes on', 'slt 1, #3 | dat #3', 1, {}, [1]],
    ['XCH swaps operands with their modes', 'xch 1 | mov #3, @4', 1, { 1: 'MOV @4, #3' }, [1]],
    ['PCT marks a cell', 'pct 9', 1, { 9: 'DAT $0, $0 ; protected' }, [1]],
    ['a copy only clears the mark', 'pct 9 | mov 0, 8', 2, { 9: 'DAT $0, $0' }, [2]],
    ['the second copy lands', 'pct 9 | mov 0, 8 | mov 0, 7', 3, { 9: 'MOV $0, $7' }, [3]],
    ['a field gets past the mark', 'pct 9 | mov #4, 8', 2, { 9: 'DAT $0, $4 ; protected' }, [2]],
    ['the mark is not copied', 'pct 0 | mov -1, 8', 2, { 9: 'PCT $0, $0' }, [2]],
  ]);

  it('gives the warriors turns alike, whatever their tasks', () => {
    const programs = ['spl 2 | jmp 0 | jmp 0', 'jmp 0'].map(
      (source) => read(source, '88x').program,
    );
    const round = getHill('88x').startRound(programs, ONE_ROUND, 0);
    const turns = [0, 1, 2].map(() => {
      round.step();
      return round.processes(0)[0];
    });
    expect(turns).toEqual([1, 2, 1]);
  });
});

it.each(['84', '86', '88x'])('on hill %s the fast path equals stepping', async (name) => {
  const hill = getHill(name, { coreSize: 23, maxLength: 7, maxCycles: 150, maxProcesses: 4 });
  const simulator = hill.createSimulator();
  const { forms } = hill.instructionSet;
  // With fewer DATs a round lasts long enough for a small difference to decide it.
  const lively = {
    ...hill.instructionSet,
    forms: [
      ...forms,
      ...Array(3)
        .fill(forms.filter(({ opcode }) => opcode !== 'DAT'))
        .flat(),
    ],
  };
  const warriors = fc.array(tablePrograms(lively), {
    minLength: 2,
    maxLength: name === '86' ? 2 : 3,
  });
  await fc.assert(
    fc.property(warriors, fc.nat(1000), (programs, seed) => {
      const match = { rounds: 10, seed };
      const standings = emptyStandings(programs.length);
      let turns = 0;
      for (let index = 0; index < match.rounds; index++) {
        const round = hill.startRound(programs, match, index);
        while (!round.finished) round.step();
        recordRound(standings, round.survivors());
        const [survivor] = round.survivors();
        const endedEarly = round.survivors().length === 1 && survivor !== index % 2;
        turns += 2 * round.cycle - Number(endedEarly);
      }
      const fighters = programs.map((program) => simulator.load(program));
      const result = simulator.playMatch(fighters, match);
      expect(result.standings).toEqual(standings);
      // Clearing this core is charged as two instructions.
      if (programs.length === 2) expect(result.work).toBe(turns + 2 * match.rounds);
    }),
    { numRuns: 500 },
  );
});
