/** The fields that each modifier and each indirect mode selects, for both engines. */

import type { AddressMode, Modifier, Word } from '../cell.ts';

export type Field = 'a' | 'b';

/** A field of the A operand's cell, and the field of the B operand's cell that it meets. */
export interface FieldPair {
  readonly from: Field;
  readonly to: Field;
}

const A_TO_A: FieldPair = { from: 'a', to: 'a' };
const B_TO_B: FieldPair = { from: 'b', to: 'b' };
const A_TO_B: FieldPair = { from: 'a', to: 'b' };
const B_TO_A: FieldPair = { from: 'b', to: 'a' };

/** What each modifier selects. With .I, MOV and the tests for equality take the word as well. */
export const FIELD_PAIRS: Readonly<Record<Modifier, readonly FieldPair[]>> = {
  A: [A_TO_A],
  B: [B_TO_B],
  AB: [A_TO_B],
  BA: [B_TO_A],
  F: [A_TO_A, B_TO_B],
  X: [A_TO_B, B_TO_A],
  I: [A_TO_A, B_TO_B],
};

/** LDP and STP move one number, so they read .F, .X and .I as .B. */
export function fieldPairs({ opcode, modifier }: Word): readonly FieldPair[] {
  const pairs = FIELD_PAIRS[modifier];
  return pairs.length > 1 && (opcode === 'LDP' || opcode === 'STP') ? [B_TO_B] : pairs;
}

interface Indirection {
  /** The field of the pointer's cell that is followed. */
  readonly field: Field;
  /** A decrement comes before the pointer is followed, an increment after. */
  readonly step: -1 | 0 | 1;
}

export const INDIRECTIONS: Readonly<Record<Exclude<AddressMode, '#' | '$'>, Indirection>> = {
  '*': { field: 'a', step: 0 },
  '@': { field: 'b', step: 0 },
  '{': { field: 'a', step: -1 },
  '<': { field: 'b', step: -1 },
  '}': { field: 'a', step: 1 },
  '>': { field: 'b', step: 1 },
};
