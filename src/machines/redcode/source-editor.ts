import type { Program, Warrior } from '../../program/ast.ts';
import { mailHeaderLength } from '../../program/text.ts';
import type { SourceEditor } from '../contract/source-editor.ts';
import { type ExportHeader, listProgram, type Style, wrapComment } from './printer.ts';

const REDCODE_LINE = /^\s*;redcode\b/i;
const DESCRIPTION_LINE = /^\s*;(redcode\b|\s*(name|author|strategy)\b|\.\.\.)/i;
const COMMENT_OR_BLANK = /^\s*(;|$)/;
/** The groups are the text up to the operand, the keyword, the operand, and the comment. */
const ENTRY_LINE = /^(\s*(?:\w+:?\s+)??(org|end)(?![\w:]))([^;]*?)(\s*(?:;.*)?)$/i;
const BLOCK_LINE = /^\s*(?:[\w&]+:?\s+)*?(for|rof)\b/i;

const normalize = (line: string): string => line.replace(/\s/g, '').toLowerCase();

function setDirective(lines: string[], directive: ';name' | ';author', text: string): void {
  const pattern = new RegExp(`^\\s*;\\s*${directive.slice(1)}\\b`, 'i');
  // The assembler uses the last one.
  const index = lines.findLastIndex((line) => pattern.test(line));
  const afterHeader = lines.findIndex((line) => REDCODE_LINE.test(line)) + 1;
  if (index < 0) lines.splice(afterHeader, 0, ...wrapComment(directive, text));
  else lines.splice(index, 1, ...wrapComment(directive, text));
}

function editHeader(
  source: readonly string[],
  original: Warrior,
  warrior: Warrior,
  header: ExportHeader,
): string[] {
  const lines = [...source];
  let headerIndex = lines.findIndex((line) => REDCODE_LINE.test(line));
  if (headerIndex < 0) {
    headerIndex = mailHeaderLength(lines);
    lines.splice(headerIndex, 0, header.line);
  }
  // A mail server routes by this line, so it must name the hill of the run.
  lines[headerIndex] = lines[headerIndex].replace(/;redcode\S*/i, (written) =>
    normalize(written) === header.line ? written : header.line,
  );
  if (warrior.author !== original.author) setDirective(lines, ';author', warrior.author);
  if (warrior.name !== original.name) setDirective(lines, ';name', warrior.name);

  const codeIndex = lines.findIndex((line, at) => at > headerIndex && !COMMENT_OR_BLANK.test(line));
  const lastIndex = lines.findLastIndex(
    (line, at) => at < codeIndex && DESCRIPTION_LINE.test(line),
  );
  const existing = lines.filter((line) => /^\s*;\s*assert/i.test(line)).map(normalize);
  const assertions = header.assertions.filter(
    (condition) =>
      !existing.some((line) => line.split(/;assert|[&()]/).includes(normalize(condition))),
  );
  return lines.toSpliced(
    Math.max(headerIndex, lastIndex) + 1,
    0,
    ...warrior.notes.flatMap((note) =>
      original.notes.includes(note) ? [] : wrapComment(';strategy', note),
    ),
    ...assertions.map((condition) => `;assert ${condition}`),
  );
}

function setEntry(
  source: readonly string[],
  target: string,
  firstCodeLine: number,
  style: Style,
): string[] {
  const lines = [...source];
  let hasEntry = false;
  for (const [index, line] of source.entries()) {
    const [, head, keyword, operand, comment] = ENTRY_LINE.exec(line) ?? [];
    const isEnd = keyword?.toUpperCase() === 'END';
    if (!keyword || (isEnd && index < firstCodeLine)) continue;
    if (operand !== '' || (isEnd && !hasEntry)) {
      lines[index] = head + (/^\s+/.exec(operand)?.[0] ?? ' ') + target + comment;
      hasEntry = true;
    }
    if (isEnd) break;
  }
  if (hasEntry) return lines;
  const index = style.entry === 'ORG' ? firstCodeLine : lines.findLastIndex(Boolean) + 1;
  return lines.toSpliced(index, 0, `        ${style.entry} ${target}`);
}

function findBlocks(lines: readonly string[]): [number, number][] {
  const blocks: [number, number][] = [];
  const openIndices: number[] = [];
  for (const [index, line] of lines.entries()) {
    const keyword = BLOCK_LINE.exec(line)?.[1].toUpperCase();
    if (keyword === 'FOR') openIndices.push(index);
    const first = keyword === 'ROF' ? openIndices.pop() : undefined;
    if (first !== undefined && openIndices.length === 0) blocks.push([first, index]);
  }
  return blocks;
}

export function createSourceEditor(
  style: Style,
  getHeader: (program: Program) => ExportHeader,
): SourceEditor {
  return {
    labelSuffix: '',
    list: (program, labels) => listProgram(program, { ...style, directMark: '' }, labels),
    editHeader: (lines, original, warrior) =>
      editHeader(lines, original, warrior, getHeader(warrior.program)),
    setEntry: (lines, target, firstCodeLine) => setEntry(lines, target, firstCodeLine, style),
    findBlocks,
  };
}
