import { describe, expect, it } from 'vitest';
import { getHill } from '../../../../src/machines/registry.ts';
import { errorsOf, listing, read } from '../../../support/redcode-source.ts';

const bFields = (source) =>
  listing(source)
    .split(' | ')
    .map((line) => Number(line.split(', ')[1].slice(1)));

function warningsOf(source, hill = '94') {
  const warnings = [];
  read(source, hill, { warn: ({ line, message }) => warnings.push(`${line}: ${message}`) });
  return warnings;
}

describe('what pMARS 0.9.4 makes of', () => {
  it.each([
    ['dat 1+2*3-4 | dat 10-2*3+4 | dat 1-2*3*4-5', [3, 8, -28]],
    ['dat 7/-2 | dat -7%3 | dat +-+3 | dat -!0', [-3, -1, -3, -1]],
    ['dat 2==2<3 | dat 1||0&&0 | dat 1!=2 | dat 1>=2 | dat 1 & & 2', [1, 1, 1, 0, 1]],
    ['dat 4294967297 | dat 2147483648*2', [-703, -704]],
    ['dat a=5 | dat A+1 | dat b | dat (c=3)*2+c | dat 1+d=2', [5, 6, 0, 9, 3]],
    ['dat a | for a=2 | dat a | rof', [2, 2, 2]],
    ['one: dat two | two | three dat one | dat three', [1, -1, -1]],
    ['dat past | past end', [1]],
    ['sum equ 1+2 | dat sum*3 | dat late | late equ sum*2', [7, 5]],
    ['aa bb equ 3 | dat aa+bb', [6]],
    ['two equ dat 1 | ;between | equ dat 2 | two | top two+5 | dat top', [1, 2, 1, 7, -2]],
    ['top i for 3 | dat top*10+i | rof', [1, -8, -17]],
    ['i for 2 | j for i | x&i&j dat j | rof | rof | dat x0201', [1, 1, 2, -2]],
    ['i for 2 | dat x&i | rof | x01 equ 5 | x02 equ 6', [5, 6]],
    ['z for 2 | dat 9z | rof', [901, 902]],
    ['i for 2 | dat late | rof | late equ i', [0, 0]],
    ['for 3-CURLINE | dat CURLINE | rof', [0, 1, 2]],
    ['top dat 0 | dat 0 | for -top | dat 1 | rof', [0, 0, 1, 1]],
    ['for 0 | any "text" | for 3 | rof | the end | -- | rof | dat 1', [1]],
    ['for 0 | dat for | here: rof | rof | for -1 | dat 2 | rof | dat 1', [1]],
    ['loop equ for 2 | equ dat 1 | equ rof | loop | dat 2', [1, 1, 2]],
    ['for 2 | dat 1 | end | rof | dat 2', [1]],
    ['dat 1 | ;REDCODE-94 | dat 2 | ;redcodex | dat 3 | ;redcode | dat 4', [2, 3]],
    ['dat 1+\\ | 2 | dat 4 ;\\ | dat 5', [3, 4, 5]],
    ['dat MAXCYCLES/100 | dat PSPACESIZE | dat VERSION | dat READLIMIT-1', [800, 500, 95, -1]],
    ['top dat 0 | dat 5 top', [0, 4]],
  ])('%s', (source, expected) => expect(bFields(source)).toEqual(expected));

  it.each([
    [
      'dat <1 | jmp*1 | spl #1 | nop 1',
      'DAT.F #0, <1 | JMP.B *1, $0 | SPL.B #1, $0 | NOP.F $1, $0',
    ],
    ['mov 1,2 | mov #1,2 | mov 1,#2', 'MOV.I $1, $2 | MOV.AB #1, $2 | MOV.B $1, #2'],
    [
      'div 1,2 | slt 1,2 | ldp 1,2 | sne 1,2',
      'DIV.F $1, $2 | SLT.B $1, $2 | LDP.B $1, $2 | SNE.I $1, $2',
    ],
    ['i equ 2 | Mov . i {i, }i', 'MOV.I {2, }2'],
    ['copy equ mov | copy.x both | both equ <1, >2', 'MOV.X <1, >2'],
  ])('%s', (source, expected) => expect(listing(source)).toBe(expected));

  it.each([
    ['org 1 | end 2', 1],
    ['org 0 | end 2', 2],
    ['org 1 | org 2', 2],
    ['org 8001', 1],
    ['org CURLINE-1', 2],
  ])('the start in %s', (tail, start) => {
    expect(read(`dat 0 | dat 0 | dat 0 | ${tail}`).program.start).toBe(start);
  });

  it('the header and the PIN', () => {
    expect(
      read(';NAME  Two ;words | ; author Me | ;strategy a | ;strategy b | pin 9000 | dat 0'),
    ).toMatchObject({
      name: 'Two ;words',
      author: 'Me',
      notes: ['a', 'b'],
      program: { attributes: { pin: 9000 } },
    });
  });

  it('the facts of the match', () => {
    const { program } = read('dat ROUNDS, WARRIORS', '94', { rounds: 250, warriors: 3 });
    expect(getHill('94').files.list(program)).toEqual(['DAT.F $250, $3']);
  });
});

