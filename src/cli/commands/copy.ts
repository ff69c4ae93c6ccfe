import { existsSync, statSync } from 'node:fs';
import { InputError } from '../../program/diagnostics.ts';
import { isDatabase, isSameFile } from '../../runs/inputs/files.ts';
import { copyDatabase } from '../../store/copy.ts';
import { explainFault } from '../../store/faults.ts';
import { defineCommand, outputOption } from '../command.ts';
import { checkNotOpponentOf } from '../opponent-files.ts';
import { formatCount, note, printJson } from '../output.ts';
import { checkPlace, checkWritable, replaceWhole } from '../output-files.ts';
import { runOptions, withRun } from '../stored-run.ts';

/** A database is a night's work, so a copy takes the place of one only when asked to. */
function checkTarget(source: string, target: string, force: boolean): void {
  if (isDatabase(target)) checkPlace(target);
  else checkWritable(target);
  const refuse = (cause: string): never => {
    throw new InputError(`${target}: ${cause}`);
  };
  if (isSameFile(source, target)) refuse('this is the database being copied');
  const to = statSync(target, { throwIfNoEntry: false });
  if (to && !to.isFile()) refuse('a copy must go to a plain file');
  // SQLite would play that log into the copy.
  if (existsSync(`${target}-wal`)) refuse(`a database of this name is open, or left its -wal file`);
  if (to && to.size > 0 && !force) refuse('this file exists; --force replaces it');
}

export const command = defineCommand(
  (parser) =>
    runOptions(parser)
      .describe('run', 'Copy only this run (all)')
      .options({
        output: { ...outputOption, describe: 'The file to write', demandOption: true },
        champions: {
          describe: 'Keep only the champions and their ancestry: it replays, but cannot resume',
          type: 'boolean',
        },
        force: { describe: 'Replace the file if it exists', type: 'boolean' },
      })
      .example('$0 copy --champions -o best.db', 'A file small enough to mail'),

  (args) =>
    withRun(args, (run, database) => {
      const [source, file] = [database.name, args.output];
      checkTarget(source, file, args.force ?? false);
      checkNotOpponentOf(run, file);
      try {
        replaceWhole(file, (draft) => copyDatabase(database, draft, args));
      } catch (error) {
        throw explainFault(error, `copying ${source} to ${file}`);
      }
      const { size: bytes } = statSync(file);
      if (args.json) printJson({ file, bytes });
      else note(`Wrote ${file}, ${formatCount(bytes)} bytes.`);
    }),
);
