import { hills } from '../../machines/registry.ts';
import { UsageError } from '../../program/diagnostics.ts';
import { defineCommand, selectHill } from '../command.ts';
import { print, printJson, table } from '../output.ts';

export const command = defineCommand(
  (parser) => parser.example('$0 hills --hill nano', "One hill's settings"),

  (args) => {
    const isOneHill = args.hill !== undefined || args.rules !== undefined;
    if (args.set && !isOneHill) throw new UsageError('--set needs --hill here');
    const shown = isOneHill ? [selectHill(args, [])] : hills;
    if (args.json) {
      for (const { name, files, description, players, settings } of shown) {
        const { extension, sourceExtension } = files;
        printJson({ name, extension, sourceExtension, description, players, settings });
      }
      return;
    }
    const rows = shown.map(({ name, files, description }) => [name, files.extension, description]);
    print(table(['hill', 'file', 'rules'], rows));
    if (!isOneHill) return;
    const settings = Object.entries(shown[0].settings).map(([name, value]) => [
      name,
      String(value),
    ]);
    print(`\n${table(['setting', 'value'], settings)}`);
  },
);
