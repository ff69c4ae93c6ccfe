/** A challenge as text, as JSON and as CSV. */
import { matchScore } from '../battle/match-score.ts';
import { formatEstimate } from '../battle/tally.ts';
import type { NamedWarrior } from '../program/ast.ts';
import { oneLine } from '../program/text.ts';
import type { Challenge, Member, Placing } from '../runs/ranking/challenge.ts';
import { printCsv } from './csv.ts';
import { type ErrorRow, getErrorColumns } from './error-rows.ts';
import { table } from './output.ts';
import { ordinal } from './places.ts';
import { RESULT_COLUMNS, type Result, resultOf } from './results.ts';

type Identity = Pick<NamedWarrior, 'file' | 'name' | 'author'>;
type Position = Pick<Member, 'place' | 'score' | 'margin'>;
type OpponentRow = Identity & Result & { whole: Position; top?: Position };

function identityOf({ file, name, author }: NamedWarrior): Identity {
  return { file, name, author };
}

/** The members in their order, and the challenger in its place among them. */
function placingTable(challenger: NamedWarrior, placing: Placing): string {
  const row = (warrior: NamedWarrior, own: Placing | Member): (string | number)[] => {
    const { wins, ties, losses } = resultOf(own, 'match' in own ? own.match : own.total);
    return [
      formatEstimate(own),
      wins,
      ties,
      losses,
      oneLine(warrior.name).slice(0, 32),
      warrior.file,
    ];
  };
  const rows = placing.members
    .map((member) => row(member.warrior, member))
    .toSpliced(placing.place - 1, 0, row(challenger, placing))
    .map((cells, at) => [at + 1 === placing.place ? '>' : '', at + 1, ...cells]);
  return table(['', 'place', 'score', 'wins', 'ties', 'losses', 'name', 'file'], rows);
}

function fateText({ challenger, pushedOff }: Challenge, size: number): string {
  if (!pushedOff) return `A hill of ${size} has room, so nobody is pushed off.`;
  if (pushedOff === challenger) return `It does not get onto a hill of ${size}.`;
  return `It pushes "${oneLine(pushedOff.name)}" (${pushedOff.file}) off a hill of ${size}.`;
}

export function challengeText(outcome: Challenge, size: number): string {
  const { challenger, whole, top } = outcome;
  const count = whole.members.length;
  const placings: [string, Placing][] = [[`all ${count} opponents`, whole]];
  if (count > size) placings.push([`the top ${size}`, top]);
  const places = placings.map(
    ([among, placing]) =>
      `${ordinal(placing.place)} among ${among}, with ${formatEstimate(placing)}`,
  );
  return [
    ...placings.map(
      ([among, placing]) =>
        `Among ${among}, with the wins, ties and losses of ${challenger.file} against each:\n${placingTable(challenger, placing)}`,
    ),
    `${challenger.file} is ${places.join(', and ')}.\n${fateText(outcome, size)}`,
  ].join('\n\n');
}

/** Per opponent, best first: the challenger's result, and where that opponent itself stands. */
function opponentRows({ whole, top }: Challenge): OpponentRow[] {
  return whole.members.map(({ warrior, place, score, margin, match }) => {
    const onTop = top.members.find((member) => member.warrior === warrior);
    return {
      ...identityOf(warrior),
      ...resultOf(matchScore(match), match),
      whole: { place, score, margin },
      top: onTop && { place: onTop.place, score: onTop.score, margin: onTop.margin },
    };
  });
}

export function challengeJson(
  outcome: Challenge,
  size: number,
): { file: string } & Record<string, unknown> {
  const { challenger, whole, top, pushedOff } = outcome;
  return {
    ...{ ...identityOf(challenger), place: whole.place, ...resultOf(whole, whole.total) },
    top: { size, place: top.place, ...resultOf(top, top.total) },
    pushedOff: pushedOff ? identityOf(pushedOff) : null,
    opponents: opponentRows(outcome),
  };
}

export function printChallengesAsCsv(
  outcomes: readonly Challenge[],
  errors: readonly ErrorRow[],
): void {
  const rows = outcomes.flatMap((outcome) => {
    const { challenger, whole, top, pushedOff } = outcome;
    return opponentRows(outcome).map((row) => ({
      ...row,
      ...{ file: challenger.file, name: challenger.name, pushedOff: pushedOff?.file },
      ...{ place: whole.place, wholeScore: whole.score, topPlace: top.place, topScore: top.score },
      ...{ opponentFile: row.file, opponentName: row.name },
      ...{ opponentPlace: row.whole.place, opponentWholeScore: row.whole.score },
      ...{ opponentTopPlace: row.top?.place, opponentTopScore: row.top?.score },
    }));
  });
  printCsv(
    [
      'file',
      'name',
      'place',
      'wholeScore',
      'topPlace',
      'topScore',
      'pushedOff',
      'opponentFile',
      'opponentName',
      'opponentPlace',
      'opponentWholeScore',
      'opponentTopPlace',
      'opponentTopScore',
      ...RESULT_COLUMNS,
      ...getErrorColumns(errors),
    ],
    [...rows, ...errors],
  );
}
