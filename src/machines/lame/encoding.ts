import {
  type Instruction,
  numberOperand,
  type Operand,
  type Program,
  registerOperand,
} from '../../program/ast.ts';
import { Layout, mapOperands, resolveReferences } from '../assembly/layout.ts';
import {
  DATA,
  decodeWord,
  type Location,
  NOP,
  OPERATION_NAMED,
  READ_LOCATIONS,
  sizeOf,
  usesArgument,
  WRITE_LOCATIONS,
} from './instructions.ts';

/** The content of an object file. */
export interface LameImage {
  /** The load address. */
  readonly origin: number;
  readonly words: Int32Array;
}

const originOf = (program: Program): number => program.attributes?.origin ?? 0;

export function layoutOf(program: Program): Layout {
  return new Layout(program.instructions, sizeOf, originOf(program));
}

export function resolve(program: Program): Program {
  const layout = layoutOf(program);
  return resolveReferences(program, (reference) => layout.addressOf(reference) | 0);
}

function wordOf({ opcode, operands }: Instruction): number {
  const { code, read, write } = OPERATION_NAMED[opcode];
  const digit = (locations: readonly string[], slot: number): number =>
    locations.indexOf(operands[slot].mode);
  const readDigit = read ? digit(READ_LOCATIONS, 0) : 0;
  const writeDigit = write ? digit(WRITE_LOCATIONS, operands.length - 1) : 0;
  return code + 10 * writeDigit + readDigit;
}

export function encode(program: Program): LameImage {
  const layout = layoutOf(program);
  const words: number[] = [];
  for (const instruction of program.instructions) {
    if (instruction.opcode !== DATA) words.push(wordOf(instruction));
    for (const operand of instruction.operands) {
      if (operand.kind === 'reference') words.push(layout.addressOf(operand));
      else if (operand.kind === 'number') words.push(operand.value);
    }
  }
  return { origin: originOf(program), words: Int32Array.from(words) };
}

export function dataWord(operand: Operand): Instruction {
  return { opcode: DATA, modifier: '', operands: [operand] };
}

/** The instruction that a word runs as; data if it is invalid or its argument is missing. */
export function decodeInstruction(word: number, argument: number | undefined): Instruction {
  if (word === NOP.code) return { opcode: NOP.name, modifier: '', operands: [] };
  const decoded = decodeWord(word);
  if (!decoded || (decoded.size === 2 && argument === undefined)) {
    return dataWord(numberOperand('A', word));
  }
  const operandFor = (location: Location): Operand =>
    usesArgument(location) ? numberOperand(location, argument ?? 0) : registerOperand(location, 0);
  const locations = [decoded.read, decoded.write].filter((each) => each !== undefined);
  return { opcode: decoded.name, modifier: '', operands: locations.map(operandFor) };
}

/** Whether a bare argument is the address of code, and not just a number. */
function takesCodeAddress({ opcode, operands }: Instruction): boolean {
  return opcode === 'JMP' || opcode === 'JSR' || operands.some(({ mode }) => mode[0] === 'Q');
}

/** Any words decode. An address inside them becomes a reference. */
export function decode({ origin, words }: LameImage): Program {
  const instructions: Instruction[] = [];
  for (let at = 0; at < words.length;) {
    const read = decodeInstruction(words[at], words.at(at + 1));
    // An ignored digit has no place in the text, so only data keeps it.
    const isExact = read.opcode === DATA || wordOf(read) === words[at];
    const instruction = isExact ? read : dataWord(numberOperand('A', words[at]));
    instructions.push(instruction);
    at += sizeOf(instruction);
  }
  const program = { instructions, start: 0, ...(origin !== 0 && { attributes: { origin } }) };
  const layout = layoutOf(program);
  return mapOperands(program, (operand, instruction) => {
    const isAddress =
      operand.kind === 'number' && (operand.mode === '[A]' || takesCodeAddress(instruction));
    return (isAddress && layout.referenceTo(operand.mode, operand.value)) || operand;
  });
}
