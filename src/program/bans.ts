/** The `banned` setting: opcodes and modes that a tournament forbids. */
import type { Instruction } from './ast.ts';
import { didYouMean, UsageError } from './diagnostics.ts';
import type { Form, InstructionSet, Mode } from './instruction-set.ts';

function listOperationNames({ opcode, modifier }: Form | Instruction): string[] {
  return modifier === '' ? [opcode] : [opcode, `${opcode}.${modifier}`];
}

/** The names in a list such as "spl, MOV.I, >", as `set` spells them. */
export function parseBans(set: InstructionSet, list: string): string[] {
  const known = new Set(
    set.forms.flatMap((form) => [
      ...listOperationNames(form),
      ...form.slots.flat().map(({ name }) => name),
    ]),
  );
  const bans = (list.match(/[^\s,]+/g) ?? []).map((word) => {
    const name = known.values().find((each) => each.toLowerCase() === word.toLowerCase());
    if (name !== undefined) return name;
    throw new UsageError(
      `banned: this hill has no opcode or mode "${word}".${didYouMean(word, known)}`,
    );
  });
  return [...new Set(bans)].sort();
}

/** The first of `bans` that the instruction uses. */
export function findBan(bans: readonly string[], instruction: Instruction): string | undefined {
  const names = [
    ...listOperationNames(instruction),
    ...instruction.operands.map(({ mode }) => mode),
  ];
  return names.find((name) => bans.includes(name));
}

export function narrowInstructionSet(set: InstructionSet, bans: readonly string[]): InstructionSet {
  const narrowSlot = (modes: readonly Mode[]): Mode[] =>
    modes
      .filter(({ name }) => !bans.includes(name))
      .map((mode) =>
        mode.counterpart && bans.includes(mode.counterpart)
          ? { ...mode, counterpart: undefined }
          : mode,
      );
  const forms = set.forms
    .filter((form) => !listOperationNames(form).some((name) => bans.includes(name)))
    .map((form) => ({ ...form, slots: form.slots.map(narrowSlot) }))
    .filter(({ slots }) => slots.every((modes) => modes.length > 0));
  if (!forms.some(({ weight }) => weight > 0)) {
    throw new UsageError(`banned=${bans.join(',')} leaves no instruction`);
  }
  return {
    ...set,
    forms,
    unrestricted: set,
    fits: (program) =>
      program.instructions.every((each) => findBan(bans, each) === undefined) && set.fits(program),
  };
}
