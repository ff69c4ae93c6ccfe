import type { Form, InstructionSet, Mode } from '../../../program/instruction-set.ts';
import type { ArenaSettings } from '../../arena/settings.ts';
import type { WordFormat } from '../core/word.ts';
import type { Bounds, Dialect, Prior } from './dialect.ts';
import { encodeProgram, LIMB_BYTES, MODE, WIDE } from './operations.ts';
import { vocabularyOf } from './vocabulary.ts';

/** Random code uses every bare instruction a little, except those that can only end it. */
const BARE_WEIGHT = 0.1;
const FATAL = ['halt', 'extra', 'ext'];

export function numbers(min: number, max: number, notable?: readonly number[]): Bounds {
  return { kind: 'number', min, max, notable };
}

export function labelsOr(min: number, max: number): Bounds {
  return { kind: 'address', min, max };
}

/**
 * Random code is mostly shorthands that leave the stack as deep as they found it, because a loop
 * that does not soon dies. A pointer, `add`, `poke` and a branch make a bomber.
 */
function familyPriors(ringBytes: number, word: WordFormat, fatalByte: number): Prior[] {
  const steps = numbers(-ringBytes / 2, ringBytes / 2 - 1, [1, -1, word.bytes, -word.bytes]);
  return [
    ['add', 11, steps],
    ['pokeb', 10, numbers(0, 255, [fatalByte])],
    ['poke', 2, numbers(-128, 127, [fatalByte])],
    ['dup', 1.5, numbers(0, 2, [0])],
    ['swap', 0.7, numbers(0, 2)],
    ...['mul', 'and', 'or', 'xor'].map((name): Prior => [name, 0.4, steps]),
  ];
}

function formOf(opcode: string, weight: number, slots: readonly Bounds[], modifier = ''): Form {
  const modesOf = (bounds: Bounds): Mode[] => [{ ...bounds, name: MODE, weight: 1 }];
  return { opcode, modifier, weight, slots: slots.map(modesOf) };
}

/** All that the assembler accepts. A prior's form is one of these with narrower bounds. */
function legalForms(dialect: Dialect, word: WordFormat): Form[] {
  const half = 2 ** (8 * Math.min(word.bytes, LIMB_BYTES) - 1);
  const limbs = Array.from({ length: word.bytes / LIMB_BYTES }, () => numbers(-half, half - 1));
  return [...vocabularyOf(dialect)].flatMap(([name, { bare, operand }]) => {
    const forms = bare ? [formOf(name, FATAL.includes(name) ? 0 : BARE_WEIGHT, [])] : [];
    if (operand === undefined) return forms;
    if (operand !== 'word') return [...forms, formOf(name, 0, [operand])];
    forms.push(formOf(name, 0, [labelsOr(-half, half - 1)]));
    return limbs.length > 1 ? [...forms, formOf(name, 0, limbs, WIDE)] : forms;
  });
}

export function instructionSetOf(
  dialect: Dialect,
  word: WordFormat,
  { coreSize, maxLength }: ArenaSettings,
  fatalByte: number,
): InstructionSet {
  const memorySize = coreSize * word.bytes;
  const maxBytes = maxLength * word.bytes;
  const anywhere = labelsOr(-memorySize / 2, memorySize / 2 - 1);
  const priors = [...familyPriors(memorySize, word, fatalByte), ...dialect.priors(anywhere)];
  return {
    forms: [
      ...priors.map(([name, weight, bounds]) => formOf(name, weight, bounds ? [bounds] : [])),
      ...legalForms(dialect, word),
    ],
    memorySize,
    maxInstructions: maxBytes,
    movableStart: false,
    fits(program) {
      const { bytes, faults } = encodeProgram(program, dialect, word);
      return faults.length === 0 && bytes.length <= maxBytes;
    },
    blank: () => ({ opcode: dialect.idle, modifier: '', operands: [] }),
  };
}
