import type { RunSetup } from '../../evolution/setup.ts';
import { job } from '../../evolution/worker/job.ts';
import { adoptModules, moduleAt } from '../../runs/inputs/modules.ts';
import { linkOptions, parseRedisUrl } from '../../runs/redis-options.ts';
import {
  defineCommand,
  moduleOption,
  parsedOption,
  threadsFrom,
  threadsOption,
} from '../command.ts';
import { aside } from '../output.ts';
import { untilStopped } from '../signals.ts';

export const command = defineCommand(
  (parser) =>
    parser
      .options({
        redis: { ...parsedOption("The URL of the run's Redis", parseRedisUrl), demandOption: true },
        threads: threadsOption,
        module: moduleOption,
      })
      .epilogue(
        'The hill and the opponents come from the run. Code never does: a run with modules needs them named here.',
      ),

  async (args) => {
    const { serve } = await import('../../battle/redis/worker.ts');
    const options = { ...linkOptions(args.redis, aside), threads: threadsFrom(args) };
    // A file that is missing is reported now, and not when a run first needs it.
    args.module?.forEach(moduleAt);
    const adopt = (setup: RunSetup): RunSetup => ({
      ...setup,
      modules: adoptModules(setup.modules, args.module),
    });
    await untilStopped((stop) => serve(job, { ...options, stop, adopt }));
  },
);
