import { mitHills } from '../../../src/machines/mit/hills.ts';
import { Mit2019, Mit2020, Smite } from '../../../src/machines/mit/library.ts';
import { textFile } from '../../../src/program/text.ts';

const MACHINES = { smite: Smite, 'mit-2019': Mit2019, 'mit-2020': Mit2020 };

export const NAMES = Object.keys(MACHINES);

/** Every word size and byte order that a machine's spec allows. */
export const formatsOf = (name) =>
  (name === 'mit-2020' ? [4, 8] : [2, 4, 8, 16, 32]).flatMap((wordBytes) =>
    ['little', 'big'].map((endianness) => ({ wordBytes, endianness })),
  );

export const hillOf = (name, settings = {}) =>
  mitHills.find((hill) => hill.name === name).withSettings(settings);

/** In tests, " / " separates lines. */
export const sourceFile = (hill, source) =>
  textFile(`test${hill.files.sourceExtension}`, source.replaceAll(' / ', '\n'));

export const programOf = (hill, source) => hill.files.read(sourceFile(hill, source)).program;

export const hexOf = (hill, source) => hill.files.image(programOf(hill, source)).hex;

export const moduleOf = (hill, program) => hill.files.write({ program }, hill.files.extension);

/** A machine with 64 words of memory, the source loaded, and these words on its stack. */
export function boot(name, source, stack = [], options = {}) {
  const { wordBytes = 4, endianness = 'little' } = options;
  const hill = hillOf(name, { wordBytes, endianness });
  const machine = new MACHINES[name]({ memoryBytes: 64 * wordBytes, ...options });
  machine.loadObject(moduleOf(hill, programOf(hill, source)));
  machine.stack = stack.map(BigInt);
  return machine;
}

const STOPS = {
  smite: ['halt 77', 77n],
  'mit-2019': ['halt', 128n],
  'mit-2020': ['throw 77', 77n],
};

/** The stack after the source has run through, or else the status code that stopped it early. */
export function effectOf(name, source, stack = [], options = {}) {
  const [stop, expected] = STOPS[name];
  const machine = boot(name, `${source} / ${stop}`, stack, options);
  const status = machine.run(10_000);
  return status === expected ? machine.stack : status;
}

export const big = (expected) =>
  Array.isArray(expected) ? expected.map(BigInt) : BigInt(expected);
