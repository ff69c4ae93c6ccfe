import { SourceError } from './diagnostics.ts';

/** A file's name, for its extension and for messages, and its content. */
export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The largest public warrior is under a twentieth of this. */
export const MAX_FILE_BYTES = 4 * 1024 * 1024;

export function textFile(name: string, text: string): SourceFile {
  return { name, bytes: new TextEncoder().encode(text) };
}

/** The lower-case extension with its dot, or ''. */
export function extensionOf(name: string): string {
  return /\.[^./\\]+$/.exec(name)?.[0].toLowerCase() ?? '';
}

/** The name without its folders and extension. */
export function stemOf(name: string): string {
  const base = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  return base.slice(0, base.length - extensionOf(base).length);
}

/** The encoding that a byte-order mark declares; a file without one is UTF-8. */
export function getEncoding([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

/** Invalid bytes become U+FFFD. */
export function decodeBytes(bytes: Uint8Array): string {
  return new TextDecoder(getEncoding(bytes)).decode(bytes);
}

/** DOS ends a text with this character, and may leave any bytes after it. */
export const CTRL_Z = '\x1a';

export const LINE_END = /\r\r?\n|\r|\n/;

/** The file's characters as its author saw them, with every line ending as '\n'. */
export function decodeVerbatim({ name, bytes }: SourceFile): string {
  const refuse = (message: string): never => {
    throw new SourceError([{ file: name, message }]);
  };
  if (bytes.length > MAX_FILE_BYTES)
    refuse(`the file is over the limit of ${MAX_FILE_BYTES} bytes`);
  const [padded] = decodeBytes(bytes).split(CTRL_Z, 1);
  // Some editors pad a file with zero bytes after its last line.
  const [text] = padded.split('\0', 1);
  const isPadding = text.endsWith('\n') && /^[\0\s]*$/.test(padded.slice(text.length));
  if (text !== padded && !isPadding)
    refuse('this is not a text file: it holds zero bytes; if it is UTF-16, save it as UTF-8');
  return text.replace(/\r\r?\n|\r/g, '\n');
}

/** Undoes what web pages and word processors do to code. */
export function plainCharacters(text: string): string {
  return text
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, ' ')
    .replace(/[\u2010-\u2015\u2212\ufe63\uff0d]/g, '-')
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '');
}

/** The one way in for every text format. Line numbers are those of the file. */
export function decodeText(file: SourceFile): string {
  return plainCharacters(decodeVerbatim(file));
}

const MAIL_START = /^(From |(From|To|Subject|Date|Received|Return-Path|Newsgroups|Path): )/i;
const MAIL_HEADER = /^(From |[\w-]+:|[ \t]+\S)/;

/** How many lines at the top are a mail's headers. */
export function mailHeaderLength(lines: readonly string[]): number {
  const isBlank = (line: string): boolean => line.trim() === '';
  const top = lines.findIndex((line) => !isBlank(line));
  const gap = lines.findIndex((line, at) => at > top && isBlank(line));
  const head = gap < 0 ? [] : lines.slice(top, gap);
  // One such line could be a label; a mail has several.
  const isMail =
    head.filter((line) => MAIL_START.test(line)).length >= 2 &&
    head.every((line) => MAIL_HEADER.test(line));
  return isMail ? gap : 0;
}

export const startsSignature = (line: string): boolean => line === '-- ' || line === '--';

/** Blanks the headers above a mailed text and the signature below it, keeping line numbers. */
export function withoutMailWrapping(text: string): string {
  const lines = text.split('\n');
  lines.fill('', 0, mailHeaderLength(lines));
  const signature = lines.findIndex(startsSignature);
  return (signature < 0 ? lines : [...lines.slice(0, signature), '']).join('\n');
}

/** Other people's text as one harmless line, for a terminal or a file's header. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim();
}

/** An edited text in UTF-8, with the line ends of the file that it came from. */
export function encodeLike(original: SourceFile, text: string): Uint8Array {
  const lineEnd = /\r\n|\r|\n/.exec(decodeBytes(original.bytes))?.[0] ?? '\n';
  return new TextEncoder().encode(text.replaceAll('\n', lineEnd));
}
