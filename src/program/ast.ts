/** A plain value: a constant, a raw address or a register's number. */
export interface Literal {
  readonly kind: 'number' | 'register';
  /** The name of one of the slot's modes in the instruction set. */
  readonly mode: string;
  readonly value: number;
}

/**
 * The address of an instruction of the same program, plus an offset in the machine's address
 * units. It becomes a number only at encoding, so loops and pointers outlive edits.
 */
export interface Reference {
  readonly kind: 'reference';
  readonly mode: string;
  /** An index into the program's instructions. */
  readonly target: number;
  readonly offset: number;
}

export type Operand = Literal | Reference;

export interface Instruction {
  readonly opcode: string;
  /** A variant of the opcode, or '' where the machine has none. */
  readonly modifier: string;
  readonly operands: readonly Operand[];
}

/** One AST for every machine. It is plain JSON, and is never changed in place. */
export interface Program {
  readonly instructions: readonly Instruction[];
  /** The index of the first instruction to run. */
  readonly start: number;
  /** Whole-program facts that only the machine understands; operators carry them along. */
  readonly attributes?: Readonly<Record<string, number>>;
}

/** A program with the text that people attach to it. All of that text is untrusted. */
export interface Warrior {
  readonly name: string;
  readonly author: string;
  /** Lines of description: the strategy or the comment. */
  readonly notes: readonly string[];
  readonly program: Program;
  /** Comments for a source to set above instructions, by their indices. */
  readonly remarks?: Readonly<Record<number, string>>;
  /** A header's whole comment, where the author and the notes are not to make it up. */
  readonly comment?: string;
  /** Where it descends from a person's source, which its own source is then a patch of. */
  readonly baseSource?: BaseSource;
}

export interface NamedWarrior extends Warrior {
  readonly file: string;
}

export interface BaseSource {
  /** As the person wrote it. */
  readonly original: string;
  /** The text to patch: `original` with the numbers that the search has chosen for it. */
  readonly text: string;
}

export function numberOperand(mode: string, value: number): Literal {
  return { kind: 'number', mode, value };
}

export function registerOperand(mode: string, value: number): Literal {
  return { kind: 'register', mode, value };
}

export function referenceOperand(mode: string, target: number, offset = 0): Reference {
  return { kind: 'reference', mode, target, offset };
}

/** The indices that references point at, which are the ones a printer has to label. */
export function referencedIndices(program: Program): Set<number> {
  const targets = new Set<number>();
  for (const { operands } of program.instructions) {
    for (const operand of operands) {
      if (operand.kind === 'reference') targets.add(operand.target);
    }
  }
  return targets;
}
