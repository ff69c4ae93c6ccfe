import type { SoloResult } from '../../machines/contract/hill.ts';
import { readSourceFile } from '../../runs/inputs/files.ts';
import { defineCommand, hillFrom, numberOption } from '../command.ts';
import { plural, print, printJson } from '../output.ts';

const DEFAULT_STEPS = 1_000_000;

/** A list of phrases, such as instructions with commas of their own, gets a line for each. */
function stateText(name: string, value: SoloResult['state'][string]): string {
  if (typeof value !== 'object') return `${name}: ${value}`;
  const holdsPhrases = value.some((item) => String(item).includes(' '));
  return holdsPhrases ? [`${name}:`, ...value].join('\n  ') : `${name}: [${value.join(', ')}]`;
}

export const command = defineCommand(
  (parser) =>
    parser
      .positional('file', {
        type: 'string',
        demandOption: true,
        describe: 'A source or an assembled file',
      })
      .options({
        trace: { describe: 'Print each step', type: 'boolean' },
        steps: numberOption(
          '--steps',
          `Stop an endless loop after this many (${DEFAULT_STEPS})`,
          0,
        ),
      }),

  (args) => {
    const { file, json } = args;
    const trace = (line: string): void => (json ? printJson({ trace: line }) : print(line));
    const hill = hillFrom(args, file, { warriors: 1 });
    const result = hill.runAlone(readSourceFile(file), {
      maxSteps: args.steps ?? DEFAULT_STEPS,
      trace: args.trace ? trace : undefined,
    });
    if (json) {
      printJson({ file, hill: hill.name, ...result });
      return;
    }
    print(`${result.status}, after ${plural(result.steps, 'step')}`);
    for (const [name, value] of Object.entries(result.state)) print(stateText(name, value));
  },
);
