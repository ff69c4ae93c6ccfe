import { styleText } from 'node:util';
import { harmless } from './output.ts';

export interface StyledLine {
  readonly text: string;
  readonly style?: 'bold' | 'dim' | 'red' | 'green' | 'cyan';
}

/** Colour goes on after the text is made harmless, so the only escapes are our own. */
export function printStyled(lines: readonly StyledLine[]): void {
  // styleText omits the escapes if stdout is not a colour terminal, or NO_COLOR is set.
  const painted = lines.map(({ text, style }) =>
    style ? styleText(style, harmless(text)) : harmless(text),
  );
  process.stdout.write(`${painted.join('\n')}\n`);
}
