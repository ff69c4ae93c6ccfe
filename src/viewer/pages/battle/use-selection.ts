import { useRef, useState } from 'preact/hooks';
import type { Turn } from '../../../machines/contract/inspector.ts';
import type { Debugger } from './debugger/debugger.ts';
import { isWithin, type Scope } from './debugger/stops.ts';
import type { Player } from './use-player.ts';

/** Each is also chosen by its first letter. */
export const STEP_UNITS = ['cycle', 'instruction', 'warrior', 'process'] as const;
export type StepUnit = (typeof STEP_UNITS)[number];

/** Whom the user is following, and how far a step goes. */
export interface Selection {
  readonly unit: StepUnit;
  readonly warrior: number;
  /** The chosen process, or else the warrior's next. Missing once it is dead. */
  readonly process: Turn | undefined;
  readonly scope: Scope;
  stepBy(unit: StepUnit): void;
  /** With a process, steps then follow that one. */
  select(warrior: number, process?: number): void;
}

function findProcess({ cursor }: Debugger, scope: Scope & { warrior: number }): Turn | undefined {
  if (isWithin(cursor.next, scope)) return cursor.next;
  for (const turn of cursor.inspector.queue(scope.warrior)) if (isWithin(turn, scope)) return turn;
  return undefined;
}

export function useSelection({ session, arrivals }: Player): Selection {
  const [unit, setUnit] = useState<StepUnit>('cycle');
  const [chosen, choose] = useState<Scope & { session?: Debugger; arrivals?: number }>({});
  const lastWarrior = useRef(0);

  // A stop selects the warrior that it concerns, until the user picks another.
  const isNewer = chosen.session === session && chosen.arrivals === arrivals;
  const wanted = (isNewer ? chosen.warrior : session.stop?.warrior) ?? lastWarrior.current;
  const warrior = wanted < session.symbols.names.length ? wanted : 0;
  lastWarrior.current = warrior;

  const holds = unit === 'process' && chosen.session === session && chosen.warrior === warrior;
  const number = holds ? chosen.process : undefined;
  const process = findProcess(session, { warrior, process: number });
  const scopes = {
    cycle: {},
    instruction: {},
    warrior: { warrior },
    process: { warrior, process: number ?? process?.process },
  };
  return {
    unit,
    warrior,
    process,
    scope: scopes[unit],
    stepBy(to) {
      setUnit(to);
      choose({ session, arrivals, warrior, process: process?.process });
    },
    select(to, picked) {
      if (picked !== undefined) setUnit('process');
      const next = findProcess(session, { warrior: to })?.process;
      choose({ session, arrivals, warrior: to, process: picked ?? next });
    },
  };
}
