/** An instance is a design with its values filled in. */
import type { Random } from '../../battle/random.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import type { Program } from '../../program/ast.ts';
import { SourceError } from '../../program/diagnostics.ts';
import { textFile } from '../../program/text.ts';
import type { DesignValues, Genome } from '../genome.ts';
import { type Design, type DesignPart, NO_STAGE, type Parameter, type Slot } from './design.ts';
import { drawValue } from './values.ts';

export interface FilledSlot {
  readonly slot: Slot;
  readonly key: string;
  readonly stage: string;
  /** The keys of the stage's values, and the names of its lines, all start with this. */
  readonly scope: string;
}

export interface Instance {
  readonly source: string;
  readonly values: DesignValues;
  /** The parameters that the source depends on, by their keys in `values`, but for the slots'. */
  readonly used: ReadonlyMap<string, Parameter>;
  /** A slot comes before those that its stage has. */
  readonly slots: readonly FilledSlot[];
  /** For each line of the source, a name that it has in every instance. */
  readonly lines: readonly string[];
}

/** In a stage, this starts a label that is the slot's own. */
const OWN_LABEL = '~';

interface Place {
  readonly scope: string;
  /** The blocks that lead here from the top of the scope, and the passes of the repeats among them. */
  readonly path: string;
  readonly pass: string;
  readonly labelPrefix?: string;
}

export function scopeOf(key: string, stage: string): string {
  return `${key}/${stage}/`;
}

/** Fills a design in with the given values, and draws those that are missing. */
export function instantiate(design: Design, given: DesignValues, random: Random): Instance {
  const values = new Map(Object.entries(given));
  const used = new Map<string, Parameter>();
  const [slots, lines]: [FilledSlot[], string[]] = [[], []];
  let source = '';

  const keyOf = ({ name, local }: Parameter, { scope, pass }: Place): string =>
    scope + name + (local ? pass : '');
  const valueAt = (key: string, parameter: Parameter): number => {
    const value = values.get(key) ?? drawValue(parameter, random);
    values.set(key, value);
    return value;
  };
  const stageIn = ({ parameter, stages }: Slot, place: Place): string =>
    stages[valueAt(keyOf(parameter, place), parameter)];

  const write = (parts: readonly DesignPart[], place: Place): void => {
    parts.forEach((part, at) => {
      if (typeof part !== 'string') fill(part, { ...place, path: `${place.path}:${at}` });
      else {
        source += place.labelPrefix ? part.replaceAll(OWN_LABEL, place.labelPrefix) : part;
        for (let end = part.indexOf('\n'); end >= 0; end = part.indexOf('\n', end + 1)) {
          lines.push(`${place.scope}${place.path}:${at}@${end}${place.pass}`);
        }
      }
    });
  };
  const writeOption = (options: DesignPart[][], index: number, place: Place): void =>
    write(options[index], { ...place, path: `${place.path}|${index}` });
  const writeStage = (slot: Slot, place: Place): void => {
    const [key, stage] = [keyOf(slot.parameter, place), stageIn(slot, place)];
    const scope = scopeOf(key, stage);
    slots.push({ slot, key, stage, scope });
    // A stage within a stage, such as a boot, works on the labels of the outer one.
    const { labelPrefix = `${slot.parameter.name}_` } = place;
    write(design.stages?.[stage]?.parts ?? [], { scope, path: '', pass: '', labelPrefix });
  };
  const fill = (part: Exclude<DesignPart, string>, place: Place): void => {
    if (part.kind === 'slot') writeStage(part, place);
    else if (part.kind === 'if') {
      writeOption(part.options, stageIn(part.slot, place) === NO_STAGE ? 1 : 0, place);
    } else {
      const key = keyOf(part.parameter, place);
      const value = valueAt(key, part.parameter);
      if (part.parameter.min < part.parameter.max) used.set(key, part.parameter);
      if (part.kind === 'number') source += value;
      else if (part.kind === 'choice') writeOption(part.options, value, place);
      else {
        for (let pass = 0; pass < value; pass++) {
          write(part.body, { ...place, pass: `${place.pass}.${pass}` });
        }
      }
    }
  };

  write(design.parts, { scope: '', path: '', pass: '' });
  return { source, values: Object.fromEntries(values), used, slots, lines };
}

/** An instance's code. */
export interface Assembly {
  readonly program: Program;
  /** For each instruction, a name that it has in every instance. */
  readonly names: readonly string[];
}

/** Throws a SourceError, with the instance's own line numbers, if it does not assemble. */
export function assemble({ files }: Hill, design: Design, { source, lines }: Instance): Assembly {
  let numbers: readonly number[] = [];
  const { program } = files.read(textFile(design.name + files.sourceExtension, source), {
    onSourceMap: ({ instructions }) => {
      numbers = instructions.map(({ line }) => line);
    },
  });
  // One line may give many instructions.
  const counts = new Map<number, number>();
  const names = program.instructions.map((_, at) => {
    const count = counts.get(numbers[at]) ?? 0;
    counts.set(numbers[at], count + 1);
    return `${lines[numbers[at] - 1] ?? ''}*${count}`;
  });
  return { program, names };
}

/** Some values give a program that is too long or divides by zero; those are just not used. */
export function tryAssembling(
  hill: Hill,
  design: Design,
  instance: Instance,
): Assembly | undefined {
  try {
    return assemble(hill, design, instance);
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

export function drawFromDesign(
  hill: Hill,
  design: Design,
  random: Random,
  given: DesignValues = {},
): Genome | undefined {
  const instance = instantiate(design, given, random);
  const program = tryAssembling(hill, design, instance)?.program;
  if (!program || !hill.instructionSet.fits(program)) return undefined;
  return { program, design: { name: design.name, values: instance.values } };
}
