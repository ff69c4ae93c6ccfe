/** The command line of every command but `battle`. */
import yargs from 'yargs';
import { UsageError } from '../program/diagnostics.ts';
import { release } from '../runs/inputs/package.ts';
import { COMMANDS, commandAmong } from './catalogue.ts';
import { commonOptions } from './command.ts';
import { print } from './output.ts';
import { END_OF_FLAGS, normalizeWords, restoreStdinPaths, spills } from './words.ts';

function hintFor(words: readonly string[], message: string): string {
  const spill = spills(words).find(({ rest }) => rest.some((word) => message.includes(word)));
  if (spill) {
    const orFolder = spill.flag === '--design' ? '' : ', or name their folder';
    return `; ${spill.flag} takes one path, so repeat it for each file${orFolder}`;
  }
  const command = commandAmong(words);
  return command ? `; "corebreeder ${command} --help" says what it takes` : '';
}

async function prepareWords(words: readonly string[]): Promise<string[]> {
  const entry = COMMANDS.find(({ name }) => name === commandAmong(words));
  if (!entry) return [...words];
  const { command } = await entry.load();
  return normalizeWords(words, command.options(commonOptions(yargs([]))));
}

export async function parseAndRun(words: string[]): Promise<void> {
  const isCompleting = words[0] === '--get-yargs-completions';
  if (isCompleting) {
    const offered = (await import('./completion.ts')).suggestions(words.slice(1));
    if (offered) return offered.forEach(print);
  }

  const parser = commonOptions(yargs(isCompleting ? words : await prepareWords(words)))
    .option(END_OF_FLAGS, { type: 'boolean', hidden: true })
    .scriptName('corebreeder')
    .usage(
      '$0 COMMAND\n\nEvolves Core War warriors. "$0 COMMAND --help" explains a command, with its defaults in (brackets).',
    )
    .locale('en')
    .version(release())
    .alias('help', 'h')
    .parserConfiguration({
      'parse-positional-numbers': false,
      'greedy-arrays': false,
      'dot-notation': false,
    })
    .wrap(Math.min(100, process.stdout.columns ?? 100))
    .strict()
    .demandCommand(1, 'name a command; "corebreeder --help" lists them')
    .recommendCommands()
    .completion('completion', 'Print a script that completes commands in bash or zsh')
    .fail((message, error) => {
      if (error) throw error;
      throw new UsageError(message + hintFor(words, message));
    });
  for (const { usage, summary, load } of COMMANDS) {
    parser.command(
      usage,
      summary,
      async (command) => (await load()).command.options(command),
      async (args) => (await load()).command.run(restoreStdinPaths(args), words),
    );
  }
  await parser.parseAsync();
}
