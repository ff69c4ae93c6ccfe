import { makeToken, type Token, tokenize } from '../redcode/assembler/tokens.ts';
import { MAX_WARRIORS } from '../redcode/rules.ts';
import type { Edition } from './edition.ts';
import { Mars84 } from './machines/mars84.ts';
import { Mars86 } from './machines/mars86.ts';
import { Mars88x } from './machines/mars88x.ts';
import { ADD, CMP, DAT, DJN, JMN, JMP, JMZ, MODES, MOV, PCT, SLT, SPL, SUB, XCH } from './word.ts';

const ANY = MODES;
const ADDRESS = ['$', '@', '<'];
const STANDARD = {
  coreSize: 8000,
  maxProcesses: 8000,
  maxCycles: 80_000,
  maxLength: 100,
  distance: 100,
};

const DEWDNEY_84: Edition = {
  name: '84',
  title: 'the Redcode of 1984',
  description: "Dewdney's Redcode of 1984, one process each",
  settings: { ...STANDARD, maxProcesses: 1 },
  maxWarriors: MAX_WARRIORS,
  operations: {
    DAT: { number: DAT, weight: 4, b: ['#'] },
    MOV: { number: MOV, weight: 30, a: ANY, b: ADDRESS },
    ADD: { number: ADD, weight: 8, a: ANY, b: ADDRESS },
    SUB: { number: SUB, weight: 3, a: ANY, b: ADDRESS },
    JMP: { number: JMP, weight: 8, a: ADDRESS },
    JMZ: { number: JMZ, weight: 4, a: ADDRESS, b: ANY },
    JMG: { number: JMN, weight: 3, a: ADDRESS, b: ANY },
    DJN: { number: DJN, weight: 10, a: ADDRESS, b: ADDRESS },
    CMP: { number: CMP, weight: 2, a: ANY, b: ANY },
  },
  syntax: { directives: ['EQU', 'END'], operators: '+-', spacedOperands: 'always', tokenize },
  style: { ends: false },
  hasObjectFormat: true,
  fixedStart: ({ instructions }) =>
    Math.max(
      0,
      instructions.findIndex(({ opcode }) => opcode !== 'DAT'),
    ),
  createMars: (settings) => new Mars84(settings),
};

const LABEL_LETTERS_86 = 8;

/** A name counts by its first eight letters in any case, and a lone `*` is this instruction. */
function tokenize86(code: string, line: number): Token[] {
  return tokenize(code, line).map((token, at, tokens) => {
    if (token.kind === 'name') {
      return makeToken('name', token.keyword.slice(0, LABEL_LETTERS_86), token, token.spaced);
    }
    const isHere = token.text === '*' && (tokens[at + 1]?.kind ?? 'symbol') === 'symbol';
    return isHere ? makeToken('value', '0', token, token.spaced) : token;
  });
}

const SINCE_86 = {
  MOV: { number: MOV, weight: 36, a: ANY, b: ANY },
  ADD: { number: ADD, weight: 7, a: ANY, b: ANY },
  SUB: { number: SUB, weight: 2, a: ANY, b: ANY },
  JMZ: { number: JMZ, weight: 3, a: ANY, b: ANY },
  JMN: { number: JMN, weight: 2, a: ANY, b: ANY },
  DJN: { number: DJN, weight: 11, a: ANY, b: ANY },
  CMP: { number: CMP, weight: 2, a: ANY, b: ANY },
};

const ICWS_86: Edition = {
  name: '86',
  title: "ICWS'86",
  description: "ICWS'86 in a core of 8192, 64 processes each",
  settings: { coreSize: 8192, maxProcesses: 64, maxCycles: 100_000, maxLength: 300, distance: 300 },
  maxWarriors: 2,
  operations: {
    ...SINCE_86,
    DAT: { number: DAT, weight: 5, b: ANY },
    JMP: { number: JMP, weight: 6, a: ANY },
    SPL: { number: SPL, weight: 16, b: ANY },
  },
  syntax: {
    directives: ['END', 'SPACE'],
    operators: '+-',
    spacedOperands: 'never',
    tokenize: tokenize86,
  },
  style: { ends: true },
  hasObjectFormat: false,
  fixedStart: () => 0,
  createMars: (settings) => new Mars86(settings),
};

const EXTENDED_88: Edition = {
  name: '88x',
  title: "extended '88",
  description: "Extended ICWS'88, with XCH and PCT",
  settings: STANDARD,
  maxWarriors: MAX_WARRIORS,
  operations: {
    ...SINCE_86,
    DAT: { number: DAT, weight: 5, a: ANY, b: ANY },
    JMP: { number: JMP, weight: 5, a: ANY, b: ANY },
    SPL: { number: SPL, weight: 18, a: ANY, b: ANY },
    SLT: { number: SLT, weight: 1, a: ANY, b: ANY },
    XCH: { number: XCH, weight: 1, a: ANY, b: ANY },
    PCT: { number: PCT, weight: 2, a: ANY, b: ANY },
  },
  syntax: {
    directives: ['EQU', 'ORG', 'END', 'SPACE', 'FOR', 'ROF'],
    spacedOperands: 'always',
    tokenize: (code, line) => tokenize(code, line, '!'),
  },
  style: { ends: true, entry: 'ORG' },
  hasObjectFormat: false,
  createMars: (settings) => new Mars88x(settings),
};

export const EDITIONS: readonly Edition[] = [DEWDNEY_84, ICWS_86, EXTENDED_88];
