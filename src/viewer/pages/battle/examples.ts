/** Warriors for a user who has no file. They come from the starters that ship with the package. */
import type { Hill } from '../../../machines/contract/hill.ts';
import { getHill } from '../../../machines/registry.ts';
import { type SourceFile, textFile } from '../../../program/text.ts';

const STARTERS = import.meta.glob<string>('../../../../populations/*/starters/*', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** One starter for each seat of a round, as far as there are enough. */
export function getExampleFiles({ name, startersFrom = name, players }: Hill): SourceFile[] {
  return Object.entries(STARTERS)
    .flatMap(([path, text]) => {
      const [, fileName] = path.split(`/${startersFrom}/starters/`);
      return fileName ? textFile(fileName, text) : [];
    })
    .slice(0, players);
}

/** The smallest source that assembles on the hill: its header and a blank instruction. */
export function createBlankFile(hill: Hill): SourceFile {
  const { files, instructionSet } = hill;
  const { program } = getHill(hill.name).files.read(getExampleFiles(hill)[0]);
  const instructions = [instructionSet.blank(program.instructions[0])];
  const warrior = { name: 'New', author: '', notes: [], program: { start: 0, instructions } };
  return {
    name: `new${files.sourceExtension}`,
    bytes: files.write(warrior, files.sourceExtension),
  };
}
