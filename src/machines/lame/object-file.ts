/** An object file is text: the load address and then the words, as decimal integers. */
import { SourceError, type Warn } from '../../program/diagnostics.ts';
import { readPlainText } from '../../program/saved-form.ts';
import type { SourceFile } from '../../program/text.ts';
import { MOST_INSTRUCTIONS } from '../assembly/assembler.ts';
import { Lexer } from '../assembly/lexer.ts';
import { OperandReader, StatementError } from '../assembly/operand-reader.ts';
import { SIGNED_WORD } from '../assembly/words.ts';
import type { LameImage } from './encoding.ts';
import { ORIGINS } from './syntax.ts';

/** Every instruction of the longest source may take an argument. */
const MOST_WORDS = 2 * MOST_INSTRUCTIONS;

export function readObjectFile(file: SourceFile, warn?: Warn): LameImage {
  const text = readPlainText(file, warn);
  // Standard ML, the machine's first language, writes a minus sign as a tilde.
  const reader = new OperandReader(new Lexer(text.replaceAll('~', '-'), [], false), []);
  try {
    const origin = reader.number(ORIGINS);
    const words: number[] = [];
    while (!reader.atEnd) {
      if (words.length === MOST_WORDS)
        reader.fail(`the file is over the limit of ${MOST_WORDS} words`);
      words.push(reader.number(SIGNED_WORD));
    }
    return { origin, words: Int32Array.from(words) };
  } catch (error) {
    if (!(error instanceof StatementError)) throw error;
    const { line, column } = error.position;
    throw new SourceError([{ file: file.name, line, column, message: error.message }]);
  }
}

export function writeObjectFile({ origin, words }: LameImage): Uint8Array {
  return new TextEncoder().encode(`${origin}\n${words.join('\n')}\n`);
}
