/** The table that variation reads. Its priors favour MOV.I, SPL and DJN, which climb fastest. */
import { numberOperand } from '../../program/ast.ts';
import type { Form, InstructionSet, Mode } from '../../program/instruction-set.ts';
import { MODES, MODIFIERS, type Modifier, OPCODES, type Opcode } from './cell.ts';
import { defaultModifier, MODES_88, usesPspace } from './language.ts';
import type { CoreSettings, RedcodeSettings } from './settings.ts';

type Weights<Key extends string> = Readonly<Partial<Record<Key, number>>>;

// biome-ignore format: one row per kind of instruction
const OPCODE_WEIGHTS: Readonly<Record<Opcode, number>> = {
  MOV: 38, SPL: 20, DJN: 11, DAT: 5,
  JMP: 4, JMZ: 3, JMN: 2,
  ADD: 6, SUB: 2, MUL: 0.7, DIV: 0.2, MOD: 0.3,
  SEQ: 1.5, SNE: 2, SLT: 0.7, CMP: 0.2,
  NOP: 0.3, LDP: 0.1, STP: 0.1,
};

/** Any modifier that is not listed weighs 1. */
const MODIFIER_WEIGHTS: Readonly<Partial<Record<Opcode, Weights<Modifier>>>> = {
  MOV: { I: 40 },
  ADD: { F: 8, AB: 6 },
  SUB: { F: 8, AB: 6 },
  SEQ: { I: 10 },
  SNE: { I: 10 },
  CMP: { I: 10 },
  DJN: { F: 8, B: 3 },
  JMZ: { F: 8, B: 3 },
  JMN: { F: 4, B: 3 },
  // These ignore their modifier, so the usual one keeps a listing plain.
  DAT: { F: 60 },
  NOP: { F: 60 },
  JMP: { B: 60 },
  SPL: { B: 60 },
};

const MODE_WEIGHTS: Weights<string> = { $: 4, '#': 2, '<': 2, '>': 1.5, '{': 1.5, '}': 1.5 };
const JUMP_MODE_WEIGHTS: Weights<string> = { $: 14, '#': 1, '@': 1.5 };
const SPLIT_MODE_WEIGHTS: Weights<string> = { $: 10, '#': 8, '@': 2 };
// biome-ignore format: one pair per row
const COUNTERPARTS: Readonly<Partial<Record<string, string>>> = {
  '*': '@', '@': '*',
  '{': '<', '<': '{',
  '}': '>', '>': '}',
};

/** The modes that an operand may take, with the priors of its opcode and its place. */
export function slotOf(
  opcode: string,
  slot: number,
  modes: readonly string[],
  coreSize: number,
): Mode[] {
  const isTarget = slot === 0 && ['JMP', 'JMZ', 'JMN', 'DJN', 'SPL'].includes(opcode);
  const targetWeights = opcode === 'SPL' ? SPLIT_MODE_WEIGHTS : JUMP_MODE_WEIGHTS;
  const weights = isTarget ? targetWeights : MODE_WEIGHTS;
  const max = Math.floor(coreSize / 2);
  const min = max - coreSize + 1;
  return modes.map((name) => ({
    name,
    kind: 'address',
    min,
    max,
    weight: weights[name] ?? 1,
    counterpart: COUNTERPARTS[name],
  }));
}

export function instructionSetOf(
  forms: readonly Form[],
  { coreSize, maxLength }: CoreSettings,
  blank: InstructionSet['blank'],
): InstructionSet {
  return {
    forms,
    memorySize: coreSize,
    maxInstructions: maxLength,
    movableStart: true,
    forkOpcode: 'SPL',
    fits: ({ instructions }) => instructions.length <= maxLength,
    blank,
  };
}

function forms94({ coreSize, pspace }: RedcodeSettings): Form[] {
  return OPCODES.filter((opcode) => pspace || !usesPspace(opcode)).flatMap((opcode) => {
    const slots = [0, 1].map((slot) => slotOf(opcode, slot, MODES, coreSize));
    const shares = MODIFIERS.map((modifier) => MODIFIER_WEIGHTS[opcode]?.[modifier] ?? 1);
    const total = shares.reduce((sum, share) => sum + share);
    return MODIFIERS.map((modifier, at) => ({
      opcode,
      modifier,
      slots,
      ignoresModifier: ['DAT', 'NOP', 'JMP', 'SPL'].includes(opcode),
      weight: (OPCODE_WEIGHTS[opcode] * shares[at]) / total,
    }));
  });
}

/** In 1988 the A mode decides the modifier, so an opcode has a form for each outcome. */
function forms88({ coreSize }: RedcodeSettings): Form[] {
  return Object.entries(MODES_88).flatMap(([opcode, [aModes, bModes]]) => {
    const modifierOf = (aMode: string): string => defaultModifier(opcode, aMode, bModes[0]);
    const weight = OPCODE_WEIGHTS[opcode === 'CMP' ? 'SNE' : (opcode as Opcode)];
    return [...new Set(aModes.map(modifierOf))].map((modifier) => {
      const own = aModes.filter((aMode) => modifierOf(aMode) === modifier);
      const slots = [own, bModes].map((modes, slot) => slotOf(opcode, slot, modes, coreSize));
      return { opcode, modifier, slots, weight: (weight * own.length) / aModes.length };
    });
  });
}

export function redcodeInstructionSet(settings: RedcodeSettings): InstructionSet {
  const [next, here] = [numberOperand('$', 1), numberOperand('$', 0)];
  const blank = settings.icws88
    ? { opcode: 'JMP', modifier: 'B', operands: [next, here] }
    : { opcode: 'NOP', modifier: 'F', operands: [here, here] };
  return instructionSetOf(
    settings.icws88 ? forms88(settings) : forms94(settings),
    settings,
    () => blank,
  );
}
