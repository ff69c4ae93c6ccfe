/** Assembled code, column for column as pMARS prints it. Simulators with no assembler read this. */
import type { Program } from '../../program/ast.ts';
import { signed } from './assembler/references.ts';
import { encode } from './cell.ts';
import type { RedcodeSettings } from './settings.ts';

const END_88 = '       END      START';

function codeLines(program: Program, { coreSize, icws88 }: RedcodeSettings, start = ''): string[] {
  const operand = (mode: string, value: number): string =>
    mode + String(signed(value, coreSize)).padStart(6);
  return encode(program, coreSize).map(({ opcode, modifier, aMode, a, bMode, b }, index) => {
    const label = index === program.start ? start : '';
    const operation = icws88 ? opcode : `${opcode}.${modifier}`;
    return `${label.padEnd(7)}${operation.padEnd(7)}${operand(aMode, a)}, ${operand(bMode, b)}     `;
  });
}

/** What is shown before a battle. */
export function listCode(program: Program, settings: RedcodeSettings): string[] {
  const lines = codeLines(program, settings, 'START');
  return settings.icws88 ? [...lines, END_88] : ['       ORG      START', ...lines];
}

/** What `-A` prints. In '88 syntax pMARS ends it twice, with a label that it never sets. */
export function loadFile(program: Program, settings: RedcodeSettings): string[] {
  const directive = (name: string, value: number): string =>
    `       ${name}     ${String(value).padStart(6)}`;
  const pin = program.attributes?.pin;
  return [
    directive('ORG', program.start),
    ...codeLines(program, settings),
    ...(settings.icws88 ? [END_88] : []),
    ...(pin === undefined ? [] : [directive('PIN', pin)]),
    '       END',
  ];
}
