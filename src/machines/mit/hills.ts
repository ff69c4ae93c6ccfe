import { UsageError } from '../../program/diagnostics.ts';
import { type ArenaParts, arenaHill } from '../arena/hill.ts';
import { ARENA_DEFAULTS } from '../arena/settings.ts';
import type { Hill } from '../contract/hill.ts';
import { defineFlag } from '../contract/referee.ts';
import { arenaMachineOf } from './arena-machine.ts';
import { DEFAULT_MEMORY_WORDS } from './core/stack-machine.ts';
import { WordFormat } from './core/word.ts';
import { formatsOf } from './formats.ts';
import { instructionSetOf } from './language/instruction-set.ts';
import { WORD_SIZES as MIT_2019_WORDS } from './mit2019/encoding.ts';
import { DEFAULT_STACK_WORDS as MIT_2019_STACK } from './mit2019/machine.ts';
import { mit2019 } from './mit2019/version.ts';
import { WORD_SIZES as MIT_2020_WORDS } from './mit2020/encoding.ts';
import { DEFAULT_STACK_WORDS as MIT_2020_STACK } from './mit2020/machine.ts';
import { mit2020 } from './mit2020/version.ts';
import { WORD_SIZES as SMITE_WORDS } from './smite/encoding.ts';
import { DEFAULT_STACK_WORDS as SMITE_STACK } from './smite/machine.ts';
import { smite } from './smite/version.ts';
import { runAlone } from './solo.ts';
import type { FamilySettings, Version } from './version.ts';

const FLAGS = [
  defineFlag('wordBytes', 'number', '', 'bytes in a word'),
  defineFlag('endianness', 'string', '', 'the byte order: little or big'),
  defineFlag('soloMemory', 'number', '', 'words of memory for a program run alone'),
  defineFlag('soloStack', 'number', '', 'words of stack for a program run alone'),
];

/** What the three hills' definitions have in common. */
function family(wordSizes: readonly number[], soloStack: number) {
  const defaults: FamilySettings = {
    ...ARENA_DEFAULTS,
    // Enough for a bomber to visit every word. Longer rounds only make ties slower.
    cycles: 20_000,
    wordBytes: 4,
    endianness: 'little',
    soloMemory: DEFAULT_MEMORY_WORDS,
    soloStack,
  };
  const rules = {
    wordBytes: { oneOf: wordSizes },
    endianness: { oneOf: ['little', 'big'] },
    soloMemory: { min: 1, max: 2 ** 24 },
    soloStack: { min: 1, max: 2 ** 20 },
  };
  return { defaults, rules, flags: FLAGS, check };
}

function check({ coreSize, wordBytes }: FamilySettings): void {
  if (coreSize * wordBytes > 2 ** (8 * wordBytes)) {
    throw new UsageError(`${wordBytes}-byte words cannot address a ring of ${coreSize} words`);
  }
}

function build(version: Version, settings: FamilySettings): ArenaParts<Uint8Array> {
  const word = new WordFormat(settings.wordBytes, settings.endianness);
  return {
    machine: arenaMachineOf(version, word, settings),
    instructionSet: instructionSetOf(version.dialect, word, settings, version.fatalByte),
    files: formatsOf(version, word, settings.maxLength),
    runAlone: (file, options) => runAlone(file, options, version, settings),
  };
}

type Own = Omit<FamilySettings, keyof typeof ARENA_DEFAULTS>;

const of2019 = family(MIT_2019_WORDS, MIT_2019_STACK);

export const mitHills: readonly Hill[] = [
  arenaHill<Own, Uint8Array>({
    ...family(SMITE_WORDS, SMITE_STACK),
    name: 'smite',
    description: 'SMite, a stack machine with variable-length numbers, in the arena',
    build: (settings) => build(smite, settings),
  }),
  arenaHill<Own & { popTakesCount: boolean }, Uint8Array>({
    name: 'mit-2019',
    description: 'Mit of 2019, a stack machine with packed instruction words, in the arena',
    defaults: { ...of2019.defaults, popTakesCount: false },
    rules: { ...of2019.rules, popTakesCount: { oneOf: [false, true] } },
    flags: [...FLAGS, defineFlag('popTakesCount', 'boolean', '', 'POP takes a count of words')],
    check,
    build: (settings) => build(mit2019(settings.wordBytes, settings.popTakesCount), settings),
  }),
  arenaHill<Own, Uint8Array>({
    ...family(MIT_2020_WORDS, MIT_2020_STACK),
    name: 'mit-2020',
    description: 'Mit of 2020, a stack machine with call frames, catch and throw, in the arena',
    build: (settings) => build(mit2020, settings),
  }),
];
