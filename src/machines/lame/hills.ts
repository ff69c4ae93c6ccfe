import type { SourceFile } from '../../program/text.ts';
import { arenaHill } from '../arena/hill.ts';
import { ARENA_DEFAULTS, type ArenaSettings } from '../arena/settings.ts';
import { fileFormats, refuseFile } from '../assembly/formats.ts';
import { lengthFault } from '../assembly/layout.ts';
import { printInstructions } from '../assembly/printer.ts';
import { bytesOfWords } from '../assembly/words.ts';
import type { FileFormats, Hill, SoloOptions, SoloResult } from '../contract/hill.ts';
import { defineFlag } from '../contract/referee.ts';
import { toHex } from '../parts/hex.ts';
import { changedCells, runSolo } from '../parts/solo.ts';
import { createBoard } from './board.ts';
import { createDuel } from './duel.ts';
import { decode, encode, type LameImage, layoutOf, resolve } from './encoding.ts';
import { instructionSet } from './instruction-set.ts';
import { DEFAULT_MEMORY_SIZE, LameMachine, MEMORY_SIZES } from './library.ts';
import { readObjectFile, writeObjectFile } from './object-file.ts';
import { describe, syntax } from './syntax.ts';

function formats({ maxLength }: ArenaSettings): FileFormats {
  return fileFormats({
    syntax,
    sourceExtension: '.lame',
    codeFormats: {
      '.lobj': {
        decode: (file, warn) => decode(readObjectFile(file, warn)),
        encode: (program) => writeObjectFile(encode(program)),
      },
    },
    list: (program) => printInstructions(resolve(program), syntax),
    image(program) {
      const { origin, words } = encode(program);
      return { start: origin, hex: toHex(bytesOfWords(words, 'little')) };
    },
    startsOf: (program) => layoutOf(program).starts,
    overLimit: (program) => lengthFault(layoutOf(program), maxLength, 'words'),
  });
}

function runAlone(image: LameImage, memorySize: number, options: SoloOptions): SoloResult {
  const machine = new LameMachine({ memorySize });
  const { memory, stack, jumpStack } = machine;
  machine.load(image);
  const loaded = memory.slice();
  return runSolo(machine, options, {
    nextInstruction() {
      const { pc } = machine;
      return `${pc}  ${pc in memory ? describe(memory[pc], memory[pc + 1]).text : '(no cell)'}`;
    },
    registers: () =>
      `X=${machine.x} Y=${machine.y} depth=${stack.length} top=${stack.at(-1) ?? '-'}`,
    state() {
      const { pc, x, y, q1, q2 } = machine;
      return { pc, x, y, q1, q2, stack, jumpStack, changed: changedCells(loaded, memory) };
    },
  });
}

export const lameHills: readonly Hill[] = [
  arenaHill<{ readonly soloMemory: number }, LameImage & { readonly length: number }>({
    name: 'lame',
    description: 'The lame VM, whose instructions are decimal numbers, in the arena',
    defaults: { ...ARENA_DEFAULTS, cycles: 5000, soloMemory: DEFAULT_MEMORY_SIZE },
    rules: { soloMemory: MEMORY_SIZES },
    flags: [defineFlag('soloMemory', 'number', '', 'cells of memory for a program run alone')],
    build(settings) {
      const { soloMemory, coreSize } = settings;
      const files = formats(settings);
      const readImage = (file: SourceFile): LameImage => {
        const { program } = files.read(file);
        const { end } = layoutOf(program);
        if (end <= soloMemory) return encode(program);
        return refuseFile(file, `the program needs ${end} cells, and soloMemory is ${soloMemory}`);
      };
      return {
        instructionSet: instructionSet(settings),
        files,
        runAlone: (file, options) => runAlone(readImage(file), soloMemory, options),
        machine: {
          addressesPerWord: 1,
          encode(program) {
            const { origin, words } = encode(program);
            return { origin, words, length: words.length };
          },
          createBoard: (...round) => createBoard(coreSize, ...round),
          createDuel: () => createDuel(settings),
        },
      };
    },
  }),
];
