import { type Program, referencedIndices, type Warrior } from '../../program/ast.ts';
import { oneLine } from '../../program/text.ts';
import type { ShowOperand, Syntax } from './syntax.ts';

const CODE_COLUMN = 8;

const labelOf = (index: number): string => `L${index}`;

/** For `Syntax.print`. A program whose references are resolved prints with no labels. */
export const showOperand: ShowOperand = (operand) => {
  if (operand.kind !== 'reference') return String(operand.value);
  const { target, offset } = operand;
  return `${labelOf(target)}${offset > 0 ? '+' : ''}${offset || ''}`;
};

/** One line per instruction, without the definitions of labels. */
export function printInstructions({ instructions }: Program, syntax: Syntax): string[] {
  return instructions.map((instruction) => syntax.print(instruction, showOperand));
}

/** A whole source, with a header and labels. Whatever the names hold, they stay in comments. */
export function printSource({ name, author, notes, program }: Warrior, syntax: Syntax): string {
  const header = [`name ${name}`, `author ${author}`, ...notes.map((note) => `note ${note}`)];
  const attributes = Object.entries(program.attributes ?? {})
    .filter(([key]) => Object.hasOwn(syntax.attributes ?? {}, key))
    .map(([key, value]) => `${' '.repeat(CODE_COLUMN)}.${key} ${value}`);
  const labelled = referencedIndices(program);
  const code = printInstructions(program, syntax).map(
    (line, index) => (labelled.has(index) ? `${labelOf(index)}: ` : '').padEnd(CODE_COLUMN) + line,
  );
  const comments = header.map((line) => syntax.commentMarks[0] + oneLine(line));
  return [...comments, '', ...attributes, ...code, ''].join('\n');
}
