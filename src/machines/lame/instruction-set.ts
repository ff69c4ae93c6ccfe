import { numberOperand, registerOperand } from '../../program/ast.ts';
import type { Form, InstructionSet, Mode } from '../../program/instruction-set.ts';
import type { ArenaSettings } from '../arena/settings.ts';
import {
  DATA,
  type Location,
  modeOf,
  NOP,
  OPERATIONS,
  type Operation,
  sizeOf,
  usesArgument,
} from './instructions.ts';

type Priors = Readonly<Partial<Record<Location, number>>>;

const SOURCES: Priors = { X: 3, Y: 2, S: 1, '[X]': 1, '[Y]': 0.5, '[A]': 1, A: 5 };
const DESTINATIONS: Priors = { X: 4, Y: 2, S: 0.3, '[X]': 5, '[Y]': 2, '[A]': 2, A: 1 };
const JUMP_TARGETS: Priors = { A: 2, Y: 0.7 };
const RARE = 0.05;

/** Of the forms of an operation with two operands, the share that gives A to the second. */
const SECOND_TAKES_ARGUMENT = 0.15;

function slot(locations: readonly Location[], priors: Priors): Mode[] {
  return locations.map((location) => modeOf(location, priors[location] ?? RARE));
}

function formsOf({ name: opcode, read, write, weight }: Operation): Form[] {
  const form = (share: number, ...slots: Mode[][]): Form => ({
    opcode,
    modifier: '',
    slots,
    weight: weight * share,
  });
  const sources = read && slot(read, opcode === 'JMP' || opcode === 'JSR' ? JUMP_TARGETS : SOURCES);
  const destinations = write && slot(write, DESTINATIONS);
  if (!sources || !destinations) return [form(1, ...[sources, destinations].filter((s) => !!s))];
  // There is one argument cell, so only one operand may use it.
  const plain = (modes: Mode[]): Mode[] => modes.filter(({ name }) => !usesArgument(name));
  return [
    form(1 - SECOND_TAKES_ARGUMENT, sources, plain(destinations)),
    form(SECOND_TAKES_ARGUMENT, plain(sources), destinations),
  ];
}

export function instructionSet({ coreSize, maxLength }: ArenaSettings): InstructionSet {
  const data: Form = { opcode: DATA, modifier: '', slots: [[modeOf('A')]], weight: 0.5 };
  return {
    forms: [...[...OPERATIONS, NOP].flatMap(formsOf), data],
    memorySize: coreSize,
    maxInstructions: maxLength,
    movableStart: false,
    fits: ({ instructions }) =>
      instructions.reduce((sum, each) => sum + sizeOf(each), 0) <= maxLength,
    // Nothing interrupts a battle, so a move to Q1 fills two cells and has no effect.
    blank: (instruction) =>
      sizeOf(instruction) === 2
        ? {
            opcode: 'MOV',
            modifier: '',
            operands: [numberOperand('A', 0), registerOperand('Q1', 0)],
          }
        : { opcode: NOP.name, modifier: '', operands: [] },
  };
}
