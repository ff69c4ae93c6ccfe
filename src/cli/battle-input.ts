/** The two ways in that pMARS has beside plain files: `-@ FILE` for flags, and `-` for stdin. */
import { InputError, UsageError } from '../program/diagnostics.ts';
import { decodeText, type SourceFile } from '../program/text.ts';
import { readSourceFile } from '../runs/inputs/files.ts';
import { END_OF_WORDS, splitWords, type Word } from '../runs/inputs/referee-flags.ts';
import { readWholeStdin, STDIN_NAME, STDIN_PATH } from '../runs/inputs/stdin.ts';

const MAX_NESTING = 16;
const MAX_WORDS = 10_000;

/** The flags may come first on stdin, and then the warriors one after another. */
export class BattleInput {
  /** The lines with their ends, a character for each byte: the assembler finds the encoding. */
  #lines: string[] | undefined;
  #linesTaken = 0;
  #warriorsTaken = 0;
  #wordsRead = 0;

  /** The words, with those of each `-@ FILE` in its place. */
  expand(words: readonly Word[], depth = 0): Word[] {
    const expanded: Word[] = [];
    for (let at = 0; at < words.length; at++) {
      const { text, location } = words[at];
      if (text === '--') return [...expanded, ...words.slice(at)];
      const [isFileFlag, bundled, attached] =
        /^-([A-Za-z8]*)@(.*)$/s.exec(text.replace(/^--rules(=|$)/, '-@')) ?? [];
      if (!isFileFlag) {
        expanded.push(words[at]);
        continue;
      }
      const path = attached || words.at(++at)?.text;
      const where = location ? `${location}: ` : '';
      if (!path) throw new UsageError(`${where}-@ needs a file`);
      if (depth === MAX_NESTING) {
        throw new UsageError(`${where}-@ nests over ${MAX_NESTING} deep: does a file name itself?`);
      }
      if (bundled) expanded.push({ text: `-${bundled}`, location });
      expanded.push(...this.expand(this.#wordsOf(path), depth + 1));
    }
    return expanded;
  }

  /** For `-`, the next warrior on stdin. `start` matches the line that begins each. */
  source(path: string, start: RegExp | undefined): SourceFile {
    if (path !== STDIN_PATH) return readSourceFile(path);
    const [lines, from] = [this.#stdin(), this.#linesTaken];
    if (lines.slice(from).every((line) => line.trim() === '')) {
      throw new InputError(
        `${STDIN_NAME}: warrior ${this.#warriorsTaken + 1} is missing; several must each begin with a ;redcode line`,
      );
    }
    const isStart = (line: string): boolean =>
      start?.test(line.replace(/^\xef\xbb\xbf/, '')) ?? false;
    const starts = lines.flatMap((line, at) => (at >= from && isStart(line) ? at : []));
    this.#linesTaken = starts[1] ?? lines.length;
    this.#warriorsTaken++;
    // Blank lines stand for what was taken before, so that messages count the lines of the stream.
    const text = '\n'.repeat(from) + lines.slice(from, this.#linesTaken).join('');
    return { name: STDIN_NAME, bytes: Buffer.from(text, 'latin1') };
  }

  #stdin(): string[] {
    this.#lines ??= readWholeStdin()
      .toString('latin1')
      .split(/(?<=\n|\r(?!\r?\n))/);
    return this.#lines;
  }

  #wordsOf(path: string): Word[] {
    const isStdin = path === STDIN_PATH;
    const from = isStdin ? this.#linesTaken : 0;
    const name = isStdin ? STDIN_NAME : path;
    const lines = isStdin
      ? this.#stdin().map((line) => Buffer.from(line, 'latin1').toString())
      : decodeText(readSourceFile(path)).split('\n');
    const words: Word[] = [];
    for (let line = from; line < lines.length; line++) {
      if (isStdin) this.#linesTaken = line + 1;
      const location = `${name}:${line + 1}`;
      for (const word of splitWords(lines[line], location)) {
        if (word.text === END_OF_WORDS) return words;
        if (++this.#wordsRead > MAX_WORDS) {
          throw new UsageError(
            `${location}: the files of -@ are over the limit of ${MAX_WORDS} words`,
          );
        }
        words.push(word);
      }
    }
    return words;
  }
}
