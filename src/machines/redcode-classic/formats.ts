import { extensionOf } from '../../program/text.ts';
import type { FileFormats } from '../contract/hill.ts';
import { assemble } from '../redcode/assembler/assemble.ts';
import { listAssertions } from '../redcode/export-header.ts';
import { listProgram, printWarrior, RED_FILES, type Style } from '../redcode/printer.ts';
import type { CoreSettings } from '../redcode/settings.ts';
import { encode, formatCell } from './code.ts';
import type { Edition } from './edition.ts';
import { dialectOf } from './language.ts';
import { OBJECT_EXTENSION, readObject, writeObject } from './object-format.ts';

export function classicFormats(edition: Edition, settings: CoreSettings): FileFormats {
  const { coreSize } = settings;
  const header = {
    line: `;redcode-${edition.name}`,
    assertions: listAssertions(settings, edition.settings),
  };
  const style: Style = { ...edition.style, coreSize, modifiers: false, directMark: '' };
  const objectExtensions = edition.hasObjectFormat ? [OBJECT_EXTENSION] : [];
  return {
    ...RED_FILES,
    extensions: [...RED_FILES.extensions, ...objectExtensions],
    read(file, options = {}) {
      const warrior = objectExtensions.includes(extensionOf(file.name))
        ? readObject(file, edition, settings, options.warn)
        : assemble(file, dialectOf(edition, settings), options);
      const { program } = warrior;
      const start = edition.fixedStart?.(program) ?? program.start;
      return { ...warrior, program: { ...program, start } };
    },
    write(warrior, extension) {
      const text = objectExtensions.includes(extension)
        ? writeObject(warrior.program, edition, coreSize)
        : printWarrior(warrior, style, header);
      return new TextEncoder().encode(text);
    },
    list: (program) => listProgram(program, style),
    image(program) {
      const code = encode(program, edition, coreSize);
      return {
        start: code.start,
        code: Array.from(code.words, (_, at) => formatCell(code, at, edition)),
      };
    },
  };
}
