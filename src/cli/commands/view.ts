import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { getHill, type HillSpec, specOf } from '../../machines/registry.ts';
import { readSourceFile } from '../../runs/inputs/files.ts';
import { DEFAULT_DATABASE } from '../../runs/request.ts';
import { battleLink, newBattle } from '../../viewer/battle-link.ts';
import { serveViewer, type ViewerOptions } from '../../viewer/server.ts';
import {
  type CommonArgs,
  defineCommand,
  hillFrom,
  numberOption,
  parseSettings,
} from '../command.ts';
import { note, print, printJson } from '../output.ts';
import { runOptions, withRun } from '../stored-run.ts';
import { readWarrior } from '../warriors.ts';

/** A bad file is refused here, as by every other command. A link holds no folder's name. */
function linkToBattle(spec: HillSpec, paths: readonly string[]): string {
  const hill = getHill(spec.name, spec.settings);
  for (const path of paths) readWarrior(hill, path, { rounds: 1, warriors: paths.length });
  const files = paths.map((path) => ({ ...readSourceFile(path), name: basename(path) }));
  return battleLink(newBattle(spec, files));
}

async function serveUntilStopped({ json }: CommonArgs, options: ViewerOptions): Promise<void> {
  const viewer = await serveViewer(options);
  const stopped = new Promise((resolve) =>
    process.once('SIGINT', resolve).once('SIGTERM', resolve),
  );
  if (json) printJson({ url: viewer.url });
  else print(viewer.url);
  note('Open this address in a browser. Ctrl-C stops the server.');
  await stopped;
  await viewer.close();
}

export const command = defineCommand(
  (parser) =>
    runOptions(parser)
      .positional('warriors', {
        type: 'string',
        array: true,
        describe: 'Files to watch fight',
      })
      .option('port', numberOption('--port', 'The port on 127.0.0.1 (a free one)', 0, 65_535))
      .example('$0 view --db night.db', 'Follow a run, and step through its lineages')
      .example('$0 view mine.red yours.red', 'Watch a battle'),

  async (args) => {
    const { warriors = [], port = 0 } = args;
    const namesRun = args.db !== undefined || args.run !== undefined;
    if (!namesRun && (warriors.length > 0 || !existsSync(DEFAULT_DATABASE))) {
      if (warriors.length === 0) note(`There is no ${DEFAULT_DATABASE} here, so no run is shown.`);
      const spec = {
        name: hillFrom(args, warriors[0] ?? '').name,
        settings: parseSettings(args.set),
      };
      return serveUntilStopped(args, { site: { battle: linkToBattle(spec, warriors) }, port });
    }
    const options = await withRun(args, (run, database) => {
      const battle = warriors.length > 0 ? linkToBattle(specOf(run.hill), warriors) : undefined;
      return { site: { run: run.info.id, battle }, databasePath: database.name, port };
    });
    return serveUntilStopped(args, options);
  },
);
