import {
  type Instruction,
  numberOperand,
  type Program,
  registerOperand,
} from '../../program/ast.ts';
import type { InstructionSet } from '../../program/instruction-set.ts';
import type { SourceFile } from '../../program/text.ts';
import { arenaHill } from '../arena/hill.ts';
import { ARENA_DEFAULTS, type ArenaSettings } from '../arena/settings.ts';
import { fileFormats, refuseFile } from '../assembly/formats.ts';
import { lengthFault } from '../assembly/layout.ts';
import { printInstructions } from '../assembly/printer.ts';
import type { FileFormats, Hill, SoloOptions, SoloResult } from '../contract/hill.ts';
import { toHex } from '../parts/hex.ts';
import { changedCells, runSolo } from '../parts/solo.ts';
import { createBoard } from './board.ts';
import { createDuel } from './duel.ts';
import { dataByte, decode, encode, layoutOf, resolve } from './encoding.ts';
import { ADDRESS, DATA, OPERATIONS, ORIGIN, REGISTER, sizeOf } from './instructions.ts';
import { Td8Machine } from './library.ts';
import { describeAt, LONGEST_IMAGE, showAddress, syntax } from './syntax.ts';

/** The machine has no idle instruction. A store just below the code is the nearest in 3 bytes. */
function blank(instruction: Instruction): Instruction {
  if (instruction.opcode === DATA.name) return dataByte(0);
  const r0 = registerOperand(REGISTER.name, 0);
  return sizeOf(instruction) === 3
    ? { opcode: 'st', modifier: '', operands: [r0, numberOperand(ADDRESS.name, ORIGIN - 1)] }
    : { opcode: 'or', modifier: '', operands: [r0, r0] };
}

function instructionSet({ coreSize, maxLength }: ArenaSettings): InstructionSet {
  return {
    forms: [...OPERATIONS, DATA].map(({ name, slots, weight }) => ({
      opcode: name,
      modifier: '',
      slots: slots.map((mode) => [mode]),
      weight,
    })),
    memorySize: coreSize,
    maxInstructions: maxLength,
    movableStart: false,
    fits: (program) => layoutOf(program).end - ORIGIN <= maxLength,
    blank,
  };
}

function formats({ maxLength }: ArenaSettings): FileFormats {
  const decodeImage = (file: SourceFile): Program =>
    file.bytes.length > LONGEST_IMAGE
      ? refuseFile(file, `the image is over the limit of ${LONGEST_IMAGE} bytes`)
      : decode(file.bytes);
  return fileFormats({
    syntax,
    sourceExtension: '.td8',
    codeFormats: { '.td8b': { decode: decodeImage, encode } },
    list: (program) => printInstructions(resolve(program), syntax),
    image: (program) => ({ start: 0, hex: toHex(encode(program)) }),
    startsOf: (program) => layoutOf(program).starts,
    overLimit: (program) => lengthFault(layoutOf(program), maxLength, 'bytes'),
  });
}

function runAlone(image: Uint8Array, options: SoloOptions): SoloResult {
  const machine = new Td8Machine();
  machine.load(image);
  const loaded = machine.memory.slice();
  return runSolo(machine, options, {
    nextInstruction: () =>
      `${showAddress(machine.pc)}  ${describeAt(machine.memory, machine.pc).text}`,
    registers: () =>
      `r=${machine.registers.join(',')} z=${Number(machine.zero)} clock=${machine.clockCycles}`,
    state: () => ({
      pc: machine.pc,
      registers: [...machine.registers],
      z: Number(machine.zero),
      clockCycles: machine.clockCycles,
      changed: changedCells(loaded, machine.memory, showAddress),
    }),
  });
}

export const td8Hills: readonly Hill[] = [
  arenaHill<Record<never, never>, Uint8Array>({
    name: 'td8',
    description: 'An 8-bit teaching processor, in the arena',
    defaults: { ...ARENA_DEFAULTS, cycles: 2500 },
    rules: {},
    build(settings) {
      const files = formats(settings);
      return {
        instructionSet: instructionSet(settings),
        files,
        runAlone: (file, options) => runAlone(encode(files.read(file).program), options),
        machine: {
          addressesPerWord: 1,
          encode,
          createBoard: (...round) => createBoard(settings.coreSize, ...round),
          createDuel: () => createDuel(settings),
        },
      };
    },
  }),
];
