import { numberOperand, type Program } from '../program/ast.ts';
import { packProgram, unpackProgram } from '../program/codec.ts';

/** The values of a design's parameters, by name. */
export type DesignValues = Readonly<Record<string, number>>;

/** What a warrior hands down. */
export interface Genome {
  readonly program: Program;
  /** The design that its founder was drawn from, and the values that it carries now. */
  readonly design?: { readonly name: string; readonly values: DesignValues };
}

/** A genome as one string, which passes between threads many times faster than its objects do. */
export type PackedGenome = string;

export function packGenome({ program, design }: Genome): PackedGenome {
  return design ? `${packProgram(program)}\n${JSON.stringify(design)}` : packProgram(program);
}

export function unpackGenome(code: PackedGenome): Genome {
  const [program, design] = code.split('\n');
  return { program: unpackProgram(program), design: design && JSON.parse(design) };
}

/** A 53-bit hash of the code, to notice a program that was tried before. */
export function fingerprint({ instructions, start }: Program): number {
  let [low, high] = [start, ~start];
  const mix = (value: number): void => {
    low = Math.imul(low ^ value, 0x9e3779b1) ^ (low >>> 15);
    high = Math.imul(high ^ value, 0x85ebca6b) ^ (high >>> 13);
  };
  const mixText = (text: string): void => {
    for (let at = 0; at < text.length; at++) mix(text.charCodeAt(at));
  };
  for (const { opcode, modifier, operands } of instructions) {
    mixText(opcode);
    mixText(modifier);
    for (const operand of operands) {
      mixText(operand.mode);
      mix(operand.kind === 'reference' ? operand.target : -1);
      mix(operand.kind === 'reference' ? operand.offset : operand.value);
    }
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** The same for programs that differ only in their numbers. */
export function skeletonOf({ instructions }: Program): number {
  const blanked = instructions.map((instruction) => ({
    ...instruction,
    operands: instruction.operands.map(({ mode }) => numberOperand(mode, 0)),
  }));
  return fingerprint({ instructions: blanked, start: 0 });
}
