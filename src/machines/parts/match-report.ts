/** A match's results as pMARS gives them: on stdout, and with `-Q` in the exit status. */
import type { Warrior } from '../../program/ast.ts';
import { oneLine } from '../../program/text.ts';
import type { Standing } from '../contract/simulator.ts';

export interface Result extends Standing {
  readonly warrior: Warrior;
  /** Its place on the command line, from 0. */
  readonly index: number;
}

export function listing({ name, author, program }: Warrior, code: readonly string[]): string[] {
  const length = program.instructions.length;
  return [`Program "${oneLine(name)}" (length ${length}) by "${oneLine(author)}"`, '', ...code, ''];
}

export function kothLine({ wins, ties, losses, score, survived }: Standing): string {
  return (survived.length === 2 ? [wins, ties] : [score, ...survived, losses]).join(' ');
}

export function resultLines(results: readonly Result[]): string[] {
  const lines = results.flatMap(({ warrior, score, survived, losses }) => {
    const headline = `${oneLine(warrior.name)} by ${oneLine(warrior.author)} scores ${score}`;
    if (results.length <= 2) return [headline];
    return [headline, `  Results: ${[...survived, losses].join(' ')}`];
  });
  if (results.length !== 2) return lines;
  return [...lines, `Results: ${results[0].wins} ${results[1].wins} ${results[0].ties}`];
}

export function byScore(results: readonly Result[]): Result[] {
  return results.toSorted((a, b) => b.score - a.score);
}

/** What a server build of pMARS 0.9.4 says of itself: version, variant, both, bytes in an address. */
const BUILD_ANSWERS: Readonly<Record<number, number>> = { 1000: 94, 1001: 0, 1002: 940, 1003: 4 };
const FIRST_PLACE_QUERY = 101;
const SHARED_PSPACE_QUERY = 2000;

/** A warrior with no PIN takes the p-space of an earlier one that has PIN 0. */
function pspaceCount(results: readonly Result[]): number {
  const pins = results
    .toSorted((a, b) => a.index - b.index)
    .map(({ warrior }) => warrior.program.attributes?.pin);
  return pins.filter((pin, at) => !pins.slice(0, at).includes(pin ?? 0)).length;
}

/** An exit status has eight bits, and all are set for a query with no answer. */
export function queryStatus(query: number, results: readonly Result[]): number {
  const answers: Record<number, number> = {
    ...BUILD_ANSWERS,
    [SHARED_PSPACE_QUERY]: results.length - pspaceCount(results) + 1,
  };
  results.forEach(({ score, index }, place) => {
    answers[1 + place] = score;
    answers[FIRST_PLACE_QUERY + place] = 1 + index;
  });
  return (answers[query] ?? -1) & 0xff;
}
