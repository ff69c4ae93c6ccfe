import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { redcodeHills } from '../../../src/machines/redcode/hills.ts';
import { classicRedcodeHills } from '../../../src/machines/redcode-classic/hills.ts';
import { getHill } from '../../../src/machines/registry.ts';
import { UsageError } from '../../../src/program/diagnostics.ts';
import { errorsOf, read, sourceFile } from '../../support/redcode-source.ts';

describe('settings', () => {
  it.each([
    [{ maxLength: 50 }, { distance: 50 }],
    [{ maxLength: 50, distance: 70 }, { distance: 70 }],
    [
      { coreSize: 97, maxLength: 8 },
      { pspaceSize: 97, readLimit: 97, writeLimit: 97 },
    ],
    [
      { coreSize: 800, readLimit: 300 },
      { pspaceSize: 50, readLimit: 300, writeLimit: 800 },
    ],
    [{ initialInstruction: 'jmp.b $-1, #0' }, { initialInstruction: 'JMP.B $7999, #0' }],
    [{ initialInstruction: 'random' }, { initialInstruction: 'RANDOM' }],
  ])('%o brings %o', (changes, expected) => {
    const { settings } = getHill('94', changes);
    expect(settings).toMatchObject(expected);
    expect(getHill('94', settings).settings).toEqual(settings);
  });

  it.each([
    { distance: 50 },
    { coreSize: 150 },
    { readLimit: 8001 },
    { pspaceSize: 9000 },
    { separation: 99 },
    { initialInstruction: 'nothing' },
    { coresize: 800 },
  ])('%o is refused', (changes) => {
    expect(() => getHill('94', changes)).toThrow(UsageError);
  });

  it("-8 asks for '88 syntax", () => {
    expect(errorsOf('nop 0', getHill('94', { icws88: true }))).toEqual([
      "test.red:1:1: ICWS'88 has no NOP",
    ]);
  });
});

it('offers LDP and STP only where there is p-space', () => {
  const opcodes = (name) => getHill(name).instructionSet.forms.map(({ opcode }) => opcode);
  expect(opcodes('94')).toContain('LDP');
  expect(opcodes('94nop').filter((opcode) => /LDP|STP/.test(opcode))).toEqual([]);
});

describe('running alone', () => {
  it('traces each step, to the end of the last process', () => {
    const lines = [];
    const trace = (line) => lines.push(line);
    const result = getHill('94').runAlone(sourceFile('add #2, 1 | dat 0, 3'), {
      maxSteps: 9,
      trace,
    });
    expect(lines).toEqual(['00000  ADD.AB #2, $1', '00001  DAT.F $0, $5']);
    expect(result).toMatchObject({
      reachedLimit: false,
      steps: 2,
      state: { processes: [], core: lines },
    });
  });

  it("stops at the limit of steps, and not at the hill's cycles", () => {
    const result = getHill('nano').runAlone(sourceFile('jmp 0'), { maxSteps: 1000 });
    expect(result).toMatchObject({ reachedLimit: true, steps: 1000, state: { processes: [0] } });
  });
});

it.each([...redcodeHills, ...classicRedcodeHills])(
  'each starter of hill $name beats a sitting target',
  (hill) => {
    const folder = new URL(
      `../../../populations/${hill.startersFrom ?? hill.name}/starters/`,
      import.meta.url,
    );
    const names = readdirSync(folder);
    expect(names.length).toBeGreaterThanOrEqual(4);
    const simulator = hill.createSimulator();
    const target = simulator.load(read('top add #1, top+9 | jmp top', hill).program);
    for (const name of names) {
      const warn = ({ message }) => expect.unreachable(`${name}: ${message}`);
      const { author, program } = hill.files.read(
        { name, bytes: readFileSync(new URL(name, folder)) },
        { warn },
      );
      expect(author).toBe('corebreeder');
      const [{ wins, losses }] = simulator.playMatch([simulator.load(program), target], {
        rounds: 20,
        seed: 1,
      }).standings;
      // An imp seldom kills, but it must not die.
      if (name === 'imp.red') expect(losses, name).toBeLessThanOrEqual(2);
      else expect(wins, name).toBeGreaterThan(losses);
    }
  },
);
