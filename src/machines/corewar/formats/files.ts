import type { Program, Warrior } from '../../../program/ast.ts';
import { UsageError } from '../../../program/diagnostics.ts';
import { isDecodable } from '../../../program/saved-form.ts';
import { extensionOf, type SourceFile, stemOf } from '../../../program/text.ts';
import type { FileFormats, ReadOptions } from '../../contract/hill.ts';
import { sourceMapOf } from '../../contract/source-map.ts';
import { toHex } from '../../parts/hex.ts';
import { codeLimit, type Rules } from '../rules.ts';
import { oversize } from '../seating.ts';
import { assemble, statementAddresses } from './assemble.ts';
import {
  type Header,
  headerBytes,
  MAX_COMMENT_BYTES,
  MAX_NAME_BYTES,
  readCor,
  writeCor,
} from './cor-file.ts';
import { disassemble } from './disassemble.ts';
import { codeSize, encode } from './encode.ts';
import { parse } from './parse.ts';
import { list, printSource } from './print.ts';
import { Report } from './report.ts';
import { warnOfQuirks } from './saved-form.ts';
import { sourceEditor } from './source-editor.ts';

interface Champion extends Header {
  readonly program: Program;
  /** The line that holds a byte of the code, in a source. */
  readonly lineAt?: (address: number) => number;
}

function readSource(
  rules: Rules,
  file: SourceFile,
  report: Report,
  { onSourceMap }: ReadOptions,
): Champion {
  const source = parse(file, rules.school, report);
  const program = assemble(rules, source, report);
  const { name, comment, statements, labels } = source;
  if (name === undefined && statements.length === 0) {
    report.fail(undefined, 'there is no champion here: no .name and no code');
  }
  if (name === undefined) report.liberty(1, 'a source with no .name');
  if (comment === undefined) report.liberty(1, 'a source with no .comment');
  if (statements.length + labels.size === 0) report.liberty(1, 'a source with no code');
  onSourceMap?.(
    sourceMapOf(
      statements.map(({ line }) => line),
      labels,
      statementAddresses(source),
    ),
  );
  const lineAt = (address: number): number =>
    statements[statementAddresses(source).findLastIndex((start) => start <= address)].line;
  return {
    name: name ?? stemOf(file.name),
    comment: comment ?? '',
    program,
    lineAt,
  };
}

function readBinary(rules: Rules, file: SourceFile, report: Report): Champion {
  const { code, ...header } = readCor(file);
  if (!Object.values(headerBytes(file.bytes)).every(isDecodable)) {
    report.warning(undefined, 'the header is not UTF-8, so its invalid bytes are read as U+FFFD');
  }
  return { ...header, program: disassemble(rules, code) };
}

function write(warrior: Warrior, extension: string): Uint8Array {
  if (extension === '.cor') return writeCor(warrior);
  if (extension === '.s') return new TextEncoder().encode(printSource(warrior));
  throw new UsageError(`this hill writes .cor and .s files, not "${extension}"`);
}

export function fileFormats(rules: Rules): FileFormats {
  return {
    extension: '.cor',
    sourceExtension: '.s',
    extensions: ['.cor', '.s'],
    commentMarks: ['#', ';'],
    headerLimits: { name: MAX_NAME_BYTES, comment: MAX_COMMENT_BYTES },
    read(file, options = {}) {
      const report = new Report(file.name, rules.school, options.warn);
      const isBinary = extensionOf(file.name) === '.cor';
      if (options.warn && !isBinary) warnOfQuirks(report, rules.school, file);
      const { name, comment, program, lineAt } = isBinary
        ? readBinary(rules, file, report)
        : readSource(rules, file, report, options);
      // The schools' assemblers take an oversized champion too; it is their machines that refuse.
      const limit = codeLimit(rules, Math.max(2, options.warriors ?? 2));
      const length = codeSize(program);
      if (length > limit) {
        if (options.warriors !== undefined) report.fail(undefined, oversize(length, limit));
        if (options.warn) report.warning(lineAt?.(limit), oversize(length, limit));
      }
      return { name, author: '', notes: comment === '' ? [] : [comment], program };
    },
    write,
    list: (program) => list(program),
    editor: sourceEditor,
    image: (program) => ({ start: 0, hex: toHex(encode(program)) }),
  };
}
