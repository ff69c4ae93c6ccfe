/** The entry point of the bundle that bundle-loader.ts loads. */
import { openStreams } from './output.ts';
import { runProcess } from './process.ts';

function rewriteHelpCommand(words: string[]): string[] {
  return words[0] === 'help' ? rewriteHelpCommand([...words.slice(1), '--help']) : words;
}

export function runCommand(typedWords: string[]): Promise<void> {
  const words = rewriteHelpCommand(typedWords);
  return runProcess(async () => {
    // A battle takes the flags of its hill's own tournament program, so it reads them itself.
    if (words[0] === 'battle') return (await import('./commands/battle.ts')).battle(words.slice(1));
    openStreams();
    return (await import('./parser.ts')).parseAndRun(words);
  });
}
