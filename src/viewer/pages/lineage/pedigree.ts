import type { Relative } from '../../data.ts';
import type { Kin } from './kin.ts';

export interface Seat {
  readonly relative: Relative;
  readonly column: number;
  readonly row: number;
}

export const PEDIGREE_ROWS = 3;

/** A warrior with up to `reach` of its descendants and as many of its forebears, youngest first. */
function lineThrough(kin: Kin, centre: Relative, reach: number): Relative[] {
  const line = [centre];
  for (let step = 0; step < reach; step++) {
    const child = kin.childOf(line[0]);
    if (child) line.unshift(child);
    const parent = line[line.length - 1].parents.at(0);
    if (parent !== undefined) line.push(kin.get(parent));
  }
  return line;
}

/** By id, the longest way back from `youngest`, so that every parent lies deeper than its child. */
function depthsBehind(kin: Kin, youngest: Relative): Map<number, number> {
  const depths = new Map([[youngest.id, 0]]);
  for (const { id, parents } of kin.youngestFirst) {
    const depth = depths.get(id);
    if (depth === undefined) continue;
    for (const parent of parents) depths.set(parent, Math.max(depths.get(parent) ?? 0, depth + 1));
  }
  return depths;
}

/**
 * The part of a family tree around one warrior, with time running to the right. The top row is its
 * own line. Every other parent takes the first row below that has room.
 */
export function layOutPedigree(kin: Kin, centre: Relative, columns: number): Seat[] {
  const line = lineThrough(kin, centre, columns);
  const depths = depthsBehind(kin, line[0]);
  const depthOf = ({ id }: Relative): number => depths.get(id) ?? 0;
  const wanted = Math.max(columns - 1, depthOf(centre) + Math.floor(0.6 * columns));
  const leftmost = Math.min(wanted, depthOf(line[line.length - 1]));

  const seats: Seat[] = [];
  const seat = (relative: Relative, firstRow: number): void => {
    const column = leftmost - depthOf(relative);
    if (column < 0 || column >= columns || seats.some((it) => it.relative === relative)) return;
    let row = firstRow;
    while (seats.some((it) => it.column === column && it.row === row)) row++;
    if (row < PEDIGREE_ROWS) seats.push({ relative, column, row });
  };
  for (const relative of line) seat(relative, 0);
  for (const { relative, row } of seats) {
    for (const id of relative.parents) seat(kin.get(id), Math.max(1, row));
  }
  return seats;
}
