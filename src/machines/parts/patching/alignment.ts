/** Matches the instructions of a program to those of its ancestor. */
import type { Instruction, Operand, Program } from '../../../program/ast.ts';

/** Above this many pairs of instructions, they are matched by index. */
const MAX_TABLE_SIZE = 1_000_000;

/** Ignores the target of a reference, which any insertion shifts. */
function getOperandSimilarity(a: Operand, b: Operand | undefined): number {
  if (a.mode !== b?.mode) return 0;
  if (a.kind === 'reference') return b.kind === 'reference' && a.offset === b.offset ? 2 : 1;
  return b.kind !== 'reference' && a.value === b.value ? 2 : 1;
}

/** Always positive, so a replaced instruction takes over the line, label and comment of the old one. */
function getSimilarity(a: Instruction, b: Instruction): number {
  const mnemonic = a.opcode === b.opcode ? 3 + Number(a.modifier === b.modifier) : 0;
  const shared = a.operands.reduce(
    (sum, operand, slot) => sum + getOperandSimilarity(operand, b.operands[slot]),
    mnemonic,
  );
  return 1 + shared ** 2;
}

/** For each instruction of `before`, its index in `after`, or undefined if it was deleted. */
export function alignPrograms(
  { instructions: before }: Program,
  { instructions: after }: Program,
): (number | undefined)[] {
  if (before.length * after.length > MAX_TABLE_SIZE) {
    return before.map((_, index) => (index < after.length ? index : undefined));
  }
  // Needleman-Wunsch: `best[i][j]` is the best total similarity of the suffixes from i and j.
  const best = Array.from({ length: before.length + 1 }, () => new Int32Array(after.length + 1));
  const getMatchScore = (i: number, j: number): number =>
    best[i + 1][j + 1] + getSimilarity(before[i], after[j]);
  for (let i = before.length - 1; i >= 0; i--) {
    for (let j = after.length - 1; j >= 0; j--) {
      best[i][j] = Math.max(getMatchScore(i, j), best[i + 1][j], best[i][j + 1]);
    }
  }
  let j = 0;
  return before.map((_, i) => {
    for (; j < after.length; j++) {
      if (best[i][j] === getMatchScore(i, j)) return j++;
      if (best[i][j] === best[i + 1][j]) break;
    }
    return undefined;
  });
}
