/** Far above what real warriors use, and low enough that a refusal comes within a second. */

/** Outside comments. */
export const MAX_CODE_CHARACTERS = 250_000;
/** Of one name or number. */
export const MAX_TOKEN_CHARACTERS = 255;
/** Of brackets and signs in an expression, and of EQUs and FORs inside one another. */
export const MAX_NESTING = 200;
/** Words, numbers and signs read, counting each again whenever an EQU or a FOR repeats it. */
export const MAX_EXPANDED_TOKENS = 1_000_000;
/** After so many, the rest of a file is not worth reading. */
export const MAX_ERRORS = 2000;
/** Further warnings are not shown. */
export const MAX_WARNINGS = 100;
