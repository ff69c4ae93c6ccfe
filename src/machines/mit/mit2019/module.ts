import {
  cutShortMessage,
  hasMagic,
  joinModule,
  otherWordsMessage,
  type Refusal,
  withoutHashBang,
} from '../core/object-module.ts';
import type { WordFormat } from '../core/word.ts';

const MAGIC = 'MIT\0\0\0';
const LENGTH_AT = MAGIC.length + 2;
const [MALFORMED, OTHER_WORDS, NO_ROOM] = [-2, -3, -4];

/** Section 4.1. */
export function writeModule(code: Uint8Array, word: WordFormat): Uint8Array {
  const length = new Uint8Array(word.bytes);
  word.write(length, 0, BigInt(code.length));
  return joinModule(MAGIC, [word.endism, word.bytes, ...length], code);
}

/** The code of a module, or why it is refused, with the loader's result. */
export function readModule(
  file: Uint8Array,
  word: WordFormat,
  hasRoom: (length: number) => boolean = () => true,
): Uint8Array | Refusal {
  const bytes = withoutHashBang(file);
  const cutShort = { code: MALFORMED, message: 'the file ends within its header' };
  if (bytes.length < LENGTH_AT) return cutShort;
  if (!hasMagic(bytes, MAGIC)) return { code: MALFORMED, message: 'this is not a Mit module' };

  const [endism, wordBytes] = bytes.subarray(MAGIC.length);
  if (endism > 1) return { code: MALFORMED, message: `ENDISM is ${endism}, and not 0 or 1` };
  if (endism !== word.endism || wordBytes !== word.bytes) {
    const message = otherWordsMessage(BigInt(endism), BigInt(wordBytes), `${word}`);
    return { code: OTHER_WORDS, message };
  }

  const codeAt = LENGTH_AT + word.bytes;
  if (bytes.length < codeAt) return cutShort;
  const length = word.read(bytes, LENGTH_AT);
  if (!hasRoom(Number(length))) return { code: NO_ROOM, message: 'the code does not fit' };
  const present = bytes.length - codeAt;
  if (length > present) return { code: MALFORMED, message: cutShortMessage(length, present) };
  return bytes.subarray(codeAt, codeAt + Number(length));
}
