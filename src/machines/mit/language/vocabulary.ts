import type { Bounds, Dialect } from './dialect.ts';
import { POKES } from './operations.ts';

/** How a mnemonic may be written. */
export interface Usage {
  readonly bare: boolean;
  readonly operand?: Bounds | 'word';
}

/** Every mnemonic of a dialect, with the directives and shorthands that all three share. */
export function vocabularyOf(dialect: Dialect): ReadonlyMap<string, Usage> {
  const usages = new Map<string, Usage>();
  for (const name of dialect.bare) {
    const operand = dialect.withoutArguments.includes(name) ? undefined : 'word';
    usages.set(name, { bare: true, operand });
  }
  for (const [name, operand] of Object.entries(dialect.operands)) {
    usages.set(name, { bare: usages.has(name), operand });
  }
  for (const name of [...POKES, '.word']) usages.set(name, { bare: false, operand: 'word' });
  usages.set('.byte', { bare: false, operand: { kind: 'number', min: 0, max: 255 } });
  return usages;
}
