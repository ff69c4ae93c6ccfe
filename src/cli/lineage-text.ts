/** A lineage's steps as a terminal shows them. */
import { formatEstimate } from '../battle/tally.ts';
import { type DiffLine, diffCode } from '../lineage/code-diff.ts';
import { type Ancestor, ancestorFinder, type Lineage, provenance } from '../lineage/lineage.ts';
import { formatGain, type MeasuredStep } from '../lineage/measurement/measurement.ts';
import type { Hill } from '../machines/contract/hill.ts';
import { oneLine } from '../program/text.ts';
import type { StyledLine } from './colour.ts';
import { plural } from './output.ts';

/** By warrior id. It has the main line only, and is empty if that cannot be measured. */
export type MeasuredSteps = ReadonlyMap<number, MeasuredStep>;

const CONTEXT_LINES = 2;
const MARKS = { same: ' ', added: '+', removed: '-' };
const STYLES = { same: undefined, added: 'green', removed: 'red' } as const;

/** The changed lines among a few others. After a crossover: every line, with its source. */
function formatDiff(diff: readonly DiffLine[], parents: readonly Ancestor[] = []): StyledLine[] {
  const width = diff.reduce((widest, { text }) => Math.max(widest, text.length), 0);
  const isShown = (at: number): boolean =>
    diff
      .slice(Math.max(0, at - CONTEXT_LINES), at + CONTEXT_LINES + 1)
      .some(({ change, from }) => change !== 'same' || from);
  const lines = diff.flatMap(({ change, text, index, isStart, from }, at): StyledLine[] => {
    if (!isShown(at))
      return at === 0 || isShown(at - 1) ? [{ text: '       ...', style: 'dim' }] : [];
    const giver = parents.at(from === 'mate' ? 1 : 0)?.id;
    const source = from && (from === 'mutation' ? 'new' : `from ${giver}`);
    const line = `${MARKS[change]} ${String(index).padStart(3)}${isStart ? '>' : ' '} ${text.padEnd(width)}`;
    return [
      {
        text: `${line}  ${source ?? ''}`.trimEnd(),
        style: from === 'mate' ? 'cyan' : STYLES[change],
      },
    ];
  });
  return diff.some((_, at) => isShown(at))
    ? lines
    : [{ text: '  The code is the same.', style: 'dim' }];
}

function formatHeading(step: Ancestor, measured: MeasuredStep | undefined): StyledLine {
  const gain = measured?.gain ? ` (${formatGain(measured.gain)})` : '';
  const score = measured ? formatEstimate(measured) + gain : `recorded ${formatEstimate(step)}`;
  return { text: `Warrior ${step.id}, generation ${step.generation}: ${score}`, style: 'bold' };
}

/** Each birth, against its parents. */
export function formatSteps(
  hill: Hill,
  lineage: Lineage,
  steps: readonly Ancestor[],
  measuredSteps: MeasuredSteps,
): StyledLine[] {
  const findAncestor = ancestorFinder(lineage);
  return steps.flatMap((step) => {
    const parents = step.parents.map(findAncestor);
    const source =
      parents.length === 0 ? 'A founder, from' : `From ${step.parents.join(' and ')} by`;
    const diff = diffCode(hill.files, step.program, ...parents.map(({ program }) => program));
    return [
      formatHeading(step, measuredSteps.get(step.id)),
      { text: `${source} ${oneLine(provenance(step))}` },
      ...formatDiff(diff, parents),
      { text: '' },
    ];
  });
}

/** The number of `steps`, their total gain, and how often each operator was used. */
function formatFold(steps: readonly Ancestor[], { foldedGain }: MeasuredStep): StyledLine[] {
  if (!foldedGain) return [];
  const operators = [
    ...Map.groupBy(
      steps.flatMap((step) => step.operators),
      (name) => name,
    ),
  ]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name, uses]) => `${name} ×${uses.length}`);
  const text = `... ${plural(steps.length, 'other step')} (${formatGain(foldedGain)}): ${operators.join(', ')}`;
  return [{ text: oneLine(text), style: 'dim' }, { text: '' }];
}

/** The milestones in full, and the steps between two of them as one line. */
export function formatMilestones(
  hill: Hill,
  lineage: Lineage,
  measuredSteps: MeasuredSteps,
): StyledLine[] {
  const folded: Ancestor[] = [];
  return lineage.mainLine.map(ancestorFinder(lineage)).flatMap((step) => {
    const measured = measuredSteps.get(step.id);
    if (measured?.isMilestone === false) {
      folded.push(step);
      return [];
    }
    const fold = measured ? formatFold(folded.splice(0), measured) : [];
    return [...fold, ...formatSteps(hill, lineage, [step], measuredSteps)];
  });
}
