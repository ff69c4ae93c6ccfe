import type { Program } from '../../program/ast.ts';
import type { InstructionSet } from '../../program/instruction-set.ts';
import { refuseFile } from '../assembly/formats.ts';
import type { Hill, SoloOptions, SoloResult } from '../contract/hill.ts';
import { independentRounds } from '../contract/inspector.ts';
import { changeSettings } from '../contract/settings.ts';
import type { MatchOptions } from '../contract/simulator.ts';
import { matchReferee } from '../parts/match-referee.ts';
import { changedCells, runSolo } from '../parts/solo.ts';
import { decodeWord, encode, unreachableLabels } from './encoding.ts';
import { createFormats } from './formats.ts';
import { DCoreWarsInspector } from './inspector.ts';
import { DATA, OPERATIONS } from './instructions.ts';
import { DCoreWarsMachine } from './library.ts';
import { dealRound } from './placement.ts';
import { DCoreWarsRound } from './round.ts';
import { type DCoreWarsSettings, DEFAULTS, FLAGS, RULES } from './settings.ts';
import { DCoreWarsSimulator, encodeWarrior } from './simulator.ts';
import { describeWord } from './syntax.ts';

/** `sll $0, $0, 0` */
const NOP = 0;

function instructionSet({ coreSize, maxLength }: DCoreWarsSettings): InstructionSet {
  // Any two warriors must fit in memory together.
  const maxInstructions = Math.min(maxLength, Math.max(1, coreSize >> 1));
  return {
    forms: [...OPERATIONS, DATA].map(({ name, fields, weight }) => ({
      opcode: name,
      modifier: '',
      slots: fields.map((field) => [field]),
      weight,
    })),
    memorySize: coreSize,
    maxInstructions,
    movableStart: false,
    fits: (program) =>
      program.instructions.length <= maxInstructions && unreachableLabels(program).length === 0,
    blank: () => decodeWord(NOP),
  };
}

function runAlone(
  words: Int32Array,
  settings: DCoreWarsSettings,
  options: SoloOptions,
): SoloResult {
  const machine = new DCoreWarsMachine(settings);
  const { memory, processes } = machine;
  machine.load(words);
  const loaded = memory.slice();
  const [first] = processes;
  let running = first;
  return runSolo(machine, options, {
    nextInstruction() {
      [running] = processes;
      const { id, pc } = running;
      return `[${id}] ${pc}  ${pc in memory ? describeWord(memory[pc]) : '(no cell)'}`;
    },
    registers() {
      const { registers, hi, lo } = running;
      const inUse = [...registers].flatMap((value, index) => (value ? `$${index}=${value}` : []));
      return [...inUse, `hi=${hi}`, `lo=${lo}`].join(' ');
    },
    state: () => ({
      pc: first.pc,
      registers: [...first.registers],
      hi: first.hi,
      lo: first.lo,
      processes: processes.map(({ pc }) => pc),
      changed: changedCells(loaded, memory),
    }),
  });
}

function dcorewarsHill(settings: DCoreWarsSettings): Hill {
  const { coreSize } = settings;
  const files = createFormats(settings.maxLength);
  const startRound = (
    programs: readonly Program[],
    match: MatchOptions,
    index: number,
  ): DCoreWarsRound => {
    const codes = programs.map((program) => encodeWarrior(program, settings));
    return new DCoreWarsRound(settings, codes, dealRound(coreSize, codes, match, index));
  };
  return {
    name: 'dcorewars',
    description: 'DCoreWars: a MIPS-derived RedCode in which players own the cells they write',
    settings,
    withSettings: (changes) => dcorewarsHill(changeSettings(settings, changes, RULES)),
    instructionSet: instructionSet(settings),
    files,
    players: 2,
    placements: Infinity,
    createSimulator: () => new DCoreWarsSimulator(settings),
    startRound,
    inspectRounds: (programs, match, first) =>
      independentRounds(
        match,
        first,
        (index) => new DCoreWarsInspector(startRound(programs, match, index)),
      ),
    referee: matchReferee(FLAGS),
    runAlone(file, options) {
      const words = encode(files.read(file).program);
      if (words.length > coreSize) {
        refuseFile(file, `the program takes ${words.length} words, and coreSize is ${coreSize}`);
      }
      return runAlone(words, settings, options);
    },
  };
}

export const dcorewarsHills: readonly Hill[] = [dcorewarsHill(DEFAULTS)];