it.each([
  ['top dat 1 | top dat 2', [1], '2: "top" is already defined, so this line is left out'],
  ['dat 1 2', [12], '1: with no comma between them, these two numbers are read as one'],
  ['for 2 | dat 1', [1], '1: this FOR has no ROF, so nothing is repeated'],
  ['dat 1 | end 5', [1], '2: execution starts outside the warrior'],
  [';assert any core | dat 1', [1], '1: the assertion is not checked: "any" is not defined.'],
])('follows pMARS on %s, with a warning', (source, fields, warning) => {
  expect(bFields(source)).toEqual(fields);
  expect(warningsOf(source)).toEqual([warning]);
});

describe('errors', () => {
  it('all come at once, in order, each with its place and cause', () => {
    const source =
      'loop mov 1, lop | mvo 0, 1 | mov.q 1, 2 | dat 1/0, (2 | djn 1 | rof | ;assert CORESIZE==80';
    expect(errorsOf(source)).toEqual([
      'test.red:1:13: "lop" is not defined. Did you mean "loop"?',
      'test.red:2:1: "mvo" is not an opcode. Did you mean "MOV"?',
      'test.red:3:5: "q" is not one of the modifiers F A B AB BA X I',
      'test.red:4:6: division by zero',
      'test.red:4:10: this bracket is never closed',
      'test.red:5:1: DJN needs two operands, with a comma between them',
      'test.red:6:1: this ROF has no FOR',
      'test.red:7:1: the assertion fails: the warrior is meant for other settings; --hill or --rules selects them',
    ]);
  });

  it.each([
    [';only words', '94', '1:1: there are no instructions'],
    ['for 9 | dat 1/0 | rof', '94', '2:6: division by zero'],
    ['for 6 | dat 0 | rof', 'nano', '2:1: there are 6 instructions, and the hill allows 5'],
    ['mov 1, 2, 3', '94', '1:9: there are more than two operands'],
    ['dat 99999999999999999999', '94', 'does not fit in 64 bits'],
    ['dat 4294967296*4294967296', '94', '1:15: the result does not fit in 64 bits'],
    ['dat \x1b', '94', 'not the character U+001B'],
    ['ldp 1, 2', '94nop', 'this hill has no p-space, so no LDP'],
    ['pin 1 | dat 0', '94nop', 'this hill has no p-space, so no PIN'],
    ['mov.i 0, 1', '88', "ICWS'88 has no modifiers"],
    ['mov 0, >1', '88', 'the B operand of MOV takes $ @ <, not >'],
    ['add 0, #1', 'icws', 'the B operand of ADD takes $ @ <, not #'],
    ['spl #0', '88', 'the A operand of SPL takes $ @ <, not #'],
    ['dat 1', '88', 'the B operand of DAT takes # <, not $'],
    ['seq 1, 2', '88', "ICWS'88 has no SEQ"],
    ['org 0 | dat #0', '88', "ICWS'88 has no ORG"],
  ])('%s on %s', (source, hill, cause) => {
    expect(errorsOf(source, hill)).toEqual([expect.stringContaining(cause)]);
  });
});

describe("'88 syntax", () => {
  it('takes operands parted by white space', () => {
    expect(listing('top mov #1 -2 | dat #1 #2 | djn top <3 | slt 1 #2', '88')).toBe(
      'MOV #1, -2 | DAT #1, #2 | DJN -2, <3 | SLT 1, #2',
    );
  });

  it('reads one operand where pMARS does, and says so', () => {
    expect(listing('jmp 5 -2', '88')).toBe('JMP 3, 0');
    expect(warningsOf('jmp 5 -2', '88')).toEqual([
      '1: with no comma before it, this is part of the one operand',
    ]);
  });
});

describe('references', () => {
  it.each([
    ['jmp -1', { kind: 'reference', target: 0, offset: 0 }],
    ['jmp @8001', { kind: 'reference', target: 2, offset: 0 }],
    ['jmp top+400', { kind: 'reference', target: 0, offset: 400 }],
    ['jmp #top', { kind: 'reference', target: 0, offset: 0 }],
    ['jmp #-1', { kind: 'number', value: -1 }],
    ['jmp #last-top', { kind: 'number', value: 2 }],
    ['jmp 7000', { kind: 'number', value: -1000 }],
    ['jmp 0', { kind: 'number', value: 0 }],
  ])('%s', (line, operand) => {
    const { instructions } = read(`top dat 0 | ${line} | last dat 0`).program;
    expect(instructions[1].operands[0]).toMatchObject(operand);
  });
});

describe('a file as people save it', () => {
  const text = ';name Zoë\nstart mov 0, -1\n jmp start\n';
  const mail = 'From: a@example.org\nSubject: my warrior\n\n';
  it.each([
    ['Latin-1 in a comment', Buffer.concat([Buffer.from(text), Buffer.from('; \xe9\n', 'latin1')])],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['CRLF and Ctrl-Z', Buffer.from(`${text.replaceAll('\n', '\r\n')}\x1a`)],
    ['CR and no last newline', Buffer.from(text.trim().replaceAll('\n', '\r'))],
    ['padding of zero bytes', Buffer.from(`${text}\0\0\n`)],
    ['mail', Buffer.from(`${mail}${text}-- \nBest, me!\n`)],
    ['mail with words above the header', Buffer.from(`${mail}Hi!\n--\n;redcode\n${text}`)],
    ['a web page', Buffer.from(text.replace(' -', '\u00a0\u2212'))],
  ])('%s', (_, bytes) => {
    expect(getHill('94').files.read({ name: 'A B.RED', bytes })).toEqual(read(text));
  });
});
