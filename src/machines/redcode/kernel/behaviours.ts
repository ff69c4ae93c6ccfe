/** What the kernel knows of words without running them: which can kill, and which act alike. */

import { type AddressMode, MODES, MODIFIERS, type Modifier, OPCODES } from '../cell.ts';
import { FIELD_PAIRS } from '../engine/fields.ts';
import { WORD_COUNT, wordAt, wordNumber } from '../engine/words.ts';

/** The numbers of the words that a process can die of. */
export const KILLER_RANGES = ['DAT', 'DIV', 'MOD'].map((opcode) => ({
  first: wordNumber(opcode, MODIFIERS[0], MODES[0], MODES[0]),
  count: WORD_COUNT / OPCODES.length,
}));

/** The number of the one word that stands for all those that execute just as this one does. */
export function behaviourOf(number: number): number {
  if (knownBehaviours[number] < 0) knownBehaviours[number] = deriveBehaviour(number);
  return knownBehaviours[number];
}

const knownBehaviours = new Int16Array(WORD_COUNT).fill(-1);

function deriveBehaviour(number: number): number {
  const { opcode, modifier, aMode, bMode } = wordAt(number);
  switch (opcode) {
    case 'DAT':
    case 'NOP':
      return wordNumber(opcode, 'F', sideEffectOnly(aMode), sideEffectOnly(bMode));
    case 'JMP':
    case 'SPL':
      return wordNumber(opcode, 'F', aMode, sideEffectOnly(bMode));
    case 'JMZ':
    case 'JMN':
    case 'DJN':
      return wordNumber(opcode, testedFields(modifier), aMode, bMode);
    case 'LDP':
    case 'STP': {
      const isOneField = FIELD_PAIRS[modifier].length === 1;
      return wordNumber(opcode, isOneField ? modifier : 'B', aMode, bMode);
    }
    case 'CMP':
      return wordNumber('SEQ', modifier, aMode, bMode);
    case 'MOV':
    case 'SEQ':
    case 'SNE':
      return number;
    default:
      return wordNumber(opcode, modifier === 'I' ? 'F' : modifier, aMode, bMode);
  }
}

function sideEffectOnly(mode: AddressMode): AddressMode {
  return '{<}>'.includes(mode) ? mode : '$';
}

function testedFields(modifier: Modifier): Modifier {
  const [{ to }, second] = FIELD_PAIRS[modifier];
  if (second) return 'F';
  return to === 'a' ? 'A' : 'B';
}
