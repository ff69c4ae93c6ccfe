import type { Program, Warrior } from '../../program/ast.ts';
import { didYouMean, SourceError, UsageError, type Warn } from '../../program/diagnostics.ts';
import { extensionOf, MAX_FILE_BYTES, type SourceFile, stemOf } from '../../program/text.ts';
import type { FileFormats, ReadOptions } from '../contract/hill.ts';
import { sourceMapOf } from '../contract/source-map.ts';
import { assemble, type Checks } from './assembler.ts';
import { printSource } from './printer.ts';
import type { Fault, Syntax } from './syntax.ts';

/** A format that holds code and nothing else. */
export interface CodeFormat {
  /** Throws a SourceError. Left out where the format is assembly text. */
  decode?(file: SourceFile, warn?: Warn): Program;
  encode(program: Program): Uint8Array;
}

export interface FormatsDefinition extends Pick<FileFormats, 'list' | 'image'> {
  readonly syntax: Syntax;
  readonly sourceExtension: string;
  /** Of the file that a tournament takes; the source's by default. */
  readonly extension?: string;
  /** The other formats, by extension. */
  readonly codeFormats: Readonly<Record<string, CodeFormat>>;
  /** Each instruction's address, and then the end's. By default each takes one address. */
  startsOf?(program: Program): readonly number[];
  /**
   * Why a sound program may not fight on this hill. Such a program can still be converted and run
   * alone, so this is an error only when `ReadOptions.warriors` tells of a match, else a warning.
   */
  overLimit?(program: Program): Fault | undefined;
}

export function fileFormats(definition: FormatsDefinition): FileFormats {
  const { syntax, sourceExtension, codeFormats, list, image } = definition;
  const extensions = [sourceExtension, ...Object.keys(codeFormats)];
  return {
    extension: definition.extension ?? sourceExtension,
    sourceExtension,
    extensions,
    commentMarks: syntax.commentMarks,
    read: (file, options = {}) => read(definition, file, options),
    write(warrior, wanted) {
      const extension = wanted.toLowerCase();
      if (extension === sourceExtension) {
        return new TextEncoder().encode(printSource(warrior, syntax));
      }
      if (extensions.includes(extension)) return codeFormats[extension].encode(warrior.program);
      const hint = didYouMean(extension, extensions);
      throw new UsageError(`this hill writes ${extensions.join(', ')}, not "${wanted}".${hint}`);
    },
    list,
    image,
  };
}

function read(definition: FormatsDefinition, file: SourceFile, options: ReadOptions): Warrior {
  const { warn, onSourceMap } = options;
  const isToFight = options.warriors !== undefined;
  const excess = (program: Program): Fault[] => {
    const fault = definition.overLimit?.(program);
    return fault ? [fault] : [];
  };
  const format: CodeFormat | undefined = definition.codeFormats[extensionOf(file.name)];
  if (!format?.decode) {
    const checks = isToFight ? { faults: excess, warn } : { doubts: excess, warn };
    const onPlaces: Checks['onPlaces'] = (program, lines, labels) =>
      onSourceMap?.(sourceMapOf(lines, labels, definition.startsOf?.(program)));
    return assemble(file, definition.syntax, { ...checks, onPlaces });
  }

  if (file.bytes.length > MAX_FILE_BYTES) {
    refuseFile(file, `the file is over the limit of ${MAX_FILE_BYTES} bytes`);
  }
  const program = format.decode(file, warn);
  if (program.instructions.length === 0) refuseFile(file, 'the file holds no instructions');
  for (const { message } of excess(program)) {
    if (isToFight) refuseFile(file, message);
    warn?.({ file: file.name, message });
  }
  return { name: stemOf(file.name), author: 'Anonymous', notes: [], program };
}

export function refuseFile(file: SourceFile, message: string): never {
  throw new SourceError([{ file: file.name, message }]);
}
