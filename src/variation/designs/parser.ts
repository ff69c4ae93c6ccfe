import { didYouMean, SourceError, type Warn } from '../../program/diagnostics.ts';
import { readPlainText } from '../../program/saved-form.ts';
import { type SourceFile, stemOf } from '../../program/text.ts';
import {
  type Design,
  type DesignPart,
  NO_STAGE,
  type Parameter,
  type Slot,
  type Stage,
} from './design.ts';

export interface DesignContext {
  /** What `any` stands for: 0 up to this, less one. */
  readonly memorySize: number;
  /** Finds the file that an `@include` or a `@stage` names. */
  readonly include: (name: string, from: SourceFile) => SourceFile;
  /** A stage whose `@hills` leave this one out is left out of its slots. */
  readonly hill?: string;
  /** A stage for this hill is kept too. */
  readonly similarHill?: string;
  /** Told of text that is left out. */
  readonly warn?: Warn;
  /** Gives a text to put before each line of code, by which an instance can be traced back to it. */
  readonly markLine?: (file: string, line: number) => string;
}

/** Starts what `markLine` gives. No text file holds one. */
export const LINE_MARK = '\0';

const MAX_DEPTH = 32;
const MAX_INCLUDES = 256;
const MAX_REPEATS = 10_000;
const MAX_CHARACTERS = 1_000_000;
const PLACEHOLDER = /\{\{([^{](?:(?!\{\{).)*?)\}\}/;
const DIRECTIVE =
  /^\s*@(hills|founders-only|fixed|include|stage|either|or|if|else|repeat|end)\b\s*(.*)$/s;
const BARE_DIRECTIVES = ['or', 'else', 'end', 'founders-only', 'fixed'];
const CLOSERS = ['or', 'else', 'end'];
const SLOT = /^([a-z][a-z0-9]*)\s*:\s*([\w-]+(?:[\s,]+[\w-]+)*)$/;
const STEP = /^step((?:\s+[1-9]\d{0,8})+)$/;
const RANGE = /^(-?\d{1,15})\s*\.\.\s*(-?\d{1,15})$/;

/** What the files of one design share. */
interface Library {
  /** Undefined for a stage that is meant for other hills. */
  readonly stages: Map<string, (Stage & { readonly size: number }) | undefined>;
  includes: number;
}

export function parseDesign(file: SourceFile, context: DesignContext): Design {
  const library: Library = { stages: new Map(), includes: 0 };
  const parser = new DesignParser(context, library);
  const parts = parser.parseFile(file, 0, 1);
  const stages = Object.fromEntries(
    Array.from(library.stages).flatMap(([name, stage]) => (stage ? [[name, stage]] : [])),
  );
  const { hills, foundersOnly } = parser;
  return { name: stemOf(file.name), hills, parts, foundersOnly, stages };
}

type Placeholder = Extract<DesignPart, { kind: 'number' | 'choice' }>;

interface Cursor {
  readonly file: SourceFile;
  readonly lines: readonly string[];
  line: number;
}

function fail({ file, line }: Cursor, message: string): never {
  throw new SourceError([{ file: file.name, line, message }]);
}

function openingComment(file: SourceFile): string {
  const [comment = ''] = /^(?:[;#][^\n]*\n)+/.exec(readPlainText(file)) ?? [];
  const [paragraph] = comment.split(/^[;#]\s*$/m);
  return paragraph
    .replace(/^[;#]\s*/gm, '')
    .trim()
    .replaceAll('\n', ' ');
}

/** With every option and every repeat written out. */
function sizeOf(part: DesignPart): number {
  if (typeof part === 'string') return part.startsWith(LINE_MARK) ? 0 : 1 + part.length;
  if (part.kind === 'number' || part.kind === 'slot') return 1;
  const inside = part.kind === 'repeat' ? part.body : part.options.flat();
  const times = part.kind === 'repeat' ? Math.max(1, part.parameter.max) : 1;
  return times * inside.reduce((sum, each) => sum + sizeOf(each), 1);
}

/** Reads one scope of names: a design or a stage, with what it includes. */
class DesignParser {
  readonly hills: string[] = [];
  foundersOnly = false;
  #isFixed = false;
  readonly #context: DesignContext;
  readonly #library: Library;
  readonly #named = new Map<string, Placeholder>();
  readonly #slots = new Map<string, Slot>();
  #unnamed = 0;
  #characters = 0;

  constructor(context: DesignContext, library: Library) {
    this.#context = context;
    this.#library = library;
  }

  parseFile(file: SourceFile, depth: number, repeats: number): DesignPart[] {
    const cursor = { file, lines: readPlainText(file, this.#context.warn).split('\n'), line: 0 };
    const { parts, closer } = this.#block(cursor, depth, repeats);
    return closer ? fail(cursor, `@${closer} has no block to belong to`) : parts;
  }

  /** Reads up to the next `@or`, `@else` or `@end` of this level, or to the end of the file. */
  #block(cursor: Cursor, depth: number, repeats: number): { parts: DesignPart[]; closer?: string } {
    if (depth > MAX_DEPTH) fail(cursor, `blocks and includes nest more than ${MAX_DEPTH} deep`);
    const parts: DesignPart[] = [];
    while (cursor.line < cursor.lines.length) {
      const text = cursor.lines[cursor.line++];
      this.#grow(cursor, (text.length + 1) * repeats);
      const [, directive, argument] = DIRECTIVE.exec(text.trimEnd()) ?? [];
      if (BARE_DIRECTIVES.includes(directive) && /^[^;#]/.test(argument)) {
        const message = `the text after @${directive} is left out`;
        this.#context.warn?.({ file: cursor.file.name, line: cursor.line, message });
      }
      if (CLOSERS.includes(directive)) return { parts, closer: directive };
      if (directive === 'hills') this.hills.push(...argument.split(/[\s,]+/));
      else if (directive === 'founders-only') this.foundersOnly = true;
      else if (directive === 'fixed') this.#isFixed = true;
      else if (directive === 'stage') parts.push(this.#slot(cursor, argument, depth, repeats));
      else if (directive === 'if') parts.push(this.#if(cursor, argument, depth, repeats));
      else if (directive === 'either') parts.push(this.#either(cursor, argument, depth, repeats));
      else if (directive === 'repeat') parts.push(this.#repeat(cursor, argument, depth, repeats));
      else if (directive === 'include') {
        const included = this.#include(cursor, argument);
        for (const part of this.parseFile(included, depth + 1, repeats)) parts.push(part);
      } else {
        const mark = this.#context.markLine?.(cursor.file.name, cursor.line);
        if (mark) parts.push(mark);
        // Splitting on a capture leaves text at the even places and placeholders at the odd ones.
        `${text}\n`.split(PLACEHOLDER).forEach((piece, at) => {
          const part = at % 2 === 0 ? piece : this.#placeholder(cursor, piece.trim());
          if (typeof part !== 'string') this.#grow(cursor, sizeOf(part) * repeats);
          parts.push(part);
        });
      }
    }
    return { parts };
  }

  /** A name can stand for a whole block, so a short design could double its way past any memory. */
  #grow(cursor: Cursor, characters: number): void {
    this.#characters += characters;
    if (this.#characters <= MAX_CHARACTERS) return;
    fail(cursor, `written out, the design is over the limit of ${MAX_CHARACTERS} characters`);
  }

  #include(cursor: Cursor, name: string): SourceFile {
    if (++this.#library.includes > MAX_INCLUDES) fail(cursor, `more than ${MAX_INCLUDES} includes`);
    return this.#context.include(name, cursor.file);
  }

  #slot(cursor: Cursor, text: string, depth: number, repeats: number): Slot {
    const [, name, list] = SLOT.exec(text) ?? [];
    if (!list) fail(cursor, '@stage needs a name and its stages, such as "boot: looped-boot none"');
    if (repeats > 1) fail(cursor, 'a @stage cannot be repeated: its labels would clash');
    if (this.#slots.has(name) || this.#named.has(name)) fail(cursor, `"${name}" is taken above`);
    const sizes = new Map(
      list.split(/[\s,]+/).map((stage) => [stage, this.#sizeOfStage(cursor, stage, depth)]),
    );
    const stages = [...sizes.keys()].filter((stage) => sizes.get(stage) !== undefined);
    // Such a design is for other hills too, and never assembles on this one.
    if (stages.length === 0) stages.push(NO_STAGE);
    this.#grow(cursor, Math.max(...stages.map((stage) => sizes.get(stage) ?? 0)));
    const parameter = this.#parameter(name, 0, stages.length - 1, true);
    const slot = { kind: 'slot', parameter, stages } as const;
    this.#slots.set(name, slot);
    return slot;
  }

  /** Reads the stage, if it is new. Undefined if it is meant for other hills. */
  #sizeOfStage(cursor: Cursor, name: string, depth: number): number | undefined {
    if (name === NO_STAGE) return 0;
    const { stages } = this.#library;
    if (stages.has(name)) return stages.get(name)?.size;
    if (depth >= MAX_DEPTH) fail(cursor, `stages nest more than ${MAX_DEPTH} deep`);
    const parser = new DesignParser(this.#context, this.#library);
    const file = this.#include(cursor, name);
    const parts = parser.parseFile(file, depth + 1, 1);
    const { hill, similarHill } = this.#context;
    const isMeant =
      hill === undefined ||
      parser.hills.length === 0 ||
      parser.hills.some((each) => each === hill || each === similarHill);
    const [description, size] = [openingComment(file), parser.#characters];
    stages.set(name, isMeant ? { parts, description, isFixed: parser.#isFixed, size } : undefined);
    return stages.get(name)?.size;
  }

  #if(cursor: Cursor, name: string, depth: number, repeats: number): DesignPart {
    const opening = { ...cursor };
    const slot = this.#slots.get(name);
    if (!slot) {
      fail(cursor, `"${name}" is no @stage above.${didYouMean(name, [...this.#slots.keys()])}`);
    }
    const filled = this.#block(cursor, depth + 1, repeats);
    const empty =
      filled.closer === 'else' ? this.#block(cursor, depth + 1, repeats) : { ...filled, parts: [] };
    if (empty.closer !== 'end') fail(opening, '@if has no @end');
    return { kind: 'if', slot, options: [filled.parts, empty.parts] };
  }

  #either(cursor: Cursor, name: string, depth: number, repeats: number): DesignPart {
    const opening = { ...cursor };
    const options: DesignPart[][] = [];
    for (;;) {
      const { parts, closer } = this.#block(cursor, depth + 1, repeats);
      if (!closer) fail(opening, '@either has no @end');
      if (closer === 'else') fail(cursor, '@else belongs to an @if: write @or');
      options.push(parts);
      if (closer === 'end') return this.#choice(opening, name, options);
    }
  }

  #repeat(cursor: Cursor, count: string, depth: number, repeats: number): DesignPart {
    const opening = { ...cursor };
    const part = this.#placeholder(cursor, count);
    if (typeof part === 'string' || part.kind !== 'number' || part.parameter.min < 0) {
      fail(opening, '@repeat needs a range of counts, such as 1..8');
    }
    const total = repeats * Math.max(1, part.parameter.max);
    if (total > MAX_REPEATS) fail(opening, `this repeats more than ${MAX_REPEATS} times`);
    const { parts, closer } = this.#block(cursor, depth + 1, total);
    if (closer !== 'end') fail(opening, '@repeat has no @end');
    return { kind: 'repeat', parameter: part.parameter, body: parts };
  }

  #placeholder(cursor: Cursor, text: string): DesignPart {
    const [, name = '', values = text] = /^(\w+)\s*:\s+(.*)$/.exec(text) ?? [];
    if (values.includes('|')) {
      const options = values.split('|').map((option) => [option.trim()]);
      return this.#choice(cursor, name, options);
    }
    const { memorySize } = this.#context;
    const moduli = STEP.exec(values)?.[1].trim().split(/\s+/).map(Number);
    const isSpare = values === 'spare' && !this.#named.has(text);
    if (moduli || isSpare) {
      const parameter = { ...this.#parameter(name, 0, memorySize - 1, false), moduli, isSpare };
      return this.#declare(cursor, { kind: 'number', parameter });
    }
    const range = values === 'any' ? [0, memorySize - 1] : RANGE.exec(values)?.slice(1);
    if (!range) {
      const hint =
        'a range such as 1..9, "any", "spare", "step 1", a choice such as a | b, or an earlier name';
      return this.#named.get(text) ?? fail(cursor, `"${text}" is not ${hint}`);
    }
    const [min, max] = range.map(Number);
    if (min > max) fail(cursor, `the range ${values} is empty`);
    return this.#declare(cursor, {
      kind: 'number',
      parameter: this.#parameter(name, min, max, false),
    });
  }

  #choice(cursor: Cursor, name: string, options: DesignPart[][]): DesignPart {
    const parameter = this.#parameter(name, 0, options.length - 1, true);
    return this.#declare(cursor, { kind: 'choice', parameter, options });
  }

  #parameter(name: string, min: number, max: number, unordered: boolean): Parameter {
    return { name: name || `#${++this.#unnamed}`, min, max, unordered, local: !name };
  }

  #declare(cursor: Cursor, part: Placeholder): DesignPart {
    const { name, min, max } = part.parameter;
    if (this.#slots.has(name)) fail(cursor, `"${name}" is taken above`);
    const earlier = this.#named.get(name);
    if (earlier === undefined) this.#named.set(name, part);
    else {
      const agrees = earlier.parameter.min === min && earlier.parameter.max === max;
      if (!agrees) fail(cursor, `"${name}" has another range or number of choices above`);
    }
    return part;
  }
}
