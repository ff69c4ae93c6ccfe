import {
  type Diagnostic,
  formatDiagnostic,
  InputError,
  UsageError,
} from '../../program/diagnostics.ts';
import { defineCommand, filesPositional, outputOption, selectHill } from '../command.ts';
import { note, print, printJson } from '../output.ts';
import { checkNotSource, markedListing, readWarrior, writeWarrior } from '../warriors.ts';

export const command = defineCommand(
  (parser) =>
    parser
      .positional('files', filesPositional('Sources or assembled files'))
      .option('output', outputOption)
      .option('strict', {
        describe: 'Exit with 1 on any warning, and write no file',
        type: 'boolean',
      })
      .example('$0 assemble mine.red', 'Check a source and list its code')
      .example('$0 assemble --strict mine.red', 'Check a source before you submit it')
      .example('$0 assemble mine.s -o mine.cor', 'Write the byte code'),

  (args) => {
    if (args.output !== undefined && args.files.length > 1)
      throw new UsageError('-o takes one source at a time');
    checkNotSource(args.files[0], args.output);
    for (const file of args.files) {
      const hill = selectHill(args, [file]);
      let failsStrict = false;
      const warn = (warning: Diagnostic): void => {
        note(`warning: ${formatDiagnostic(warning)}`);
        failsStrict = args.strict === true;
      };
      try {
        const warrior = readWarrior(hill, file, { warn });
        const { name, author, program } = warrior;
        if (failsStrict) process.exitCode = 1;
        else if (args.output !== undefined) writeWarrior(hill, warrior, args.output);
        if (args.json)
          printJson({ file, hill: hill.name, name, author, ...hill.files.image(program) });
        else if (args.output === undefined)
          print([`${file}, on hill ${hill.name}:`, ...markedListing(hill, program)].join('\n'));
        else
          note(
            failsStrict
              ? `--strict: ${args.output} was not written`
              : `Wrote ${args.output}, for hill ${hill.name}`,
          );
      } catch (error) {
        if (!(error instanceof InputError) || error instanceof UsageError) throw error;
        if (args.json) printJson({ file, hill: hill.name, error: error.message });
        else note(`${error.message}\n${file} does not assemble on hill ${hill.name}.`);
        process.exitCode = 1;
      }
    }
  },
);
