import { resume } from '../../runs/run.ts';
import { defineCommand } from '../command.ts';
import { checkNotOpponentOf } from '../opponent-files.ts';
import { follow, runCommandOptions } from '../run-command.ts';
import { runOptions, withRun } from '../stored-run.ts';
import { checkHeaderText, checkWarriorPath } from '../warriors.ts';

export const command = defineCommand(
  (parser) =>
    runCommandOptions(runOptions(parser))
      .epilogue('With no --time or --generations, it finishes what the run was first asked for.')
      .example('$0 resume --time 8h', 'Another night for the latest run'),

  async (args) => {
    const stored = await withRun(args, (run, database) => {
      checkHeaderText(run.hill, 'comment', args.comment);
      if (args.output !== undefined) {
        checkWarriorPath(run.hill, args.output);
        checkNotOpponentOf(run, args.output);
      }
      const comment = args.comment ?? run.info.plan.comment;
      return { comment, db: database.name, run: run.info.id, modules: args.module ?? [] };
    });
    const limits = { seconds: args.time, generations: args.generations };
    await follow({ ...args, ...stored }, (controls) => resume({ ...stored, ...limits }, controls));
  },
);
