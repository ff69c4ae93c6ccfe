/** Operators that change instructions where they stand. Each gives undefined if it cannot apply. */
import { numberOperand, type Operand, type Program, referenceOperand } from '../program/ast.ts';
import { type Form, formsOf, type Mode, modeAccepts } from '../program/instruction-set.ts';
import { drawInstruction, drawOperand, type Site, type Workbench, wrapInto } from './draw.ts';
import { withInstruction, withOperand } from './edits.ts';
import { findOperands, type OperandSite, pickOperand, pickSite } from './sites.ts';

/** The operand under another mode, with its value kept if the mode can hold it. */
function underMode(bench: Workbench, operand: Operand, mode: Mode, site: Site): Operand {
  const kept = { ...operand, mode: mode.name };
  return modeAccepts(mode, kept) ? kept : drawOperand(bench, mode, site);
}

function withForm(program: Program, bench: Workbench, site: Site, form: Form): Program {
  const old = program.instructions[site.index].operands;
  const operands = form.slots.map((modes, slot) => {
    const operand = old.at(slot);
    if (operand && modes.some((mode) => modeAccepts(mode, operand))) return operand;
    const mode = bench.random.weighted(modes);
    return operand ? underMode(bench, operand, mode, site) : drawOperand(bench, mode, site);
  });
  const { opcode, modifier } = form;
  return withInstruction(program, site.index, { opcode, modifier, operands });
}

export function changeOpcode(program: Program, bench: Workbench): Program {
  const site = pickSite(program, bench);
  return withForm(program, bench, site, bench.random.weighted(bench.set.forms));
}

export function changeModifier(program: Program, bench: Workbench): Program | undefined {
  const site = pickSite(program, bench);
  const { opcode, modifier } = program.instructions[site.index];
  const others = formsOf(bench.set, opcode).filter(
    (form) => form.modifier !== modifier && form.weight > 0 && !form.ignoresModifier,
  );
  return others.length > 0 ? withForm(program, bench, site, bench.random.pick(others)) : undefined;
}

export function changeMode(program: Program, bench: Workbench): Program | undefined {
  const site = pickOperand(program, bench, ({ modes }) => modes.length > 1);
  if (!site) return undefined;
  const mode = bench.random.weighted(site.modes.filter((each) => each !== site.mode));
  return withOperand(program, site.index, site.slot, underMode(bench, site.operand, mode, site));
}

export function changeNumber(program: Program, bench: Workbench): Program | undefined {
  const site = pickOperand(program, bench);
  return site && withOperand(program, site.index, site.slot, drawOperand(bench, site.mode, site));
}

export function changeOperand(program: Program, bench: Workbench): Program | undefined {
  const site = pickOperand(program, bench);
  if (!site) return undefined;
  const operand = drawOperand(bench, bench.random.weighted(site.modes), site);
  return withOperand(program, site.index, site.slot, operand);
}

export function replaceInstruction(program: Program, bench: Workbench): Program {
  const site = pickSite(program, bench);
  return withInstruction(program, site.index, drawInstruction(bench, site));
}

function shifted(program: Program, site: OperandSite, by: number): Program {
  const { operand, mode } = site;
  const next =
    operand.kind === 'reference'
      ? referenceOperand(mode.name, operand.target, operand.offset + by)
      : numberOperand(mode.name, wrapInto(mode, operand.value + by));
  return withOperand(program, site.index, site.slot, next);
}

const holdsNumber = ({ operand }: OperandSite): boolean => operand.kind === 'number';
const holdsNoRegister = ({ operand }: OperandSite): boolean => operand.kind !== 'register';

/** A small step, most often of 1. */
export function nudge(program: Program, bench: Workbench): Program | undefined {
  const { random, set } = bench;
  const site = pickOperand(program, bench, holdsNoRegister);
  if (!site) return undefined;
  const reach = holdsNumber(site) ? Math.sqrt(set.memorySize) : 2;
  return shifted(program, site, random.sign() * random.magnitude(reach));
}

/** Moves two or three numbers by the same step, for those that only work as a pair. */
export function shiftTogether(program: Program, bench: Workbench): Program | undefined {
  const { random, set } = bench;
  const step = random.sign() * random.magnitude(set.memorySize / 2);
  let child: Program | undefined;
  for (let left = random.between(2, 3); left > 0; left--) {
    const site = pickOperand(child ?? program, bench, holdsNumber);
    if (site) child = shifted(child ?? program, site, random.chance(0.8) ? step : -step);
  }
  return child;
}

/** A number of at most this magnitude is taken for a local address, not for a tuned constant. */
const MAX_LOCAL_NUMBER = 4;
/** Two constants that differ by at most this much probably derive from one value. */
const MAX_COUPLED_DIFFERENCE = 12;

function getConstant(operand: Operand): number {
  if (operand.kind === 'register') return 0;
  return operand.kind === 'reference' ? operand.offset : operand.value;
}

const isFar = (operand: Operand): boolean => Math.abs(getConstant(operand)) > MAX_LOCAL_NUMBER;

/** Changes a far constant, and sometimes moves all the constants near its value by as much. */
export function changeConstant(program: Program, bench: Workbench): Program | undefined {
  const { random, set } = bench;
  const site = pickOperand(program, bench, ({ operand }) => isFar(operand));
  if (!site) return undefined;
  const step = random.chance(0.6)
    ? random.between(1, set.memorySize - 1)
    : random.sign() * random.magnitude(set.memorySize / 30);
  const isCoupled = (operand: Operand): boolean =>
    isFar(operand) &&
    Math.abs(getConstant(operand) - getConstant(site.operand)) <= MAX_COUPLED_DIFFERENCE;
  const sites = random.chance(0.3) ? findOperands(program, bench, isCoupled) : [site];
  return sites.reduce((child, each) => shifted(child, each, step), program);
}

/** Makes one operand mean what another does: the same cell, step or register. */
export function align(program: Program, bench: Workbench): Program | undefined {
  const model = pickOperand(program, bench);
  if (!model) return undefined;
  const copyFor = ({ mode }: OperandSite): Operand => ({ ...model.operand, mode: mode.name });
  const site = pickOperand(
    program,
    bench,
    (other) =>
      (other.index !== model.index || other.slot !== model.slot) &&
      modeAccepts(other.mode, copyFor(other)),
  );
  if (!site) return undefined;
  const copy = { ...site, operand: copyFor(site) };
  // A relative address names the same cell from elsewhere only once the distance is made up.
  if (holdsNumber(copy) && site.mode.kind === 'address' && bench.random.chance(0.5)) {
    return shifted(program, copy, model.index - site.index);
  }
  return withOperand(program, site.index, site.slot, copy.operand);
}
