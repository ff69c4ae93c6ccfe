/** An edition's table, as the assembler and the variation operators each need it. */
import { type Instruction, numberOperand } from '../../program/ast.ts';
import type { InstructionSet } from '../../program/instruction-set.ts';
import type { Completed, Dialect, Written } from '../redcode/assembler/dialect.ts';
import { Fault } from '../redcode/assembler/report.ts';
import { instructionSetOf, slotOf } from '../redcode/instruction-set.ts';
import { bothFields, checkModes } from '../redcode/language.ts';
import type { CoreSettings } from '../redcode/settings.ts';
import { type Edition, slotsOf } from './edition.ts';
import { MODES } from './word.ts';

function complete(written: Written, { title, operations }: Edition): Completed {
  const { opcode, modifier } = written;
  if (modifier) throw new Fault(modifier, `${title} has no modifiers`);
  const slots = slotsOf(operations[opcode.keyword]);
  let fields =
    slots.length === 2 ? bothFields(written, ['JMP', 'SPL', 'XCH', 'PCT']) : written.fields;
  if (fields.length > slots.length)
    throw new Fault(opcode, `in ${title} ${opcode.keyword} takes one operand`);
  // Where only a number can stand, its # may be left out.
  if (slots[0].length === 1 && fields[0].mode === '$') fields = [{ ...fields[0], mode: '#' }];
  checkModes(opcode, fields, slots, title);
  return { opcode: opcode.keyword, modifier: '', fields };
}

export function dialectOf(edition: Edition, settings: CoreSettings): Dialect {
  const { coreSize, maxLength } = settings;
  return {
    ...edition.syntax,
    coreSize,
    maxLength,
    opcodes: Object.keys(edition.operations),
    modes: MODES,
    constants: {
      CORESIZE: coreSize,
      MAXLENGTH: maxLength,
      MAXPROCESSES: settings.maxProcesses,
      MAXCYCLES: settings.maxCycles,
      MINDISTANCE: settings.distance,
    },
    followsPmars: false,
    refusal: (directive, hasOperand) =>
      directive === 'END' && hasOperand && edition.fixedStart
        ? `in ${edition.title} END takes no operand: to start elsewhere, begin with a JMP`
        : undefined,
    complete: (written) => complete(written, edition),
  };
}

export function classicInstructionSet(edition: Edition, settings: CoreSettings): InstructionSet {
  const forms = Object.entries(edition.operations).map(([opcode, operation]) => ({
    opcode,
    modifier: '',
    slots: slotsOf(operation).map((modes, slot) => slotOf(opcode, slot, modes, settings.coreSize)),
    weight: operation.weight,
  }));
  const instruction = (opcode: string, mode: string, first: number): Instruction => ({
    opcode,
    modifier: '',
    operands: slotsOf(edition.operations[opcode]).map((_, slot) =>
      numberOperand(mode, slot === 0 ? first : 0),
    ),
  });
  // Data stays data: in 1984 the first cell that is not a DAT is where execution starts.
  const blank = ({ opcode }: Instruction): Instruction =>
    opcode === 'DAT' ? instruction('DAT', '#', 0) : instruction('JMP', '$', 1);
  return { ...instructionSetOf(forms, settings, blank), movableStart: !edition.fixedStart };
}
