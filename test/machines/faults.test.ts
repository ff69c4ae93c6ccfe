import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { getHill } from '../../src/machines/registry.ts';
import { projectPath } from '../support/cli.ts';
import { outcomeOf } from '../support/outcome.ts';

const FOLDER = projectPath('test/fixtures/faults');
const hillOf = (name) => getHill(name.endsWith('.s') ? '42' : name.includes('84') ? '84' : '94');
const fileOf = (name) => ({ name, bytes: readFileSync(`${FOLDER}/${name}`) });

const IMP = 'MOV.I $0, $1';
const LIVE = '0100000001';
const refusedBy42 = (line, what) =>
  `${line}: 42's assembler would refuse ${what}; "assemble FILE -o NEW.s" writes a file that it takes`;
const touches = (line) =>
  `${line}: pMARS may misread an operand that touches its opcode: put a space between them`;
const register = (line, name, value) =>
  `${line}: "${name}" is not defined, so it is read as a register that holds ${value}`;

const ACCEPTED = [
  [
    'registers-s-w.red',
    'MOV.I $2, $2',
    ['s', 'w'].map((name) => register(4, name, 'the number of warriors, 2')),
  ],
  ['equ-modifier.red', 'MOV.AB $3, $1', []],
  ['huge-number.s', '01ffffffff', ['3: a number does not fit in 4 bytes, and becomes -1']],
  ['latin1-name.s', LIVE, ['1: this line is not UTF-8, so its invalid bytes are read as U+FFFD']],
  [
    'equ-opcode.red',
    'MOV.I $0, $1',
    ['4: pMARS would refuse a use of this EQU: put a space or a comment after the modifier'],
  ],
  ['version-95.red', 'MOV.I $0, $1', []],
  [
    'second-header.s',
    LIVE,
    ["4: this second .name ends the champion, as in 42's assembler: the rest is dropped"],
  ],
  ['glued-operand.red', 'MOV.I #0, $1', [touches(4)]],
  ['glued-label.red', `${IMP} | JMP.B @7999, $0`, [touches(5)]],
  [
    'assert-one-equals.red',
    IMP,
    ['3: the assertion is not checked: pMARS refuses it; write "==" to compare'],
  ],
  [
    'one-letter.red',
    'ADD.AB #4, $3 | MOV.I $0, @2 | JMP.B $7998, $0 | DAT.F #0, $0',
    [register(5, 'b', 0)],
  ],
  [
    'redcode-comment.red',
    'SPL.B $0, $0',
    ['5: this second ;redcode ends the file, so 2 instructions below it are dropped, from line 6'],
  ],
  [
    'for0-prose.red',
    IMP,
    [
      '5: this FOR has no ROF, so the rest of the file is dropped: the word "for" on line 6 opened a second FOR',
    ],
  ],
  ['crlf.s', `${LIVE}09fffb`, [refusedBy42(1, 'Windows line ends (CRLF)')]],
  ['bom.s', LIVE, [refusedBy42(1, 'a byte-order mark')]],
  ['nbsp.s', '02900000000102', [refusedBy42(3, 'the character U+00A0, which looks like a space')]],
  [
    'label-above-header.s',
    `${LIVE}09fffb`,
    [refusedBy42(2, 'a label above .name'), refusedBy42(3, 'a label above .comment')],
  ],
];

const REFUSED = [
  [
    'two-redcode-lines.red',
    ['4: there are no instructions: the second ;redcode, on line 4, ended the file'],
  ],
  ['label-end.red', ['4: END cannot be a label', '5: END cannot be a label']],
  [
    'for-label.red',
    [
      '7: "gap" is the counter of the FOR on line 4, and ends with it; a label goes before the counter, as in "gap i FOR"',
    ],
  ],
  ['spl-84.red', ['2: SPL is no opcode of this hill']],
  ['hyphen-label.s', ['3: a label cannot hold "-"; it takes a to z, 0 to 9 and _']],
];

test('every fixture has its case', () => {
  expect([...ACCEPTED, ...REFUSED].map(([name]) => name).sort()).toEqual(
    readdirSync(FOLDER).sort(),
  );
});

test.each(ACCEPTED)(
  '%s is read, and converts to a source with no warning',
  (name, code, warnings) => {
    const hill = hillOf(name);
    expect(outcomeOf(hill, fileOf(name))).toEqual({ code, warnings });
    const bytes = hill.files.write(hill.files.read(fileOf(name)), hill.files.sourceExtension);
    expect(outcomeOf(hill, { name, bytes })).toEqual({ code, warnings: [] });
  },
);

test.each(REFUSED)('%s is refused with its cause', (name, errors) => {
  expect(outcomeOf(hillOf(name), fileOf(name)).errors).toEqual(errors);
});

test('S and W count the warriors of the match', () => {
  const { code } = outcomeOf(getHill('94'), fileOf('registers-s-w.red'), { warriors: 1 });
  expect(code).toBe('MOV.I $1, $1');
});

test('a .cor header that is not UTF-8 gets a warning', () => {
  const { files } = getHill('42');
  const bytes = files.write(files.read(fileOf('bom.s')), '.cor').with(4, 0xe9);
  expect(outcomeOf(getHill('42'), { name: 'a.cor', bytes }).warnings).toEqual([
    expect.stringContaining('the header is not UTF-8'),
  ]);
});
