import type { Program } from '../../program/ast.ts';
import type { Dialect } from '../redcode/assembler/dialect.ts';
import type { Style } from '../redcode/printer.ts';
import type { CoreSettings } from '../redcode/settings.ts';
import type { Mars } from './machines/mars.ts';

/** One row of an edition's instruction set. */
export interface Operation {
  readonly number: number;
  /** The prior of random code. */
  readonly weight: number;
  /** The modes of each operand. A field with no operand holds #0. */
  readonly a?: readonly string[];
  readonly b?: readonly string[];
}

/** Everything that sets one of the older Redcodes apart. */
export interface Edition {
  /** Of its hill. */
  readonly name: string;
  /** As messages call it. */
  readonly title: string;
  readonly description: string;
  readonly settings: CoreSettings;
  readonly maxWarriors: number;
  readonly operations: Readonly<Record<string, Operation>>;
  readonly syntax: Pick<Dialect, 'directives' | 'operators' | 'spacedOperands' | 'tokenize'>;
  readonly style: Pick<Style, 'ends' | 'entry'>;
  /** Whether it reads and writes the numeric object format. */
  readonly hasObjectFormat: boolean;
  /** Where a program begins, if the machine decides that and not the source. */
  readonly fixedStart?: (program: Program) => number;
  createMars(settings: CoreSettings): Mars;
}

/** The modes of each operand that is written, in order. */
export function slotsOf({ a, b }: Operation): (readonly string[])[] {
  return [a, b].filter((modes) => modes !== undefined);
}
