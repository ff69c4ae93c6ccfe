import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { MAX_FILE_BYTES, type SourceFile } from '../../../program/text.ts';
import { type BattlePlan, battleLink, newBattle } from '../../battle-link.ts';
import { ClosedDrafts } from '../closed-drafts.tsx';
import { useUnsavedDrafts } from '../drafts.ts';
import { messageOf } from '../format.ts';
import { Problem } from '../parts.tsx';
import { CopyLink } from './copy-link.tsx';
import type { Debugger } from './debugger/debugger.ts';
import { createBlankFile, getExampleFiles } from './examples.ts';
import {
  applyDrafts,
  createOpenFile,
  getFileIds,
  type OpenFile,
  type OpenPlan,
  openPlan,
  showPlan,
} from './open-plan.ts';
import { SetupForm } from './setup-form.tsx';
import { findOtherHill, type Stage, stageBattle } from './staging.ts';
import { Workbench } from './workbench.tsx';

async function readChosenFile(file: File): Promise<SourceFile> {
  if (file.size > MAX_FILE_BYTES) {
    throw new Error(`${file.name}: the file is over the limit of ${MAX_FILE_BYTES} bytes`);
  }
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Plans that differ only in round or cycle share a stage, and with it their match. */
function useStages(plans: readonly BattlePlan[]): Stage[] {
  const cache = useRef(new Map<string, Stage>());
  const previous = cache.current;
  cache.current = new Map();
  return plans.map((plan) =>
    cache.current.getOrInsertComputed(
      battleLink({ ...plan, round: 1, cycle: 0, turn: 0 }),
      (link) => previous.get(link) ?? stageBattle(plan),
    ),
  );
}

/** On the whole window, because a browser navigates to a file that no handler takes. */
function useFileDrop(onDrop: (files: FileList) => void): void {
  useLayoutEffect(() => {
    const controller = new AbortController();
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      if (event.type === 'drop') onDrop(event.dataTransfer.files);
    };
    addEventListener('dragover', handle, { signal: controller.signal });
    addEventListener('drop', handle, { signal: controller.signal });
    return () => controller.abort();
  });
}

/** The plan lives in the address, so every change can be linked to, and undone with Back. */
export function BattlePage({ plan: linkedPlan }: { plan: BattlePlan }): VNode {
  useUnsavedDrafts();
  const plan = useMemo(() => openPlan(linkedPlan), [linkedPlan]);
  const [stage, savedStage] = useStages([plan, applyDrafts(plan, 'savedFile')]);
  const { hill } = stage;
  const chooser = useRef<HTMLInputElement>(null);
  const session = useRef<Debugger>(undefined);
  const [isSettingUp, setSettingUp] = useState(false);
  const [errorMessage, setErrorMessage] = useState<string>();
  const reportError = (error: unknown): void => setErrorMessage(messageOf(error));

  const changePlan = (changes: Partial<OpenPlan>): void => {
    setErrorMessage(undefined);
    showPlan({ ...plan, ...changes }, 'push');
  };
  const changeHill = (name: string, files = plan.files): void =>
    changePlan({ ...newBattle({ name, settings: {} }), position: undefined, files });
  const addFiles = (files: readonly OpenFile[]): void => {
    // The first warrior brings its machine with it.
    const otherHill = plan.files.length === 0 && findOtherHill(hill, files[0].name);
    if (otherHill) changeHill(otherHill.name, files);
    else changePlan({ files: [...plan.files, ...files] });
  };
  const addChosenFiles = (chosen: FileList | null): void => {
    Promise.all(Array.from(chosen ?? [], readChosenFile))
      .then((files) => files.length > 0 && addFiles(files.map(createOpenFile)))
      .catch(reportError);
  };
  useFileDrop(addChosenFiles);

  return (
    <main class="battle">
      <div class="heading">
        <h1>
          Battle on {hill.name} <small>{hill.description}</small>
        </h1>
        <div class="buttons">
          <button type="button" onClick={() => addFiles([createOpenFile(createBlankFile(hill))])}>
            New
          </button>
          <button type="button" onClick={() => chooser.current?.click()}>
            Add warrior
          </button>
          <button type="button" onClick={() => setSettingUp(true)}>
            Set-up
          </button>
          <button type="button" disabled={!plan.files[0]} onClick={() => changePlan({ files: [] })}>
            Wipe
          </button>
          <CopyLink
            getLink={() => battleLink({ ...applyDrafts(plan), ...session.current?.cursor.moment })}
            onError={reportError}
          />
        </div>
      </div>
      <input
        ref={chooser}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget: input }) => {
          addChosenFiles(input.files);
          input.value = '';
        }}
      />
      {errorMessage && <Problem message={errorMessage} />}
      <ClosedDrafts
        openIds={getFileIds(plan)}
        onRestore={({ id, file }) => addFiles([{ ...file, id }])}
      />
      <Workbench
        plan={plan}
        stage={stage}
        savedStage={savedStage}
        sessionRef={session}
        onChange={changePlan}
        onHill={changeHill}
        onExample={() => addFiles(getExampleFiles(hill).map(createOpenFile))}
      />
      {isSettingUp && (
        <SetupForm plan={plan} onApply={changePlan} onClose={() => setSettingUp(false)} />
      )}
    </main>
  );
}
