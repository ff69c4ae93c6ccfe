/** A number for each instruction word. */

import { MODES, MODIFIERS, OPCODES, type Word } from '../cell.ts';

/** An operation is an opcode with its modifier. A word's number is its operation, A mode, B mode. */
export const OPERATION_COUNT = OPCODES.length * MODIFIERS.length;
export const MODE_COUNT = MODES.length;
export const WORD_COUNT = OPERATION_COUNT * MODE_COUNT * MODE_COUNT;

function indexIn(names: readonly string[], kind: string): (name: string) => number {
  const indices = new Map(names.map((name, index) => [name, index]));
  return (name) => {
    const index = indices.get(name);
    if (index === undefined) throw new RangeError(`Redcode has no ${kind} "${name}"`);
    return index;
  };
}

const opcodeIndex = indexIn(OPCODES, 'opcode');
const modifierIndex = indexIn(MODIFIERS, 'modifier');
const modeIndex = indexIn(MODES, 'mode');

export function wordNumber(opcode: string, modifier: string, aMode: string, bMode: string): number {
  const operation = opcodeIndex(opcode) * MODIFIERS.length + modifierIndex(modifier);
  return (operation * MODE_COUNT + modeIndex(aMode)) * MODE_COUNT + modeIndex(bMode);
}

export function numberOf({ opcode, modifier, aMode, bMode }: Word): number {
  return wordNumber(opcode, modifier, aMode, bMode);
}

export function wordAt(number: number): Word {
  const operation = Math.floor(number / (MODE_COUNT * MODE_COUNT));
  return {
    opcode: OPCODES[Math.floor(operation / MODIFIERS.length)],
    modifier: MODIFIERS[operation % MODIFIERS.length],
    aMode: MODES[Math.floor(number / MODE_COUNT) % MODE_COUNT],
    bMode: MODES[number % MODE_COUNT],
  };
}
