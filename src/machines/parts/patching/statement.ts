/** Rewrites single fields of an instruction's line, and keeps the rest of its text. */

/** How a field is written. Each level is used only if the one before it assembles wrongly. */
export const LEVEL = { original: 0, newMode: 1, labelled: 2, numeric: 3 } as const;

/** The mnemonic and then each operand, of a line of a listing. */
export function splitFields(statement: string): string[] {
  const [, mnemonic, operands] = /^(\S*)\s*(.*)$/.exec(statement) as string[];
  return [mnemonic, ...operands.split(', ')];
}

export function joinFields([mnemonic, ...operands]: readonly string[]): string {
  return `${mnemonic} ${operands.join(', ')}`;
}

/** The text of a line of code, in parts that concatenate to the line. */
export interface Statement {
  /** The indentation and the labels. */
  readonly prefix: string;
  readonly labels: readonly string[];
  readonly fields: readonly string[];
  /** What follows each field but the last. */
  readonly separators: readonly string[];
  /** The trailing space and the comment. */
  readonly suffix: string;
}

/** `code` is `line` without its comment. */
export function parseStatement(
  line: string,
  code: string,
  isLabel: (word: string) => boolean,
): Statement {
  const labels: string[] = [];
  let start = code.length - code.trimStart().length;
  for (;;) {
    const match = /^(\w+):?\s*/.exec(code.slice(start));
    if (!match || !isLabel(match[1])) break;
    labels.push(match[1]);
    start += match[0].length;
  }
  const body = code.slice(start).trimEnd();
  const [, mnemonic, gap, operands] = /^(\w*(?:\s*\.\s*\w+)?)(\s*)(.*)$/s.exec(body) as string[];
  const parts = operands.split(/(\s*,\s*)/);
  return {
    prefix: line.slice(0, start),
    labels,
    fields: [mnemonic, ...parts.filter((_, index) => index % 2 === 0)],
    separators: [gap, ...parts.filter((_, index) => index % 2 === 1)],
    suffix: line.slice(start + body.length),
  };
}

export function formatStatement(
  { prefix, fields: oldFields, separators, suffix }: Statement,
  fields: readonly string[],
): string {
  const body = fields.reduce((text, field, index) => {
    const separator = separators[index - 1] || (index === 1 ? ' ' : ', ');
    // Spaces that align the next column absorb a change in the width of the field before them.
    const growth = fields[index - 1].length - (oldFields[index - 1] ?? '').length;
    const resized = separator.replace(/ {2,}$/, (spaces) =>
      ' '.repeat(Math.max(1, spaces.length - growth)),
    );
    return text + resized + field;
  });
  return prefix + body + suffix;
}

const MODE_PREFIX = /^[#$@<>*{}]\s*/;

/** The expression of `written`, with the addressing mode of `expected`. */
export function replaceMode(written: string, expected: string): string {
  return (MODE_PREFIX.exec(expected)?.[0] ?? '') + written.replace(MODE_PREFIX, '');
}
