import type { Command } from './command.ts';

interface Entry {
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
  /** Only the command that is asked for is loaded, so that none pays for another's imports. */
  readonly load: () => Promise<{ command: Command }>;
}

function entry(usage: string, summary: string): Entry {
  const [name] = usage.split(' ');
  return { name, usage, summary, load: () => import(`./commands/${name}.ts`) };
}

export const COMMANDS: readonly Entry[] = [
  entry('evolve [config]', 'Start a run'),
  entry('resume', 'Continue a run'),
  entry('status', 'Show the runs, their progress and the best warriors'),
  entry('history', "List a run's generations"),
  entry('lineage [id]', "Show a warrior's ancestry"),
  entry('replay [id]', 'Derive and fight a lineage again, and check the record'),
  entry('explain [warrior]', 'Show what each instruction is worth'),
  entry('export [id]', 'Write a warrior, or the best few, as tournament files'),
  entry('copy', 'Write one consistent copy of the database'),
  entry('view [warriors..]', 'Watch runs, lineages and battles in the browser'),
  entry('assemble <files..>', 'Check sources, and convert them to code'),
  entry('disassemble <file>', 'Convert code to a source with labels'),
  entry('battle <files..>', "Play one match, with the flags of the hill's own simulator"),
  entry('score <files..>', 'Score warriors against a benchmark'),
  entry('evaluate', 'Score the candidates of an external search, as JSON lines'),
  entry('rank <files..>', 'Give the place that warriors would take on a hill'),
  entry('tournament <paths..>', 'Play a round robin, and rank it'),
  entry('tune <file>', 'Find better numbers for a warrior of your own'),
  entry('run <file>', 'Run one program alone'),
  entry('worker', 'Evaluate for a run that was started with --redis'),
  entry('hills', 'List the hills'),
];

/** The first of the words that is a command. */
export function commandAmong(words: readonly string[]): string | undefined {
  return words.find((word) => COMMANDS.some(({ name }) => name === word));
}
