export const WORD_SIZES = [2, 4, 8, 16, 32];

/** Table 5, in the order of the opcodes. */
// biome-ignore format: eight opcodes to a row
export const INSTRUCTIONS = [
  'next', 'branch', 'branchz', 'call', 'pop', 'dup', 'swap', undefined,
  'not', 'and', 'or', 'xor', 'lshift', 'rshift', 'arshift', 'sign_extend',
  'eq', 'lt', 'ult', 'negate', 'add', 'mul', 'divmod', 'udivmod',
  'load', 'store', 'lit', 'lit_pc_rel', 'lit_0', 'lit_1', 'ext', 'halt',
] as const;

export type Mnemonic = NonNullable<(typeof INSTRUCTIONS)[number]>;
