/** Writes any Redcode as text: a tournament's file, or a bare listing. */
import type { Instruction, Operand, Program, Warrior } from '../../program/ast.ts';
import { oneLine } from '../../program/text.ts';
import { signed } from './assembler/references.ts';
import { CONTINUATION_MARK } from './assembler/source.ts';
import { operandValue } from './cell.ts';

export interface Style {
  readonly coreSize: number;
  readonly modifiers: boolean;
  /** What marks a direct operand. */
  readonly directMark: '$' | '';
  /** Whether a file closes with END. */
  readonly ends: boolean;
  /** The directive that names the first instruction to run, where there is one. */
  readonly entry?: 'ORG' | 'END';
}

export interface ExportHeader {
  /** The `;redcode` line. */
  readonly line: string;
  readonly assertions: readonly string[];
}

export const RED_FILES = {
  extension: '.red',
  sourceExtension: '.red',
  extensions: ['.red', '.rc'],
  commentMarks: [';'],
};

const CODE_COLUMN = 8;
/** A mailer may wrap a longer line, and the rest of a comment would then be read as code. */
const MAX_COLUMNS = 76;
/** pMARS reads a line into 256 bytes. */
const MAX_LINE_BYTES = 240;

/** The length, in UTF-16 code units, of the longest prefix of `text` that fits on a line. */
function getFittingLength(text: string): number {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(MAX_LINE_BYTES));
  return Array.from(text.slice(0, read)).slice(0, MAX_COLUMNS).join('').length;
}

/** `directive` and its text, wrapped at a comma or a space. `readSource` joins the lines again. */
export function wrapComment(directive: ';name' | ';author' | ';strategy', text: string): string[] {
  const continuation = (directive === ';strategy' ? ';strategy ' : ';') + CONTINUATION_MARK;
  const lines: string[] = [];
  let rest = `${directive} ${oneLine(text)}`;
  for (let end = getFittingLength(rest); end < rest.length; end = getFittingLength(rest)) {
    const afterComma = rest.lastIndexOf(', ', end - 1) + 1;
    const space = afterComma > end / 2 ? afterComma : rest.lastIndexOf(' ', end);
    const split = space > continuation.length + directive.length ? space : end;
    lines.push(rest.slice(0, split));
    rest = continuation + rest.slice(split);
  }
  // Older releases of pMARS join even a comment that ends in a backslash to the next line.
  return [...lines, rest].map((line) => line.replace(/[\\\s]+$/, ''));
}

function headerLines({ name, author, notes }: Warrior, header: ExportHeader): string[] {
  return [
    header.line,
    ...wrapComment(';name', name),
    ...wrapComment(';author', author),
    ...notes.flatMap((note) => wrapComment(';strategy', note)),
    ...header.assertions.map((condition) => `;assert ${condition}`),
  ];
}

/** A label says what its instruction is: `start`, `mov1`, `dat2`. All fit in eight characters. */
function labelsOf({ instructions, start }: Program, style: Style): Map<number, string> {
  const targets = new Set(
    instructions.flatMap(({ operands }, index) =>
      operands.flatMap((each) =>
        each.kind === 'reference' && each.target !== index ? each.target : [],
      ),
    ),
  );
  const labels = new Map<number, string>();
  const counts = new Map<string, number>();
  instructions.forEach(({ opcode }, index) => {
    if (index === start && style.entry) labels.set(index, 'start');
    else if (targets.has(index)) {
      counts.set(opcode, (counts.get(opcode) ?? 0) + 1);
      labels.set(index, `${opcode.toLowerCase()}${counts.get(opcode)}`);
    }
  });
  return labels;
}

function partsOf(
  { opcode, modifier, operands }: Instruction,
  index: number,
  style: Style,
  labels?: ReadonlyMap<number, string>,
): [mnemonic: string, operands: string] {
  const valueText = (operand: Operand): string => {
    if (operand.kind !== 'reference' || operand.target === index || !labels?.has(operand.target)) {
      return String(signed(operandValue(operand, index, style.coreSize), style.coreSize));
    }
    const offset = signed(operand.offset, style.coreSize);
    return `${labels.get(operand.target)}${offset > 0 ? '+' : ''}${offset || ''}`;
  };
  const texts = operands.map(
    (operand) => (operand.mode === '$' ? style.directMark : operand.mode) + valueText(operand),
  );
  return [style.modifiers ? `${opcode}.${modifier}` : opcode, texts.join(', ')];
}

export function listProgram(
  { instructions }: Program,
  style: Style,
  labels?: ReadonlyMap<number, string>,
): string[] {
  return instructions.map((instruction, index) =>
    partsOf(instruction, index, style, labels).join(' '),
  );
}

export function printWarrior(warrior: Warrior, style: Style, header: ExportHeader): string {
  const { program } = warrior;
  const labels = labelsOf(program, style);
  const row = (label: string, mnemonic: string, operands: string): string =>
    `${label.padEnd(CODE_COLUMN - 1)} ${mnemonic.padEnd(style.modifiers ? 6 : 3)} ${operands}`.trimEnd();
  const start = labels.get(program.start) ?? String(program.start);
  const pin = program.attributes?.pin;
  return [
    ...headerLines(warrior, header),
    '',
    ...(pin === undefined ? [] : [row('', 'PIN', String(pin))]),
    ...(style.entry === 'ORG' ? [row('', 'ORG', start)] : []),
    ...program.instructions.map((instruction, index) =>
      row(labels.get(index) ?? '', ...partsOf(instruction, index, style, labels)),
    ),
    ...(style.ends ? [row('', 'END', style.entry === 'END' ? start : '')] : []),
    '',
  ].join('\n');
}
