import type { Program } from '../../program/ast.ts';
import { UsageError } from '../../program/diagnostics.ts';
import type { Referee } from '../contract/hill.ts';
import { matchReferee } from '../parts/match-referee.ts';
import { encode } from './cell.ts';
import { listCode, loadFile } from './load-file.ts';
import { REDCODE_FLAGS, type RedcodeSettings } from './settings.ts';

/** The numbers that opcodes, modifiers and modes have in pMARS's checksum. */
const OPCODES = 'MOV ADD SUB MUL DIV MOD JMZ JMN DJN CMP SLT SPL DAT JMP SEQ SNE NOP LDP STP'.split(
  ' ',
);
const MODIFIERS = ['A', 'B', 'AB', 'BA', 'F', 'X', 'I'];
const MODES = { '#': 0, $: 1, '@': 2, '<': 3, '>': 4, '*': 130, '{': 131, '}': 132 };

/** The sum of every field of every instruction, each XORed with its place among them. */
function checksum(programs: readonly Program[], coreSize: number): number {
  return programs
    .flatMap((program) => encode(program, coreSize))
    .flatMap(({ opcode, modifier, aMode, bMode, a, b }) => {
      const operation = 8 * OPCODES.indexOf(opcode) + MODIFIERS.indexOf(modifier);
      return [operation, MODES[aMode], MODES[bMode], a, b];
    })
    .reduce((sum, field, place) => sum + (field ^ place), 0);
}

/** The machine folds any limit, as CorW does; pMARS, whose flags these are, needs a divisor. */
function checkLimits(settings: RedcodeSettings): void {
  for (const name of ['readLimit', 'writeLimit'] as const) {
    if (settings.coreSize % settings[name] === 0) continue;
    throw new UsageError(`${name} (${settings[name]}) must divide coreSize (${settings.coreSize})`);
  }
}

export function redcodeReferee(settings: RedcodeSettings): Referee {
  const referee = matchReferee(REDCODE_FLAGS, {
    listCode: (program) => listCode(program, settings),
    loadFile: (program) => loadFile(program, settings),
    checksum: (programs) => checksum(programs, settings.coreSize),
  });
  return {
    ...referee,
    play(...match) {
      checkLimits(settings);
      return referee.play(...match);
    },
  };
}
