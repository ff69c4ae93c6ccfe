import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Hill } from '../../machines/contract/hill.ts';
import type { SourceFile } from '../../program/text.ts';
import type { Archive } from './archive.ts';
import { messageOf } from './format.ts';
import { Problem } from './parts.tsx';

/** A browser reads the file some time after the click. */
const KEEP_FILE_MS = 60_000;

export function saveFile({ name, bytes }: SourceFile): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([Uint8Array.from(bytes)]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_FILE_MS);
}

interface Props {
  readonly archive: Archive;
  readonly hill: Hill;
  readonly id: number;
}

/** Saves a warrior as the tournament file that `export` would write. */
export function Download({ archive, hill: { files }, id }: Props): VNode {
  const [problem, setProblem] = useState<string>();
  const save = async (): Promise<void> => {
    const bytes = files.write(await archive.warrior(id), files.extension);
    saveFile({ name: `warrior-${id}${files.extension}`, bytes });
    setProblem(undefined);
  };
  return (
    <>
      <button type="button" onClick={() => save().catch((error) => setProblem(messageOf(error)))}>
        Download {files.extension}
      </button>
      {problem && <Problem message={problem} />}
    </>
  );
}
