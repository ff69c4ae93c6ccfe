/** Writes a warrior as the source that it descends from, with its edits applied. */
import type { Warrior } from '../../../program/ast.ts';
import { catchInputError, InputError } from '../../../program/diagnostics.ts';
import type { FileFormats } from '../../contract/hill.ts';
import { readMappedSource } from './mapped-source.ts';
import { SourcePatch } from './source-patch.ts';

/** The result assembles to exactly `warrior.program`. Undefined if no such patch of `text` is found. */
export function patchSource(
  files: FileFormats,
  text: string,
  warrior: Warrior,
): string | undefined {
  const { editor } = files;
  const source = catchInputError(() => readMappedSource(files, text));
  if (!editor || source instanceof InputError) return undefined;
  const { length } = source.warrior.program.instructions;
  if (length === 0 || source.lineIndices.length !== length) return undefined;

  const getCode = ({ program }: Warrior): string =>
    JSON.stringify([files.image(program), program.attributes]);
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const patch = new SourcePatch(files, editor, source, warrior.program);
  for (;;) {
    const patched = editor.editHeader(patch.render(), source.warrior, warrior).join(lineEnd);
    const actual = catchInputError(() => readMappedSource(files, patched).warrior);
    if (actual instanceof InputError) {
      if (!patch.expandAll()) return undefined;
    } else if (getCode(actual) === getCode(warrior)) return patched;
    else if (!patch.refine(actual.program)) return undefined;
  }
}
