import type { Instruction, Operand, Program } from '../../../program/ast.ts';
import { referenceOperand } from '../../../program/ast.ts';
import { didYouMean } from '../../../program/diagnostics.ts';
import { dataByte, literal, MODE } from '../instruction-set.ts';
import { DIRECT, INDIRECT, isRegister, REGISTER } from '../operations.ts';
import type { Rules } from '../rules.ts';
import { MAX_CODE_BYTES } from './cor-file.ts';
import { withReferences } from './disassemble.ts';
import { addressesOf, encode } from './encode.ts';
import type { Source, Statement, WrittenInstruction } from './parse.ts';
import type { WrittenOperand } from './parse-operands.ts';
import { excerpt, type Report } from './report.ts';

const KIND_NAMES = { [REGISTER]: 'a register', [DIRECT]: 'direct', [INDIRECT]: 'indirect' };
/** With more labels than this, looking for the nearest name would take too long. */
const MOST_LABELS_TO_SUGGEST = 200;

/** The address of each statement, and then that of the end. */
export function statementAddresses({ statements }: Source): number[] {
  return addressesOf(statements.map((each) => withValues(each, () => 0)));
}

/** Resolves the labels of a parsed source, and makes its program. */
export function assemble(rules: Rules, source: Source, report: Report): Program {
  const { statements } = source;
  const addresses = statementAddresses(source);
  if (addresses[statements.length] > MAX_CODE_BYTES) {
    report.fail(undefined, `the code is over the limit of ${MAX_CODE_BYTES} bytes`);
  }
  const isValid = statements.map((each) => 'byte' in each || check(rules, each, source, report));
  report.throwIfFailed();

  // An instruction that the machine would not run is kept as its bytes, so indices shift.
  const pieces = statements.map((statement, index) => {
    const distance = (name: string): number => addresses[statementOf(name)] - addresses[index];
    const instruction = withValues(statement, ({ constant, labels }) =>
      labels.reduce((sum, { name, sign }) => sum + sign * distance(name), constant),
    );
    return isValid[index]
      ? [instruction]
      : [...encode({ instructions: [instruction] })].map(dataByte);
  });
  const firstIndices = [0];
  for (const [index, { length }] of pieces.entries())
    firstIndices.push(firstIndices[index] + length);

  function statementOf(label: string): number {
    return source.labels.get(label) as number;
  }

  function linked({ kind, constant, labels }: WrittenOperand): Operand | undefined {
    if (labels.length !== 1 || labels[0].sign < 0) return undefined;
    const labelled = statementOf(labels[0].name);
    // A label at the very end counts from the last statement.
    const anchor = Math.min(labelled, statements.length - 1);
    const offset = constant + addresses[labelled] - addresses[anchor];
    const mode = kind === DIRECT ? MODE.offset : MODE.indirect;
    return referenceOperand(mode, firstIndices[anchor], offset);
  }

  return withReferences(
    statements.flatMap((statement, index) => {
      if ('byte' in statement || !isValid[index]) return pieces[index];
      const [instruction] = pieces[index];
      const operands = statement.operands.map(
        (operand, slot) => linked(operand) ?? instruction.operands[slot],
      );
      return { ...instruction, operands };
    }),
  );
}

function withValues(statement: Statement, value: (operand: WrittenOperand) => number): Instruction {
  if ('byte' in statement) return dataByte(statement.byte);
  const { operation } = statement;
  const operands = statement.operands.map((each) => literal(operation, each.kind, value(each)));
  return { opcode: operation.name, modifier: '', operands };
}

/** Reports what is wrong with an instruction, and returns whether this hill would run it. */
function check(
  rules: Rules,
  { line, operation, operands }: WrittenInstruction,
  { labels }: Source,
  report: Report,
): boolean {
  const verdicts = operands.map(({ kind, constant, labels: used }, slot) => {
    for (const { name } of used.filter((label) => !labels.has(label.name))) {
      const hint = labels.size > MOST_LABELS_TO_SUGGEST ? '' : didYouMean(name, labels.keys());
      report.error(line, `there is no label ${excerpt(name)}.${hint}`);
    }
    const isStandard = operation.slots[slot].includes(kind);
    const runsHere = rules.operations[operation.opcode - 1].slots[slot].includes(kind);
    const complaint = `operand ${slot + 1} of ${operation.name} cannot be ${KIND_NAMES[kind]}`;
    if (!isStandard && !runsHere) report.error(line, complaint);
    else if (!runsHere) report.warning(line, `on this hill, ${complaint}: it will be skipped`);
    return runsHere && (kind !== REGISTER || isRegister(constant));
  });
  return verdicts.every(Boolean);
}
