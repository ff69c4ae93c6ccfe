import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { battleLink } from '../../battle-link.ts';
import { KeyHelp, Problem } from '../parts.tsx';
import type { Debugger } from './debugger/debugger.ts';
import { Fight, type MarkedLines } from './fight.tsx';
import { MatchCard } from './match/match-card.tsx';
import { getFileIds, type OpenPlan, showPlan } from './open-plan.ts';
import { Sources } from './sources.tsx';
import { complaintOf, debugRound, type Stage } from './staging.ts';
import { useBreakpoints } from './use-breakpoints.ts';

const KEYS = {
  Space: 'start, stop',
  '← →': 'step',
  'C I W P': 'size of a step',
  'Home End': 'jump',
  B: 'breakpoint',
  N: 'next stop',
  D: 'why did it die?',
  '1–9': 'select',
  '[ ]': 'scroll memory',
  ', .': 'round',
  '+ −': 'speed',
};

interface Props {
  readonly plan: OpenPlan;
  readonly stage: Stage;
  readonly savedStage: Stage;
  /** Receives the round that is open. */
  readonly sessionRef: RefObject<Debugger | undefined>;
  readonly onChange: (changes: Partial<OpenPlan>) => void;
  readonly onHill: (name: string) => void;
  readonly onExample: () => void;
}

function openRound(stage: Stage, round: number): { session?: Debugger; problem?: string } {
  try {
    return stage.contenders.length > 0 ? { session: debugRound(stage, round) } : {};
  } catch (error) {
    return { problem: complaintOf(error) };
  }
}

/** The stage to fight on. While the same files are edited, one with new errors is passed over. */
function useLastSound(stage: Stage, files: string): Stage {
  const last = useRef({ stage, files });
  const isWorse = stage.contenders.length < last.current.stage.contenders.length;
  if (files !== last.current.files || !isWorse) last.current = { stage, files };
  return last.current.stage;
}

export function Workbench(props: Props): VNode {
  const { plan, stage, savedStage, sessionRef, onChange, onHill, onExample } = props;
  const fileIds = getFileIds(plan);
  const hillKey = JSON.stringify(plan.hill);
  const fighting = useLastSound(stage, [hillKey, plan.position, plan.rounds, fileIds].join());
  // A hill with fixed rounds has one fewer for each warrior that is removed.
  const round = Math.min(plan.round, fighting.rounds) || 1;
  const { session, problem } = useMemo(() => openRound(fighting, round), [fighting, plan]);
  sessionRef.current = session;
  const breakpoints = useBreakpoints(
    hillKey,
    fighting.contenders.map(({ index }) => fileIds[index]),
  );
  const [shown, show] = useState(0);
  const [marked, mark] = useState<MarkedLines>({ hit: [] });

  // A file that was just added to others comes to the front.
  const previousCount = useRef(fileIds.length);
  useLayoutEffect(() => {
    if (previousCount.current > 0 && fileIds.length > previousCount.current)
      show(fileIds.length - 1);
    previousCount.current = fileIds.length;
  }, [fileIds.length]);

  return (
    <>
      <div class={session?.cursor.inspector.bytesPerRow ? 'workbench wide-core' : 'workbench'}>
        <div class="column code-and-score">
          {stage.entries.length > 0 && (
            <Sources
              stage={stage}
              fighting={fighting}
              fileIds={fileIds}
              shown={shown}
              marked={marked}
              breakpoints={breakpoints}
              onShow={show}
              // Typing would flood the browser's history, and the editor has an undo of its own.
              onEdit={() => showPlan(plan, 'replace')}
              onHill={onHill}
              onRemove={(index) => onChange({ files: plan.files.toSpliced(index, 1) })}
            />
          )}
          {session && (
            <MatchCard
              stage={fighting}
              savedStage={savedStage}
              round={round}
              onOpen={(round) => onChange({ round })}
              onRounds={(rounds) => onChange({ rounds, round: Math.min(rounds, plan.round) })}
            />
          )}
        </div>
        {session ? (
          <Fight
            session={session}
            start={plan}
            breakpoints={breakpoints}
            linkAt={(moment) => battleLink({ ...plan, round, ...moment })}
            onMark={mark}
            onShow={(warrior) => show(fighting.contenders[warrior].index)}
          />
        ) : (
          <div class="card empty">
            {problem ? <Problem message={problem} /> : <h2>The core is empty</h2>}
            <p class="muted">
              Add warriors, or drop their files here. This hill reads{' '}
              {stage.hill.files.extensions.join(', ')}.
            </p>
            {plan.files.length === 0 && (
              <button type="button" class="primary" onClick={onExample}>
                Open an example
              </button>
            )}
          </div>
        )}
      </div>
      {session && <KeyHelp keys={KEYS} />}
    </>
  );
}
