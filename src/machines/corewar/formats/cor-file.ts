import type { Warrior } from '../../../program/ast.ts';
import { SourceError } from '../../../program/diagnostics.ts';
import type { SourceFile } from '../../../program/text.ts';
import { toHex } from '../../parts/hex.ts';
import { encode } from './encode.ts';

const MAGIC = 0x00ea83f3;
const NAME_AT = 4;
const SIZE_AT = 136;
const COMMENT_AT = 140;
const HEADER_BYTES = 2192;

export const MAX_NAME_BYTES = 128;
export const MAX_COMMENT_BYTES = 2048;
/** The most that is read from any file: over five times the larger memory. */
export const MAX_CODE_BYTES = 32_768;

export interface Header {
  readonly name: string;
  readonly comment: string;
}

/** Cuts a text to so many bytes of UTF-8, between characters. A zero byte would end it early. */
function clipped(text: string, bytes: number): string {
  const whole = text.replaceAll('\0', ' ');
  return whole.slice(0, new TextEncoder().encodeInto(whole, new Uint8Array(bytes)).read);
}

/** The header has no field for an author, so one is named in the comment. */
function commentOf({ author, notes, comment }: Warrior): string {
  return comment ?? [...(author ? [`By ${author}.`] : []), ...notes].join(' ');
}

/** As UTF-8 has room for it. */
export function headerOf(warrior: Warrior): Header {
  return {
    name: clipped(warrior.name, MAX_NAME_BYTES),
    comment: clipped(commentOf(warrior), MAX_COMMENT_BYTES),
  };
}

export function writeCor(warrior: Warrior): Uint8Array {
  const { name, comment } = headerOf(warrior);
  const code = encode(warrior.program);
  const bytes = new Uint8Array(HEADER_BYTES + code.length);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, MAGIC);
  view.setUint32(SIZE_AT, code.length);
  bytes.set(new TextEncoder().encode(name), NAME_AT);
  bytes.set(new TextEncoder().encode(comment), COMMENT_AT);
  bytes.set(code, HEADER_BYTES);
  return bytes;
}

export function readCor({ name, bytes }: SourceFile): Header & { readonly code: Uint8Array } {
  const refuse = (message: string): never => {
    throw new SourceError([{ file: name, message }]);
  };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length >= 4 && view.getUint32(0) !== MAGIC) {
    const found = toHex(bytes.subarray(0, 4));
    refuse(`wrong magic number: a .cor file starts with 00ea83f3, and this one with ${found}`);
  }
  if (bytes.length < HEADER_BYTES) {
    refuse(`the file is truncated: it has ${bytes.length} bytes of a ${HEADER_BYTES}-byte header`);
  }
  const code = bytes.subarray(HEADER_BYTES);
  const declared = view.getUint32(SIZE_AT);
  if (declared !== code.length) {
    const hint = declared > code.length ? '; it may be truncated' : '';
    refuse(
      `the header gives a code size of ${declared} bytes, but the file has ${code.length}${hint}`,
    );
  }
  if (code.length > MAX_CODE_BYTES) refuse(`the code is over the limit of ${MAX_CODE_BYTES} bytes`);
  const header = headerBytes(bytes);
  const decoder = new TextDecoder();
  return { name: decoder.decode(header.name), comment: decoder.decode(header.comment), code };
}

/** The texts of a file's header, each up to its first zero byte. */
export function headerBytes(file: Uint8Array): Record<'name' | 'comment', Uint8Array> {
  const textAt = (start: number, length: number): Uint8Array => {
    const field = file.subarray(start, start + length);
    return field.includes(0) ? field.subarray(0, field.indexOf(0)) : field;
  };
  return { name: textAt(NAME_AT, MAX_NAME_BYTES), comment: textAt(COMMENT_AT, MAX_COMMENT_BYTES) };
}
