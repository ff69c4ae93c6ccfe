/** The operations of the fast engine. Each machine decodes its own bytes into some of them. */

/** Each with its number, since a switch is fastest on bare numbers. */
// biome-ignore format: several to a row
export const OPERATIONS = {
  invalid: 0, nop: 1, not: 2, negate: 3, add: 4, divmod: 5,
  checkedDivmod: 6, udivmod: 7, signExtend: 8, pop: 9, popCount: 10, dup: 11,
  set: 12, swap: 13, swapNear: 14, rotate: 15, depth: 16, setDepth: 17,
  load1: 18, load2: 19, load4: 20, loadSized: 21, store1: 22, store2: 23,
  store4: 24, storeSized: 25, small: 26, smallRelative: 27, number: 28, word: 29,
  wordRelative: 30, next: 31, trap: 32, branch: 33, branchz: 34, link: 35,
  jump: 36, jumpz: 37, call: 38, catch: 39, ret: 40, throw: 41,
  mul: 42, and: 43, or: 44, xor: 45, eq: 46, lt: 47,
  ult: 48, lshift: 49, rshift: 50, arshift: 51,
} as const;

export type Operation = keyof typeof OPERATIONS;

/** By the number of words that they pop first. The address of a `jump` and its like is not counted. */
// biome-ignore format: several to a row
const POPPING: readonly (readonly Operation[])[] = [
  [],
  [
    'not', 'negate', 'pop', 'popCount', 'dup', 'set', 'swap', 'swapNear',
    'rotate', 'setDepth', 'load1', 'load2', 'load4', 'branch', 'link', 'jumpz',
    'throw',
  ],
  [
    'add', 'divmod', 'checkedDivmod', 'udivmod', 'signExtend', 'loadSized', 'store1', 'store2',
    'store4', 'branchz', 'call', 'catch', 'mul', 'and', 'or', 'xor',
    'eq', 'lt', 'ult', 'lshift', 'rshift', 'arshift',
  ],
  ['storeSized'],
];

export const ARGUMENTS = Uint8Array.from(Object.keys(OPERATIONS), (name) =>
  Math.max(
    0,
    POPPING.findIndex((names) => names.includes(name as Operation)),
  ),
);

/** SMite reads bytes from memory. The Mits shift them out of a word, the later one with its sign. */
export const FETCH = { bytes: 0, unsignedWords: 1, signedWords: 2 } as const;

/** What the fast engine must know to play as one of the machines. */
export interface DuelRules {
  readonly fetch: number;
  /** By byte: its operation, and the number that it holds. */
  readonly operations: Uint8Array;
  readonly numbers: Int8Array;
}

/** A name that is no operation, such as `halt`, is fatal. */
export function duelRules(
  fetch: keyof typeof FETCH,
  renamed: Readonly<Record<string, Operation>>,
  decode: (byte: number) => { readonly name?: string; readonly n?: number } | undefined,
): DuelRules {
  const decoded = Array.from({ length: 256 }, (_, byte) => decode(byte) ?? {});
  const numberOf = (name: string): number =>
    OPERATIONS[renamed[name] ?? name] ?? OPERATIONS.invalid;
  return {
    fetch: FETCH[fetch],
    operations: Uint8Array.from(decoded, ({ name = '' }) => numberOf(name)),
    numbers: Int8Array.from(decoded, ({ n = 0 }) => n),
  };
}
