import { defineCommand, hillFrom, outputOption } from '../command.ts';
import { note, print, printJson } from '../output.ts';
import { checkNotSource, readWarrior, sourceText, writeWarrior } from '../warriors.ts';

export const command = defineCommand(
  (parser) =>
    parser
      .positional('file', {
        type: 'string',
        demandOption: true,
        describe: 'An assembled file, or a source to tidy',
      })
      .option('output', outputOption)
      .example('$0 disassemble rival.cor -o rival.s', 'Recover a source'),

  (args) => {
    checkNotSource(args.file, args.output);
    const hill = hillFrom(args, args.file);
    const warrior = readWarrior(hill, args.file);
    if (args.output !== undefined) writeWarrior(hill, warrior, args.output);
    if (args.json)
      printJson({ file: args.file, hill: hill.name, source: sourceText(hill, warrior) });
    else if (args.output === undefined) print(sourceText(hill, warrior));
    else note(`Wrote ${args.output}`);
  },
);
