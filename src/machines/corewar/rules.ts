import { LDI, LLDI, OPERATIONS, type Operation, STI, slotsOf } from './operations.ts';

export type School = '42' | 'Epitech';

/** Everything in which the hills differ. */
export interface Rules {
  /** Whose assembler, way of judging life and death, and flags. */
  readonly school: School;
  readonly language: 'en' | 'fr';
  readonly operations: readonly Operation[];
  readonly memorySize: number;
  readonly minPlayers: number;
  /** Undefined where the players share the whole memory equally. */
  readonly maxCodeBytes: number | undefined;
  /** Player k starts with k times this in r1, and a `live` names it by that. */
  readonly numberSign: 1 | -1;
  readonly newestFirst: boolean;
  /** Operands are read with the opcode, and an invalid instruction is skipped at once. */
  readonly decodesAtFetch: boolean;
  readonly badRegisterKills: boolean;
  readonly eachProcessMustLive: boolean;

  /** `st`, `sti` and `aff`. */
  readonly outputSetsCarry: boolean;
  readonly ldiSetsCarry: boolean;
  readonly longJumps: boolean;
  /** How much of memory an indirect operand of `lld` reads. */
  readonly lldBytes: 2 | 4;
  /** The same for `ldi`, `sti` and `lldi`. */
  readonly indexBytes: 2 | 4;
  /** Whether the indirect operand of `lldi` is free of IDX_MOD, as its sum always is. */
  readonly lldiLongIndex: boolean;

  // The bugs of the Epitech binary.
  /** An operand byte of 0x80 or more turns every byte above it into 0xff. */
  readonly smearsSigns: boolean;
  /** IDX_MOD is applied to each byte of a word, so a word may be torn in two. */
  readonly reachPerByte: boolean;
  /** The two bytes of an indirect index land in the high half. */
  readonly indexInHighHalf: boolean;
  /** While `ld` reads a word, its offset wraps at the size of the champion. */
  readonly ldWrapsAtCodeSize: boolean;
  /** The assembler writes the direct operands of `lldi` in two bytes all the same. */
  readonly lldiDirectBytes: 2 | 4;
}

export const MAX_PLAYERS = 4;

export function codeLimit(rules: Rules, players: number): number {
  return rules.maxCodeBytes ?? Math.floor(rules.memorySize / players);
}

export const RULES_42: Rules = {
  school: '42',
  language: 'en',
  operations: OPERATIONS,
  memorySize: 4096,
  minPlayers: 1,
  maxCodeBytes: 682,
  numberSign: -1,
  newestFirst: true,
  decodesAtFetch: false,
  badRegisterKills: false,
  eachProcessMustLive: true,
  outputSetsCarry: false,
  ldiSetsCarry: false,
  longJumps: false,
  lldBytes: 2,
  indexBytes: 4,
  lldiLongIndex: false,
  smearsSigns: false,
  reachPerByte: false,
  indexInHighHalf: false,
  ldWrapsAtCodeSize: false,
  lldiDirectBytes: 2,
};

export const RULES_42_2018: Rules = { ...RULES_42, lldBytes: 4, lldiLongIndex: true };

const SHEET_OPERANDS: Readonly<Record<number, string>> = {
  [LDI]: 'RDI DI R',
  [STI]: 'R RDI DI',
  [LLDI]: 'RDI DI R',
};

export const RULES_42_SHEET: Rules = {
  ...RULES_42_2018,
  operations: OPERATIONS.map((each) =>
    each.opcode in SHEET_OPERANDS ? { ...each, slots: slotsOf(SHEET_OPERANDS[each.opcode]) } : each,
  ),
  badRegisterKills: true,
  outputSetsCarry: true,
  ldiSetsCarry: true,
  longJumps: true,
};

export const RULES_EPITECH: Rules = {
  ...RULES_42,
  school: 'Epitech',
  memorySize: 6144,
  minPlayers: 2,
  maxCodeBytes: undefined,
  numberSign: 1,
  newestFirst: false,
  decodesAtFetch: true,
  ldiSetsCarry: true,
  lldBytes: 4,
  indexBytes: 2,
  lldiLongIndex: true,
};

export const RULES_EPITECH_REF: Rules = {
  ...RULES_EPITECH,
  language: 'fr',
  eachProcessMustLive: false,
  smearsSigns: true,
  reachPerByte: true,
  indexInHighHalf: true,
  ldWrapsAtCodeSize: true,
  lldiDirectBytes: 4,
};
