/** pMARS's `-=`: what a survivor scores, as an expression in W, the warriors, and S, the survivors. */
import { UsageError } from '../../program/diagnostics.ts';
import type { ScoreTable } from '../parts/score-table.ts';
import { evaluate, type Registers } from './assembler/expression.ts';
import { Fault } from './assembler/report.ts';
import { quoted, tokenize } from './assembler/tokens.ts';

export const USUAL_FORMULA = '(W*W-1)/S';

/** So that sums of points, and of their squares, stay exact. */
const MAX_POINTS = 32_767;

function scoreTable(formula: string, warriors: number): ScoreTable {
  const refuse = (cause: string): never => {
    throw new UsageError(`the score formula ${JSON.stringify(formula)} cannot be used: ${cause}`);
  };
  const tokens = tokenize(formula, 1);
  if (tokens.length === 0) refuse('it is empty');
  const stranger = tokens.find(({ kind, text }) => kind === 'name' && !/^[a-z]$/i.test(text));
  if (stranger) refuse(`it knows W and S, but not ${quoted(stranger)}`);

  return Array.from({ length: warriors }, (_, index) => {
    const [w, s] = [BigInt(warriors), BigInt(index + 1)];
    const values: Record<string, bigint> = { W: w, S: s };
    const registers: Registers = {
      get: ({ text }) => values[text.toUpperCase()] ?? 0n,
      set({ text }, value) {
        values[text.toUpperCase()] = value;
      },
    };
    try {
      const points = Number(evaluate(tokens, registers, tokens[0]));
      if (Math.abs(points) <= MAX_POINTS) return points;
      return refuse(`with W=${w} and S=${s} it gives ${points}, past the limit of ${MAX_POINTS}`);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      return refuse(`with W=${w} and S=${s}, ${error.message}`);
    }
  });
}

/** Works each table out once: a search asks for it after every round. */
export function scoreTables(formula: string): (warriors: number) => ScoreTable {
  const tables: ScoreTable[] = [];
  return (warriors) => {
    tables[warriors] ??= scoreTable(formula, warriors);
    return tables[warriors];
  };
}
