/** What each change to a source is worth: the score that is lost when it alone is undone. */
import { structuredPatch } from 'diff';
import { Random } from '../../battle/random.ts';
import type { Estimate } from '../../battle/tally.ts';
import { readMappedSource } from '../../machines/parts/patching/mapped-source.ts';
import type { Program } from '../../program/ast.ts';
import { catchInputError, InputError } from '../../program/diagnostics.ts';
import { isSameCode } from './knockouts.ts';
import {
  createSeries,
  getDefaultRoundCount,
  getLoss,
  type Opposition,
  openOpposition,
  playOriginal,
  playVariant,
} from './series.ts';

const ROUND_COUNT = 4000;

export interface SourceChange {
  /** In the patched source, from 1. */
  readonly line: number;
  readonly removed: readonly string[];
  readonly added: readonly string[];
  /** Undefined if the source without this change does not assemble, or exceeds a limit. */
  readonly gain?: Estimate;
}

export interface SourceChanges {
  /** Of all the changes together. */
  readonly gain?: Estimate;
  readonly rounds: number;
  /** Those that alter the code. */
  readonly changes: readonly SourceChange[];
}

/** A hunk that replaces each line by one line counts as one change per line. */
function listChanges(original: string, patched: string): SourceChange[] {
  const { hunks } = structuredPatch('', '', original, patched, '', '', { context: 0 });
  return hunks.flatMap(({ newStart, lines }) => {
    const [removed, added] = ['-', '+'].map((sign) =>
      lines.filter((line) => line.startsWith(sign)).map((line) => line.slice(1)),
    );
    if (removed.length !== added.length) return [{ line: newStart, removed, added }];
    return added.map((text, index) => ({
      line: newStart + index,
      removed: [removed[index]],
      added: [text],
    }));
  });
}

export async function measureChanges(
  opposition: Opposition,
  original: string,
  patched: string,
  onProgress: (done: number, total: number) => void,
): Promise<SourceChanges> {
  const { hill } = opposition;
  const assemble = (text: string): Program => readMappedSource(hill.files, text).warrior.program;
  const program = assemble(patched);
  await using evaluator = await openOpposition(opposition);
  const series = createSeries(
    opposition,
    program,
    new Random('changes').seed(),
    getDefaultRoundCount(hill, ROUND_COUNT),
  );
  const evaluation = await playOriginal(evaluator, program, series);
  const measureGainOver = async (variant: Program | InputError): Promise<Estimate | undefined> => {
    if (variant instanceof InputError || !hill.instructionSet.fits(variant)) return undefined;
    const result = await playVariant(evaluator, variant, series);
    return result && getLoss(evaluation, result, series);
  };

  const candidates = listChanges(original, patched);
  const changes: SourceChange[] = [];
  for (const [index, change] of candidates.entries()) {
    const { line, added, removed } = change;
    const undone = patched.split('\n').toSpliced(line - 1, added.length, ...removed);
    const variant = catchInputError(() => assemble(undone.join('\n')));
    if (variant instanceof InputError || !isSameCode(hill, program, variant)) {
      changes.push({ ...change, gain: await measureGainOver(variant) });
    }
    onProgress(index + 1, candidates.length);
  }
  const gain = await measureGainOver(catchInputError(() => assemble(original)));
  return { gain, rounds: evaluation.tally.rounds, changes };
}
