/** Reads a stream of JSON lines. */
import { getEncoding, MAX_FILE_BYTES } from '../program/text.ts';
import { STDIN_NAME } from '../runs/inputs/stdin.ts';

export type JsonLine = { readonly value: unknown } | { readonly error: string };

const MAX_LINE_LENGTH = 2 * MAX_FILE_BYTES;

function parseLine(text: string, lineNumber: number): JsonLine[] {
  const location = `${STDIN_NAME}:${lineNumber}`;
  if (text.length > MAX_LINE_LENGTH) {
    return [{ error: `${location}: the line is over the limit of ${MAX_LINE_LENGTH} characters` }];
  }
  if (text.trim() === '') return [];
  try {
    return [{ value: JSON.parse(text) }];
  } catch (error) {
    return [{ error: `${location}: ${(error as SyntaxError).message}` }];
  }
}

/**
 * Yields all the complete lines that are available, but for blank ones. `node:readline` would
 * also end a line at U+2028, which a JSON string may contain.
 */
export async function* readJsonLines(input: AsyncIterable<Uint8Array>): AsyncGenerator<JsonLine[]> {
  let decoder: TextDecoder | undefined;
  let partialLine = '';
  let lineCount = 0;
  for await (const chunk of input) {
    decoder ??= new TextDecoder(getEncoding(chunk));
    const lines = decoder.decode(chunk, { stream: true }).split('\n');
    lines[0] = partialLine.length > MAX_LINE_LENGTH ? partialLine : partialLine + lines[0];
    partialLine = lines.pop() ?? '';
    yield lines.flatMap((line) => parseLine(line, ++lineCount));
  }
  yield parseLine(partialLine, lineCount + 1);
}
