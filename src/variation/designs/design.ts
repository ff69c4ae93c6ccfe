/** Designs are sources with open constants, choices and stages. docs/designs.md gives the format. */

/** A whole number left for the search to find. */
export interface Parameter {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  /** Whether the values are alternatives, among which a small step means nothing. */
  readonly unordered: boolean;
  /** Whether each pass of a repeat has its own value. */
  readonly local: boolean;
  /** Of a step: the divisors that it may have in common with the memory size, which is `max` + 1. */
  readonly moduli?: readonly number[];
  /** It matters little, so it is seldom changed. */
  readonly isSpare?: boolean;
}

/** A place for one of several stages. Its parameter's value is an index into them. */
export interface Slot {
  readonly kind: 'slot';
  readonly parameter: Parameter;
  readonly stages: readonly string[];
}

export type DesignPart =
  | string
  | Slot
  | { readonly kind: 'number'; readonly parameter: Parameter }
  | { readonly kind: 'choice'; readonly parameter: Parameter; readonly options: DesignPart[][] }
  | { readonly kind: 'repeat'; readonly parameter: Parameter; readonly body: DesignPart[] }
  /** The first option if the slot is filled, and else the second. */
  | { readonly kind: 'if'; readonly slot: Slot; readonly options: DesignPart[][] };

/** A working part of a warrior, with parameters and labels of its own. */
export interface Stage {
  readonly parts: readonly DesignPart[];
  /** Its opening comment. */
  readonly description: string;
  /** Its lines work only together, so mutation keeps out of them. */
  readonly isFixed: boolean;
}

/** An instruction of a design's instance, or one of its operands, that no mutation may change. */
export interface Pin {
  readonly index: number;
  readonly slot?: number;
}

export interface Design {
  readonly name: string;
  /** The hills that it is meant for; any, if empty. */
  readonly hills: readonly string[];
  readonly parts: readonly DesignPart[];
  /** Its values only draw founders: plain mutation changes the same numbers far more cheaply. */
  readonly foundersOnly?: boolean;
  /** It is made from a founder's source. No other founders are drawn from it. */
  readonly isSource?: boolean;
  readonly pins?: readonly Pin[];
  /** All that its slots take, by name. Undefined in a format-1 run, and for a source. */
  readonly stages?: Readonly<Record<string, Stage>>;
}

/** Among a slot's stages, it leaves the slot empty. */
export const NO_STAGE = 'none';

/** The stage that the operator `embed` fills. */
export const PAYLOAD_STAGE = 'payload';

export function isShell({ stages = {} }: Design): boolean {
  return PAYLOAD_STAGE in stages;
}

export function hasStages({ stages = {} }: Design): boolean {
  return Object.keys(stages).length > 0;
}

function mainSlot({ parts }: Design): Slot | undefined {
  const first = parts.find((part) => typeof part !== 'string' && part.kind === 'slot');
  return first && first.stages.length > 1 ? first : undefined;
}

/** A design with one stage in its first slot, which decides the strategy. */
export interface Family {
  readonly name: string;
  readonly values: Readonly<Record<string, number>>;
}

export function familiesOf(design: Design): Family[] {
  if (design.isSource || isShell(design)) return [];
  const slot = mainSlot(design);
  if (!slot) return [{ name: design.name, values: {} }];
  return slot.stages.map((stage, at) => ({
    name: `${design.name}/${stage}`,
    values: { [slot.parameter.name]: at },
  }));
}

export function familyOf(design: Design, values: Family['values']): string {
  const slot = mainSlot(design);
  return slot ? `${design.name}/${slot.stages[values[slot.parameter.name]]}` : design.name;
}
