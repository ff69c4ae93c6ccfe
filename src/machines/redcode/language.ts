/** Which instructions ICWS'94 and ICWS'88 have, and what a source may leave out. */
import type { ReadOptions } from '../contract/hill.ts';
import type { Completed, Dialect, Field, Written } from './assembler/dialect.ts';
import { Fault } from './assembler/report.ts';
import { quoted, type Token, tokenize } from './assembler/tokens.ts';
import { MODES, MODIFIERS, OPCODES } from './cell.ts';
import type { RedcodeSettings } from './settings.ts';

const ANY_88 = ['$', '#', '@', '<'];
const ADDRESS_88 = ['$', '@', '<'];
const DATA_88 = ['#', '<'];

/** The modes that ICWS'88 allows in A and in B, for each of its opcodes. */
export const MODES_88: Readonly<Record<string, readonly (readonly string[])[]>> = {
  DAT: [DATA_88, DATA_88],
  MOV: [ANY_88, ADDRESS_88],
  ADD: [ANY_88, ADDRESS_88],
  SUB: [ANY_88, ADDRESS_88],
  CMP: [ANY_88, ADDRESS_88],
  SLT: [ANY_88, ANY_88],
  JMP: [ADDRESS_88, ANY_88],
  JMZ: [ADDRESS_88, ANY_88],
  JMN: [ADDRESS_88, ANY_88],
  DJN: [ADDRESS_88, ANY_88],
  SPL: [ADDRESS_88, ANY_88],
};

export const usesPspace = (opcode: string): boolean => opcode === 'LDP' || opcode === 'STP';

/** The modifier that gives an instruction its meaning of 1988. */
export function defaultModifier(opcode: string, aMode: string, bMode: string): string {
  if (opcode === 'DAT' || opcode === 'NOP') return 'F';
  if (['JMP', 'JMZ', 'JMN', 'DJN', 'SPL'].includes(opcode)) return 'B';
  if (aMode === '#') return 'AB';
  if (bMode === '#' || opcode === 'SLT' || usesPspace(opcode)) return 'B';
  return ['MOV', 'CMP', 'SEQ', 'SNE'].includes(opcode) ? 'I' : 'F';
}

/** Both fields. A lone one is the B of a DAT, and the A of the opcodes that may leave out B. */
export function bothFields(
  { opcode, fields }: Written,
  mayLeaveOutB: readonly string[],
): readonly Field[] {
  if (fields.length === 2) return fields;
  if (opcode.keyword === 'DAT') return [{ mode: '#', value: 0 }, fields[0]];
  if (mayLeaveOutB.includes(opcode.keyword)) return [fields[0], { mode: '$', value: 0 }];
  throw new Fault(opcode, `${opcode.keyword} needs two operands, with a comma between them`);
}

/** `allowed` holds the modes of each operand; `rules` names the standard. */
export function checkModes(
  opcode: Token,
  fields: readonly Field[],
  allowed: readonly (readonly string[])[],
  rules: string,
): void {
  fields.forEach(({ mode }, slot) => {
    if (allowed[slot].includes(mode)) return;
    const operand = fields.length === 1 ? 'operand' : `${'AB'[slot]} operand`;
    const choice = allowed[slot].join(' ');
    throw new Fault(
      opcode,
      `in ${rules} the ${operand} of ${opcode.keyword} takes ${choice}, not ${mode}`,
    );
  });
}

function complete(written: Written, { icws88, pspace }: RedcodeSettings): Completed {
  const { opcode, modifier } = written;
  const name = opcode.keyword;
  if (modifier && !MODIFIERS.some((each) => each === modifier.keyword)) {
    throw new Fault(
      modifier,
      `${quoted(modifier)} is not one of the modifiers ${MODIFIERS.join(' ')}`,
    );
  }
  if (!pspace && usesPspace(name))
    throw new Fault(opcode, `this hill has no p-space, so no ${name}`);
  const fields = bothFields(written, ['JMP', 'SPL', 'NOP']);
  if (icws88) {
    if (!MODES_88[name]) throw new Fault(opcode, `ICWS'88 has no ${name}`);
    if (modifier) throw new Fault(modifier, "ICWS'88 has no modifiers");
    checkModes(opcode, fields, MODES_88[name], "ICWS'88");
  }
  const implied = defaultModifier(name, fields[0].mode, fields[1].mode);
  return { opcode: name, modifier: modifier?.keyword ?? implied, fields };
}

function refusal(directive: string, { icws88, pspace }: RedcodeSettings): string | undefined {
  if (icws88 && directive === 'ORG') return "ICWS'88 has no ORG: name the start after END";
  if (directive !== 'PIN') return undefined;
  if (icws88) return "ICWS'88 has no PIN";
  return pspace ? undefined : 'this hill has no p-space, so no PIN';
}

export function redcodeDialect(
  settings: RedcodeSettings,
  { rounds = 1, warriors = 2 }: ReadOptions,
): Dialect {
  return {
    coreSize: settings.coreSize,
    maxLength: settings.maxLength,
    opcodes: OPCODES,
    directives: ['EQU', 'FOR', 'ROF', 'ORG', 'END', 'PIN'],
    modes: MODES,
    constants: {
      CORESIZE: settings.coreSize,
      MAXPROCESSES: settings.maxProcesses,
      MAXCYCLES: settings.maxCycles,
      MAXLENGTH: settings.maxLength,
      MINDISTANCE: settings.distance,
      PSPACESIZE: settings.pspaceSize,
      READLIMIT: settings.readLimit,
      WRITELIMIT: settings.writeLimit,
      ROUNDS: rounds,
      WARRIORS: warriors,
      VERSION: 95,
    },
    spacedOperands: settings.icws88 ? 'fallback' : 'never',
    followsPmars: true,
    tokenize,
    refusal: (directive) => refusal(directive, settings),
    complete: (written) => complete(written, settings),
  };
}
