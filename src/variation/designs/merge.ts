/**
 * Carries the free edits of a warrior over to another instance of its design, by a three-way merge.
 * Instructions are matched by the names of their lines, so that their places may change.
 */
import { diffArrays } from 'diff';
import {
  type Instruction,
  type Operand,
  type Program,
  referenceOperand,
} from '../../program/ast.ts';
import { formOf, type InstructionSet } from '../../program/instruction-set.ts';
import type { Pin } from './design.ts';
import type { Assembly } from './instance.ts';

/** An evolved program, with each instruction named as in the instance that it came from. */
export interface Edited {
  readonly original: Assembly;
  readonly evolved: Assembly;
}

/** Joins the name of an inserted instruction to that of the one before it. */
const INSERTED = '+';

/** An instruction but for where its references point, which any insertion shifts. */
function outline({ opcode, modifier, operands }: Instruction): string {
  const values = operands.map((each) => each.mode + (each.kind === 'reference' ? '' : each.value));
  return `${opcode}.${modifier} ${values}`;
}

export function traceEdits(original: Assembly, program: Program): Edited {
  const [before, after] = [original.program, program].map((each) => each.instructions.map(outline));
  const names: string[] = [];
  let [next, unmatched] = [0, 0];
  for (const { added, removed, count } of diffArrays(before, after)) {
    if (removed) unmatched = count;
    else {
      // What stands in the place of removed instructions counts as those, changed.
      if (!added) next += unmatched;
      const kept = added ? Math.min(count, unmatched) : count;
      names.push(...original.names.slice(next, next + kept));
      next += added ? unmatched : count;
      unmatched = 0;
      for (let more = kept; more < count; more++) names.push((names.at(-1) ?? '') + INSERTED);
    }
  }
  return { original, evolved: { program, names } };
}

/** An instruction with its surroundings. */
interface Version {
  readonly instruction: Instruction;
  readonly names: readonly string[];
  readonly index: number;
}

function versionsOf({ program, names }: Assembly): Map<string, Version> {
  return new Map(
    program.instructions.map((instruction, index) => [names[index], { instruction, names, index }]),
  );
}

function meaningOf({ instruction, names }: Version, slot: number): string {
  const operand = instruction.operands[slot];
  if (operand.kind !== 'reference') return `${operand.kind} ${operand.value}`;
  return `${names[operand.target]} ${operand.offset}`;
}

/** The names of the instructions that were changed, inserted or deleted. */
export function editsOf({ original, evolved }: Edited): string[] {
  const [before, after] = [versionsOf(original), versionsOf(evolved)];
  const meaning = (version: Version | undefined): string | undefined =>
    version &&
    outline(version.instruction) +
      version.instruction.operands.map((_, slot) => meaningOf(version, slot));
  const names = new Set([...before.keys(), ...after.keys()]);
  return [...names].filter((name) => meaning(before.get(name)) !== meaning(after.get(name)));
}

/** Whether none of `pins` was changed or deleted. */
export function isUnedited(edited: Edited, pins: readonly Pin[]): boolean {
  const [before, after] = [versionsOf(edited.original), versionsOf(edited.evolved)];
  const edits = editsOf(edited);
  return pins.every(({ index, slot }) => {
    const name = edited.original.names[index];
    if (!edits.includes(name)) return true;
    const [base, evolved] = [before.get(name), after.get(name)];
    if (slot === undefined || !base || !evolved?.instruction.operands[slot]) return false;
    return meaningOf(base, slot) === meaningOf(evolved, slot);
  });
}

export function renameLines(
  { original, evolved }: Edited,
  rename: (name: string) => string,
): Edited {
  return {
    original: { ...original, names: original.names.map(rename) },
    evolved: { ...evolved, names: evolved.names.map(rename) },
  };
}

/** A merge finds no line by a changed name, so it takes the design's own, without what was inserted after it. */
export function withoutEdit(edited: Edited, name: string): Edited {
  const lineOf = (each: string): string => each.split(INSERTED)[0];
  return renameLines(edited, (each) => (lineOf(each) === lineOf(name) ? `undone ${each}` : each));
}

/** A line's edits come from the last of `sources` that has it. The first is the warrior's own. */
export function mergeEdits(
  target: Assembly,
  sources: readonly Edited[],
  set: InstructionSet,
): Program {
  const sides = sources.map(({ original, evolved }) => ({
    original: versionsOf(original),
    evolved: versionsOf(evolved),
  }));
  const rows: { base?: Version; edited: Version; next?: Version }[] = [];
  const places = new Map<string, number>();
  const addInserted = (after: string, evolved: Map<string, Version>): void => {
    for (let name = after + INSERTED; evolved.has(name); name += INSERTED) {
      places.set(name, rows.length);
      rows.push({ edited: evolved.get(name) as Version });
    }
  };
  addInserted('', sides[0].evolved);
  for (const [name, next] of versionsOf(target)) {
    // What points at a deleted instruction points at the one after it.
    places.set(name, rows.length);
    const side = sides.findLast(({ original }) => original.has(name));
    const edited = side ? side.evolved.get(name) : next;
    if (edited) rows.push({ base: side?.original.get(name), edited, next });
    if (side) addInserted(name, side.evolved);
  }

  const placeOf = (name: string): number | undefined => {
    const place = places.get(name);
    return place && Math.min(place, rows.length - 1);
  };
  const instructions = rows.map(({ base, edited, next }, at) => {
    const operandOf = ({ instruction, names, index }: Version, slot: number): Operand => {
      const operand = instruction.operands[slot];
      if (operand.kind !== 'reference') return operand;
      const { mode, target, offset } = operand;
      const place = placeOf(names[target]);
      if (place !== undefined) return referenceOperand(mode, place, offset);
      return referenceOperand(mode, at, offset + target - index);
    };
    const whole = (version: Version): Instruction => ({
      ...version.instruction,
      operands: version.instruction.operands.map((_, slot) => operandOf(version, slot)),
    });
    if (!base || !next) return whole(edited);
    const merged = mergeFields(base, edited, next, operandOf);
    return merged && formOf(set, merged) ? merged : whole(next);
  });

  const [{ original, evolved }] = sources;
  const [was, is, moved] = [original, target, evolved].map(
    (each) => each.names[each.program.start],
  );
  const start = (was === is ? placeOf(moved) : undefined) ?? placeOf(is) ?? 0;
  return { ...evolved.program, instructions, start };
}

/** Each field comes from the new instance if that changed it, and else from the evolved warrior. */
function mergeFields(
  base: Version,
  edited: Version,
  next: Version,
  operandOf: (version: Version, slot: number) => Operand,
): Instruction | undefined {
  const choose = (field: (version: Version) => unknown): Version =>
    field(base) === field(next) ? edited : next;
  const { opcode, operands } = choose(({ instruction }) => instruction.opcode).instruction;
  const { modifier } = choose(({ instruction }) => instruction.modifier).instruction;
  const shared = Math.min(...[base, next].map(({ instruction }) => instruction.operands.length));
  if (operands.length > edited.instruction.operands.length) return undefined;
  return {
    opcode,
    modifier,
    operands: operands.map((_, slot) => {
      if (slot >= shared) return operandOf(edited, slot);
      const modeOf = ({ instruction }: Version): string => instruction.operands[slot].mode;
      const source = choose((version) => meaningOf(version, slot));
      return { ...operandOf(source, slot), mode: modeOf(choose(modeOf)) };
    }),
  };
}
