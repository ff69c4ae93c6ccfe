/** The report of `export --diff`. */
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { formatEstimate } from '../battle/tally.ts';
import type { Opposition } from '../lineage/anatomy/series.ts';
import { measureChanges, type SourceChanges } from '../lineage/anatomy/source-changes.ts';
import type { Warrior } from '../program/ast.ts';
import { InputError } from '../program/diagnostics.ts';
import { oneLine } from '../program/text.ts';
import { formatCount, table } from './output.ts';
import { withProgress } from './progress.ts';

export interface SourceDiff extends SourceChanges {
  readonly text: string;
  readonly against: string;
}

export async function createSourceDiff(
  warrior: Warrior,
  opposition: Opposition,
): Promise<SourceDiff> {
  const { files } = opposition.hill;
  const original = warrior.baseSource?.original;
  if (original === undefined) {
    throw new InputError(
      '--diff needs a warrior that descends from a source which "evolve --from" stored; "lineage" shows the changes of any other',
    );
  }
  const patched = new TextDecoder().decode(files.write(warrior, files.sourceExtension));
  const changes = await withProgress('measuring the changes', (onProgress) =>
    measureChanges(opposition, original, patched, onProgress),
  );
  const [oldName, newName] = ['original', 'improved'].map((stem) => stem + files.sourceExtension);
  const options = { headerOptions: FILE_HEADERS_ONLY };
  const text = createTwoFilesPatch(
    oldName,
    newName,
    original,
    patched,
    undefined,
    undefined,
    options,
  );
  return { ...changes, text, against: opposition.description };
}

export function formatChanges({ changes, gain, rounds, against }: SourceDiff): string {
  if (changes.length === 0) return 'The code is unchanged.';
  const rows = changes.map((change) => [
    change.line,
    change.gain ? formatEstimate(change.gain) : 'not separable',
    change.added.length > 0 ? '+' : '-',
    oneLine(change.added[0] ?? change.removed[0]).replace(/ +/g, ' '),
  ]);
  const total = gain
    ? `gain ${formatEstimate(gain)}`
    : 'have no total, as the original has no score,';
  return `${table(['line', 'lost if undone', '', 'change'], rows)}
Together the changes ${total} in ${formatCount(rounds)} fresh rounds against ${against}.`;
}
