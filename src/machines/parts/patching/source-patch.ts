/** The edits that turn one source into that of a given program. They grow until the two agree. */
import type { Program } from '../../../program/ast.ts';
import type { FileFormats } from '../../contract/hill.ts';
import type { SourceEditor } from '../../contract/source-editor.ts';
import { alignPrograms } from './alignment.ts';
import { type MappedSource, stripComment } from './mapped-source.ts';
import {
  formatStatement,
  joinFields,
  LEVEL,
  parseStatement,
  replaceMode,
  type Statement,
  splitFields,
} from './statement.ts';

/** Lines that give instructions: one plain line, or else a repeat block or a macro call. */
interface Unit {
  readonly firstLine: number;
  readonly lastLine: number;
  /** Of its instructions in the source's program. */
  readonly indices: readonly number[];
  readonly isPlain: boolean;
}

function findUnits(
  source: MappedSource,
  editor: SourceEditor,
  macroIndices: ReadonlySet<number>,
): Unit[] {
  const { lines, lineIndices } = source;
  const blocks = editor.findBlocks?.(lines) ?? [];
  const getBlock = (line: number): readonly number[] | undefined =>
    blocks.find(([first, last]) => first <= line && line <= last);
  const groups = Map.groupBy(
    lineIndices.keys(),
    (index) => getBlock(lineIndices[index])?.[0] ?? lineIndices[index],
  );
  return Array.from(groups, ([firstLine, indices]) => {
    let lastLine = getBlock(firstLine)?.[1] ?? firstLine;
    while (/^[^;#]*\\$/.test(lines[lastLine])) lastLine++;
    const isPlain = firstLine === lastLine && indices.length === 1 && !macroIndices.has(indices[0]);
    return { firstLine, lastLine, indices, isPlain };
  });
}

export class SourcePatch {
  readonly #files: FileFormats;
  readonly #editor: SourceEditor;
  readonly #source: MappedSource;
  readonly #program: Program;
  readonly #units: readonly Unit[];
  /** For each instruction of the source, its index in the program. */
  readonly #targets: readonly (number | undefined)[];
  /** A label for those indices of the program that have one. */
  readonly #labels = new Map<number, string>();
  /** For each instruction of the program, the text of its fields and their `LEVEL`s. */
  readonly #labelledFields: readonly string[][];
  readonly #numericFields: readonly string[][];
  readonly #levels: number[][];
  /** The blocks and macro calls that are written out as plain lines. */
  readonly #expandedUnits = new Set<Unit>();
  #hasNewEntry = false;

  constructor(files: FileFormats, editor: SourceEditor, source: MappedSource, program: Program) {
    this.#files = files;
    this.#editor = editor;
    this.#source = source;
    this.#program = program;
    const before = source.warrior.program.instructions;
    const macroIndices = [...before.keys()].filter(
      (index) =>
        !this.#parseLine(source.lineIndices[index])
          .fields[0].toUpperCase()
          .startsWith(before[index].opcode.toUpperCase()),
    );
    this.#units = findUnits(source, editor, new Set(macroIndices));
    this.#targets = alignPrograms(source.warrior.program, program);
    for (const [name, index] of source.labels) {
      const target = this.#targets[index];
      if (target !== undefined && !this.#labels.has(target)) this.#labels.set(target, name);
    }
    this.#labelledFields = editor.list(program, this.#labels).map(splitFields);
    this.#numericFields = editor.list(program, new Map()).map(splitFields);
    this.#levels = this.#numericFields.map((fields) => fields.map(() => LEVEL.labelled));
    for (const unit of this.#units) this.#initializeLevels(unit);
  }

  /** A change of opcode or mode may change an instruction's size, so it is applied from the start. */
  #initializeLevels(unit: Unit): void {
    const firstTarget = this.#targets[unit.indices[0]] ?? Number.NaN;
    for (const [offset, index] of unit.indices.entries()) {
      const target = this.#targets[index];
      if (target !== firstTarget + offset) this.#expandedUnits.add(unit);
      if (target === undefined || !unit.isPlain) continue;
      const old = this.#source.warrior.program.instructions[index];
      const { opcode, operands } = this.#program.instructions[target];
      this.#levels[target] = [
        opcode === old.opcode ? LEVEL.original : LEVEL.labelled,
        ...operands.map(({ mode }, slot) => {
          if (mode === old.operands[slot]?.mode) return LEVEL.original;
          return mode.length === 1 ? LEVEL.newMode : LEVEL.labelled;
        }),
      ];
    }
  }

  #parseLine(lineIndex: number): Statement {
    const line = this.#source.lines[lineIndex];
    return parseStatement(line, stripComment(this.#files, line), (word) =>
      this.#source.labels.has(word),
    );
  }

  /** `style` is the statement whose letter case a new mnemonic takes. */
  #getFields(target: number, style: Statement, written: readonly string[] = []): string[] {
    const isLowerCase = style.fields[0] === style.fields[0].toLowerCase();
    return this.#levels[target].map((level, slot) => {
      const labelled = this.#labelledFields[target][slot];
      if (slot < written.length && level === LEVEL.original) return written[slot];
      if (slot === 0) return isLowerCase ? labelled.toLowerCase() : labelled;
      if (slot < written.length && level === LEVEL.newMode)
        return replaceMode(written[slot], labelled);
      return level === LEVEL.numeric ? this.#numericFields[target][slot] : labelled;
    });
  }

  #renderPlainLine(lineIndex: number, target: number): string {
    const statement = this.#parseLine(lineIndex);
    const levels = this.#levels[target];
    if (levels.every((level) => level === LEVEL.original)) return this.#source.lines[lineIndex];
    // Where an operand was left out, the written one need not be the first.
    const isComplete = statement.fields.length === levels.length;
    const written = isComplete ? statement.fields : statement.fields.slice(0, 1);
    return formatStatement(statement, this.#getFields(target, statement, written));
  }

  /** The index of the first of the lines above `unit` that hold only labels, or else its own. */
  #findLabelLines({ firstLine }: Unit): number {
    let start = firstLine;
    for (let index = firstLine - 1; index >= 0; index--) {
      const { labels, fields } = this.#parseLine(index);
      if (fields.join('') !== '') break;
      if (labels.length > 0) start = index;
    }
    return start;
  }

  /** The lines of the source with the edits so far. */
  render(): string[] {
    const { lines, labels } = this.#source;
    const { labelSuffix } = this.#editor;
    const style = this.#parseLine(
      (this.#units.find(({ isPlain }) => isPlain) ?? this.#units[0]).firstLine,
    );
    const indentation = style.prefix.replace(/\S/g, ' ') || ' '.repeat(8);
    const output: string[] = [];
    let [nextLine, nextTarget] = [0, 0];
    /** Labels that wait for the next instruction, since theirs was deleted or has no line yet. */
    let pendingLabels: string[] = [];
    const copyLines = (end: number): void => {
      output.push(...lines.slice(nextLine, end));
      nextLine = end;
    };
    const writeLabels = (): void => {
      output.push(...pendingLabels.map((name) => name + labelSuffix));
      pendingLabels = [];
    };
    const writeNewLines = (end: number): void => {
      for (; nextTarget < end; nextTarget++) {
        const label = pendingLabels.pop();
        writeLabels();
        const prefix = label ? `${label}${labelSuffix} `.padEnd(indentation.length) : indentation;
        output.push(prefix + joinFields(this.#getFields(nextTarget, style)));
      }
    };
    const getNextTarget = (index: number): number =>
      this.#targets.slice(index).find((target) => target !== undefined) ?? this.#levels.length;

    const firstCodeLine = this.#findLabelLines(this.#units[0]);
    copyLines(firstCodeLine);
    writeNewLines(getNextTarget(0));
    for (const unit of this.#units) {
      const { firstLine, lastLine, indices, isPlain } = unit;
      const labelLines = [...lines.keys()].slice(this.#findLabelLines(unit), firstLine);
      const labelsAbove = labelLines.flatMap((index) => this.#parseLine(index).labels);
      copyLines(firstLine);
      if (this.#expandedUnits.has(unit)) {
        for (const index of indices) {
          for (const [name, labelled] of labels) {
            if (labelled === index && !labelsAbove.includes(name)) pendingLabels.push(name);
          }
          const target = this.#targets[index];
          if (target !== undefined) writeNewLines(target + 1);
          writeNewLines(getNextTarget(index + 1));
        }
      } else {
        writeLabels();
        if (isPlain) output.push(this.#renderPlainLine(firstLine, nextTarget));
        else copyLines(lastLine + 1);
        nextTarget += indices.length;
        writeNewLines(getNextTarget(indices[0] + indices.length));
      }
      nextLine = lastLine + 1;
    }
    writeLabels();
    copyLines(lines.length);
    if (!this.#hasNewEntry || !this.#editor.setEntry) return output;
    const { start } = this.#program;
    return this.#editor.setEntry(output, this.#labels.get(start) ?? String(start), firstCodeLine);
  }

  /** Writes out every block and macro call. False if there was none left. */
  expandAll(): boolean {
    const remaining = this.#units.filter((unit) => !unit.isPlain && !this.#expandedUnits.has(unit));
    for (const unit of remaining) this.#expandedUnits.add(unit);
    return remaining.length > 0;
  }

  /** Adds edits for where `actual`, the code of `render()`, is wrong. False if none can help. */
  refine(actual: Program): boolean {
    if (actual.instructions.length !== this.#levels.length) return this.expandAll();
    let hasChanged = false;
    if (actual.start !== this.#program.start && !this.#hasNewEntry) {
      this.#hasNewEntry = true;
      hasChanged = true;
    }
    const actualFields = this.#editor.list(actual, new Map()).map(splitFields);
    const findWrongSlots = (target: number): number[] =>
      [...this.#numericFields[target].keys()].filter(
        (slot) => actualFields[target][slot] !== this.#numericFields[target][slot],
      );
    const wrongTargets = [...this.#levels.keys()].filter(
      (target) => findWrongSlots(target).length > 0,
    );
    const wrongUnits = this.#units.filter(
      (unit) =>
        !unit.isPlain &&
        !this.#expandedUnits.has(unit) &&
        unit.indices.some((index) => wrongTargets.includes(this.#targets[index] ?? -1)),
    );
    for (const unit of wrongUnits) this.#expandedUnits.add(unit);
    if (wrongUnits.length > 0) return true;
    for (const target of wrongTargets) {
      const levels = this.#levels[target];
      for (const slot of findWrongSlots(target).filter((each) => levels[each] < LEVEL.numeric)) {
        levels[slot] = Math.max(LEVEL.labelled, levels[slot] + 1);
        hasChanged = true;
      }
    }
    return hasChanged;
  }
}
