/** Keeps a pointer's role: an operand that pointed at a DAT in the corpus points at one in new code. */
import type { Sequence, TemplateOperand } from './template.ts';
import { OUTLINE_RANGE } from './template.ts';

/** The corrections to a distance that are tried, in this order. */
const CORRECTIONS = [0, -1, 1, -2, 2, -3, 3];

function mapOperands(
  sequence: Sequence,
  transform: (operand: TemplateOperand, index: number) => TemplateOperand,
): Sequence {
  return sequence.map(
    (template, index) =>
      template && {
        ...template,
        operands: template.operands.map((each) => transform(each, index)),
      },
  );
}

/** Records what each local operand points at, where an outline does not hold its distance. */
export function addReferents(sequence: Sequence): Sequence {
  return mapOperands(sequence, ({ mode, value }, index) =>
    value.kind === 'local' && Math.abs(value.value) >= OUTLINE_RANGE
      ? { mode, value, referent: sequence[index + value.value]?.opcode }
      : { mode, value },
  );
}

/** `coherence` is the count of operands that found their referent, less that of those that did not. */
export function linkTemplates(sequence: Sequence): { templates: Sequence; coherence: number } {
  let coherence = 0;
  const templates = mapOperands(sequence, (operand, index) => {
    const { mode, value, referent } = operand;
    if (referent === undefined || value.kind !== 'local') return operand;
    const distance = CORRECTIONS.map((correction) => value.value + correction).find(
      (each) => each * value.value > 0 && sequence[index + each]?.opcode === referent,
    );
    coherence += distance === undefined ? -1 : 1;
    return { mode, value: { ...value, value: distance ?? value.value } };
  });
  return { templates, coherence };
}
