/** What decoding forgives in a file, so that a reader can warn of it. */
import { SourceError, type Warn } from './diagnostics.ts';
import {
  CTRL_Z,
  decodeBytes,
  decodeText,
  decodeVerbatim,
  getEncoding,
  LINE_END,
  mailHeaderLength,
  plainCharacters,
  type SourceFile,
  startsSignature,
  withoutMailWrapping,
} from './text.ts';

/** Each way of saving that a program written for plain bytes may trip over. */
export const QUIRK_NAMES = {
  utf16: 'UTF-16',
  mark: 'a byte-order mark',
  crlf: 'Windows line ends (CRLF)',
  cr: 'a line that ends in CR alone',
  ctrlZ: 'a Ctrl-Z',
} as const;

export interface Quirk {
  readonly kind: keyof typeof QUIRK_NAMES;
  /** Where it first shows. */
  readonly line: number;
}

const UTF8_MARK = [0xef, 0xbb, 0xbf];

export function quirksOf({ bytes }: SourceFile): Quirk[] {
  const raw = decodeBytes(bytes);
  const [text] = raw.split(CTRL_Z, 1);
  const offsets: [Quirk['kind'], number][] = [
    ['utf16', getEncoding(bytes) === 'utf-8' ? -1 : 0],
    ['mark', UTF8_MARK.every((byte, index) => bytes[index] === byte) ? 0 : -1],
    ['crlf', text.search(/\r\r?\n/)],
    ['cr', text.search(/\r(?!\r?\n)/)],
    ['ctrlZ', raw.indexOf(CTRL_Z)],
  ];
  return offsets
    .filter(([, at]) => at >= 0)
    .map(([kind, at]) => ({ kind, line: text.slice(0, at).split(LINE_END).length }));
}

export const NOT_UTF8 = 'this line is not UTF-8';
export const NOT_UTF8_WARNING = `${NOT_UTF8}, so its invalid bytes are read as U+FFFD`;

/** Whether `bytes` are valid in their encoding, so that a U+FFFD in the text is the author's own. */
export function isDecodable(bytes: Uint8Array): boolean {
  try {
    new TextDecoder(getEncoding(bytes), { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The numbers of the lines in which decoding replaced invalid bytes. */
export function findUndecodableLines({ bytes }: SourceFile): Set<number> {
  const lines = isDecodable(bytes) ? [] : decodeBytes(bytes).split(CTRL_Z, 1)[0].split(LINE_END);
  return new Set(lines.flatMap((line, index) => (line.includes('\ufffd') ? index + 1 : [])));
}

/** Adds the likely cause to each diagnostic whose line has invalid bytes. */
export function explainUndecodableLines(file: SourceFile, error: SourceError): SourceError {
  const lines = findUndecodableLines(file);
  if (lines.size === 0) return error;
  return new SourceError(
    error.diagnostics.map((each) =>
      lines.has(each.line ?? 0) ? { ...each, message: `${each.message} (${NOT_UTF8})` } : each,
    ),
  );
}

/** For a file whose text is written back, which would lose its invalid bytes. */
export function checkDecodable(file: SourceFile): void {
  const [line] = findUndecodableLines(file);
  if (line === undefined) return;
  throw new SourceError([
    { file: file.name, line, message: `${NOT_UTF8}; save the file as UTF-8` },
  ]);
}

export function codePointOf(character: string): string {
  return `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** A line that holds only these passes for blank. */
const RARE_BLANKS = /[\u1680\u2028\u2029]/g;

const asRead = (code: string): string => plainCharacters(code).replace(RARE_BLANKS, ' ');

/** The first character of some code that is read as a plain one, and a phrase that names it. */
export function lookAlikeIn(code: string): { column: number; name: string } | undefined {
  if (asRead(code) === code) return undefined;
  const at = code.split('').findIndex((character) => asRead(character) !== character);
  const plain = asRead(code[at]);
  const looks = plain === '' ? 'invisible' : plain === ' ' ? 'like a space' : `like "${plain}"`;
  const name = `the character ${codePointOf(code[at])}, which ${plain ? 'looks' : 'is'} ${looks}`;
  return { column: at + 1, name };
}

export const CTRL_Z_DOUBT = 'a Ctrl-Z ends the file here, so the text after it is left out';

export function hidesTextBehindCtrlZ({ bytes }: SourceFile): boolean {
  const raw = decodeBytes(bytes);
  return raw.includes(CTRL_Z) && /[!-~]/.test(raw.slice(raw.indexOf(CTRL_Z)));
}

/** Warns of the text that a Ctrl-Z and `withoutMailWrapping` take away. */
export function warnOfUnreadText(file: SourceFile, warn: Warn): void {
  const tell = (line: number, message: string): void => warn({ file: file.name, line, message });
  const lines = decodeVerbatim(file).split('\n');
  const headers = mailHeaderLength(lines);
  if (headers > 0) tell(1, `lines 1 to ${headers} are read as a mail's headers, and left out`);
  const signature = lines.findIndex(startsSignature) + 1;
  if (signature > 0 && lines.slice(signature).some((line) => line.trim() !== '')) {
    tell(signature, `"--" starts a mail's signature, so the text below it is left out`);
  }
  if (hidesTextBehindCtrlZ(file)) tell(lines.length, CTRL_Z_DOUBT);
}

/** The text of a format that has no rules of its own about mail. Line numbers are the file's. */
export function readPlainText(file: SourceFile, warn?: Warn): string {
  if (warn) warnOfUnreadText(file, warn);
  return withoutMailWrapping(decodeText(file));
}
