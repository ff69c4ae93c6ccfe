import type { Program, Reference } from '../../../program/ast.ts';
import type { Mode } from '../../../program/instruction-set.ts';
import type { Fault } from '../../assembly/syntax.ts';
import type { WordFormat } from '../core/word.ts';

export type Value = bigint | Reference;

/** One of a spec's own instructions, or `.byte` or `.word`. A shorthand stands for several. */
export interface Operation {
  readonly name: string;
  readonly value?: Value;
}

/** What may stand as an operand. Only an 'address' can be a label. */
export type Bounds = Pick<Mode, 'kind' | 'min' | 'max' | 'notable'>;

export interface Encoding {
  readonly bytes: Uint8Array;
  /** Per instruction, its address; where opcodes are packed, that of its word. */
  readonly starts: readonly number[];
  /** Per instruction, how far the image has got once it is placed. */
  readonly ends: readonly number[];
  /** By instruction, the number that its label became. */
  readonly resolved: ReadonlyMap<number, bigint>;
  /** With any of these, the bytes are of no use. */
  readonly faults: readonly Fault[];
}

/** How often random code uses an instruction: bare, or with an operand within these bounds. */
export type Prior = readonly [mnemonic: string, weight: number, bounds?: Bounds];

/** What sets one machine's assembly language apart from the other two. */
export interface Dialect {
  /** The instructions that can stand without an operand. */
  readonly bare: readonly string[];
  /** Those that encode an operand themselves; 'word' is any word or label. */
  readonly operands: Readonly<Record<string, Bounds | 'word'>>;
  /** Those that pop nothing. The rest have a shorthand: `add 3` pushes 3 and then adds. */
  readonly withoutArguments: readonly string[];
  /** The shortest way to push a value. */
  push(value: Value): Operation;
  /** How `poke` and `pokeb` end: the ways to store a word and a byte. */
  readonly stores: Readonly<Record<'poke' | 'pokeb', readonly Operation[]>>;
  /** An instruction that changes nothing. */
  readonly idle: string;
  /** Its own priors, beside the family's. `anywhere` is any address of the ring. */
  priors(anywhere: Bounds): Prior[];

  /** Takes the operations of each instruction in turn. */
  encode(instructions: readonly (readonly Operation[])[], word: WordFormat): Encoding;
  /** A program that encodes to exactly these bytes; undefined if it would be too long. */
  decode(bytes: Uint8Array, word: WordFormat): Program | undefined;
  /** The code at an address of a ring, and the bytes that it covers. */
  describe(ring: Uint8Array, address: number, word: WordFormat): { text: string; size: number };
}
