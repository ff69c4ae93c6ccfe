import {
  cutShortMessage,
  hasMagic,
  joinModule,
  otherWordsMessage,
  type Refusal,
  withoutHashBang,
} from '../core/object-module.ts';
import { WordFormat } from '../core/word.ts';
import { decodeInstruction, encodeNumber } from './encoding.ts';

const MAGIC = 'SMITE\0\0\0';
const [NO_ROOM, BAD_HEADER, SHORT_FILE, OTHER_ORDER, OTHER_SIZE] = [-1, -2, -3, -4, -5];

/** The header may come from a machine of any word size. */
const WIDEST = new WordFormat(32, 'little');

/** Section 4.1. */
export function writeModule(code: Uint8Array, word: WordFormat): Uint8Array {
  const header = [word.endism, word.bytes, code.length].flatMap((n) => encodeNumber(BigInt(n)));
  return joinModule(MAGIC, header, code);
}

/** The code of a module, or why it is refused, with the result that `load_object` gives. */
export function readModule(
  file: Uint8Array,
  word: WordFormat,
  hasRoom: (length: number) => boolean = () => true,
): Uint8Array | Refusal {
  const bytes = withoutHashBang(file);
  const cutShort = { code: SHORT_FILE, message: 'the file ends within its header' };
  if (bytes.length < MAGIC.length) return cutShort;
  if (!hasMagic(bytes, MAGIC)) return { code: BAD_HEADER, message: 'this is not a SMite module' };

  const fields: bigint[] = [];
  let at = MAGIC.length;
  while (fields.length < 3) {
    const field = decodeInstruction((offset) => bytes[at + offset], WIDEST);
    if (field.type === 'cut short') return cutShort;
    if (field.type !== 'number' || field.value < 0n) {
      return { code: BAD_HEADER, message: `the header has no valid number at byte ${at}` };
    }
    fields.push(field.value);
    at += field.size;
  }

  const [endism, wordBytes, length] = fields;
  if (endism > 1n) return { code: BAD_HEADER, message: `ENDISM is ${endism}, and not 0 or 1` };
  const message = otherWordsMessage(endism, wordBytes, `${word}`);
  if (Number(endism) !== word.endism) return { code: OTHER_ORDER, message };
  if (Number(wordBytes) !== word.bytes) return { code: OTHER_SIZE, message };
  if (!hasRoom(Number(length))) return { code: NO_ROOM, message: 'the code does not fit' };
  const present = bytes.length - at;
  if (length > present) return { code: SHORT_FILE, message: cutShortMessage(length, present) };
  return bytes.subarray(at, at + Number(length));
}
