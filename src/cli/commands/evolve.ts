import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { IDIOM_SOURCES } from '../../evolution/setup.ts';
import { hills } from '../../machines/registry.ts';
import { UsageError } from '../../program/diagnostics.ts';
import { mergeConfigs, readConfig } from '../../runs/inputs/config.ts';
import { parseSearchSettings } from '../../runs/inputs/search-settings.ts';
import { parseSeeds } from '../../runs/inputs/seeds.ts';
import { startersFolder } from '../../runs/inputs/warriors.ts';
import { completeRequest, DEFAULT_DATABASE, pathsOf } from '../../runs/request.ts';
import { start } from '../../runs/run.ts';
import {
  defineCommand,
  listOption,
  MAX_SEED,
  numberOption,
  parsedOption,
  textOption,
} from '../command.ts';
import { checkNotAmong, checkNotOpponentIn } from '../opponent-files.ts';
import { follow, runCommandOptions } from '../run-command.ts';
import { withHill } from '../run-hill.ts';
import { followSeeds } from '../seed-runs.ts';
import { databaseOption } from '../stored-run.ts';
import { checkHeaderText, checkNotHandWrittenFounder, checkWarriorPath } from '../warriors.ts';

function onOrOff(word: string): boolean {
  if (word === 'on' || word === 'off') return word === 'on';
  throw new UsageError(`--designs takes on or off, not "${word}"`);
}

function aimOf(word: string): 'all' | 'top' {
  if (word === 'all' || word === 'top') return word;
  throw new UsageError(`--aim takes all or top, not "${word}"`);
}

/** `evolve nano` is an easy slip, also beside a folder of that name. */
function checkNotHill(config: string | undefined): void {
  const hill = hills.find(({ name }) => name === config)?.name;
  if (hill === undefined || statSync(hill, { throwIfNoEntry: false })?.isFile()) return;
  throw new UsageError(`there is no config "${hill}". Did you mean --hill ${hill}?`);
}

export const command = defineCommand(
  (parser) =>
    runCommandOptions(parser)
      .positional('config', { type: 'string', describe: 'Settings in TOML; flags override them' })
      .options({
        opponents: listOption(
          'A folder of warriors to beat (the built-in benchmark, and a league)',
        ),
        holdout: listOption('A folder of warriors to report against, which the search never meets'),
        aim: parsedOption(
          'all or top: weight the opponents alike, or the strong ones (all)',
          aimOf,
        ),
        borrow: listOption('A folder of warriors to graft code from; exports credit them'),
        from: listOption('The founders: random, starters, a file, a folder or a database (random)'),
        'from-run': numberOption('--from-run', 'The run of that database (the latest)', 1),
        designs: parsedOption(
          'on or off: draw founders from the built-in designs (on with --from random)',
          onOrOff,
        ),
        idioms: {
          describe: 'Where to learn which instructions follow which (all)',
          choices: IDIOM_SOURCES,
          requiresArg: true,
        },
        design: {
          describe: 'A design file of your own; may be repeated',
          type: 'string',
          array: true,
          requiresArg: true,
        },
        seed: numberOption('--seed', 'The same seed gives the same run (a new one)', 0, MAX_SEED),
        seeds: parsedOption('One run per seed, as 1..5 or 1,2,7, and their median', parseSeeds),
        search: listOption("Change one of the search's settings, as NAME=VALUE"),
        author: textOption('The author that exported warriors name'),
        db: databaseOption,
      })
      .describe('time', "Stop after this long, such as 8h or 1h30m (the hill's)")
      .example('$0 evolve --hill nano', 'A short run with no other input')
      .example(
        '$0 evolve --hill 94 --opponents hill/ --time 8h',
        'A night against your own opponents',
      )
      .example(
        '$0 evolve --hill nano --opponents hill/ --seeds 1..5 --search population=32',
        'Try a setting in five runs',
      ),

  async (args) => {
    checkNotHill(args.config);
    if (args.seeds && args.seed !== undefined) {
      throw new UsageError('choose one of --seed and --seeds');
    }
    const { opponents, holdout, aim, borrow, from, fromRun, designs, design, module } = args;
    const { time, generations, seed, threads, db, author } = args;
    const flags = {
      ...{ opponents, holdout, aim, borrow, from, fromRun, designs, design, module },
      ...{ time, generations, seed, threads, db, author },
      search: {
        ...(args.idioms !== undefined && { idioms: args.idioms }),
        ...parseSearchSettings(args.search),
      },
    };
    const file = args.config === undefined ? {} : readConfig(args.config);
    const completed = await completeRequest(withHill(mergeConfigs(file, flags), args));
    const request = { ...completed, comment: args.comment };
    const { hill, config, earlier } = request;
    checkHeaderText(hill, 'comment', args.comment);
    const database = config.db ?? DEFAULT_DATABASE;
    if (args.output !== undefined) {
      checkWarriorPath(hill, args.output);
      const rivals = [
        config.opponents ?? startersFolder(hill),
        config.holdout,
        config.borrow,
      ].flatMap(pathsOf);
      checkNotAmong(args.output, rivals);
      checkNotHandWrittenFounder(args.output, pathsOf(config.from));
      for (const { setup } of earlier) checkNotOpponentIn(hill, setup, args.output);
      if (resolve(args.output) === resolve(database)) {
        throw new UsageError(`${args.output}: -o and --db need two different files`);
      }
    }
    const followed = { ...args, db: database, modules: pathsOf(config.module) };
    if (args.seeds) await followSeeds(request, args.seeds, followed);
    else await follow(followed, (controls) => start(request, controls));
  },
);
