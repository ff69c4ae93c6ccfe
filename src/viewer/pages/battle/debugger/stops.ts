/** The places at which a moving debugger stops: breakpoints, and the ends of steps. */
import type { Death, Turn } from '../../../../machines/contract/inspector.ts';
import type { Cursor, Listener } from './cursor.ts';
import type { SourceLine, Symbols } from './symbols.ts';

/** Why the debugger stands where it does. */
export interface Stop {
  readonly text?: string;
  /** The warrior that it concerns. */
  readonly warrior?: number;
  /** The cell that it concerns, and the instruction that wrote to that cell. */
  readonly address?: number;
  readonly writer?: number;
}

export interface StopFinder extends Listener {
  /** Called at each pause. */
  stopAt(cursor: Cursor): Stop | undefined;
}

export type Breakpoint =
  | ({ readonly kind: 'line' } & SourceLine)
  | { readonly kind: 'execute' | 'write'; readonly address: number }
  | { readonly kind: 'process death'; readonly warrior: number }
  | { readonly kind: 'warrior death' };

/** Whose instructions a step counts: everyone's, one warrior's or one process's. */
export type Scope = Partial<Pick<Turn, 'warrior' | 'process'>>;

export function isWithin(turn: Turn | undefined, { warrior, process }: Scope): turn is Turn {
  if (!turn) return false;
  return turn.warrior === (warrior ?? turn.warrior) && turn.process === (process ?? turn.process);
}

/** The addresses at which breakpoints stop a process that is about to run, or that has written. */
export function addressesWatched(
  breakpoints: readonly Breakpoint[],
  kind: 'execute' | 'write',
  symbols: Symbols,
): Set<number> {
  return new Set(
    breakpoints.flatMap((each) => {
      if (each.kind === 'line') return kind === 'execute' ? symbols.addressesOf(each) : [];
      return each.kind === kind ? each.address : [];
    }),
  );
}

export function stopAtDeath(death: Death, isLast: boolean, symbols: Symbols): Stop {
  const { warrior, process, address, cause } = death;
  const who = `${isLast ? 'The last process' : `Process ${process}`} of ${symbols.names[warrior]}`;
  const text = `${who} died at ${symbols.describe(address)}, because ${cause}.`;
  return { text, warrior, address: symbols.wrap(address) };
}

/** Stops before an instruction runs, and after a write or a death. */
export function breakpointFinder(breakpoints: readonly Breakpoint[], symbols: Symbols): StopFinder {
  const executed = addressesWatched(breakpoints, 'execute', symbols);
  const written = addressesWatched(breakpoints, 'write', symbols);
  const watchesWarriors = breakpoints.some(({ kind }) => kind === 'warrior death');
  const mourned = breakpoints.flatMap((each) =>
    each.kind === 'process death' ? each.warrior : [],
  );
  const deaths = new Map<number, Death>();
  let write: Stop | undefined;

  const deathStop = ({ inspector }: Cursor): Stop | undefined => {
    const stops = [...deaths.values()].flatMap((death) => {
      const isLast = inspector.processCount(death.warrior) === 0;
      const stops = mourned.includes(death.warrior) || (isLast && watchesWarriors);
      return stops ? stopAtDeath(death, isLast, symbols) : [];
    });
    deaths.clear();
    return stops.at(0);
  };
  const executionStop = ({ next }: Cursor): Stop | undefined => {
    if (!next || !executed.has(next.address)) return undefined;
    const { warrior, process, address } = next;
    const who = `Process ${process} of ${symbols.names[warrior]}`;
    return { text: `${who} is about to run ${symbols.describe(address)}.`, warrior, address };
  };
  return {
    write({ warrior, address: writer }, address) {
      if (!written.has(address)) return;
      const places = `${symbols.describe(address)} from ${symbols.describe(writer)}`;
      write = { text: `${symbols.names[warrior]} wrote to ${places}.`, warrior, address, writer };
    },
    death(death) {
      if (watchesWarriors || mourned.length > 0) deaths.set(death.warrior, death);
    },
    stopAt(cursor) {
      const stop = (deaths.size > 0 ? deathStop(cursor) : undefined) ?? write;
      write = undefined;
      return stop ?? executionStop(cursor);
    },
  };
}

/** Stops before each instruction within a scope. */
export function turnFinder(scope: Scope): StopFinder {
  return { stopAt: ({ next }) => (isWithin(next, scope) ? { warrior: next.warrior } : undefined) };
}

/** Lets one instruction of a scope run, and stops before its next, or when it has no next. */
export function stepFinder(scope: Scope, from: Cursor, symbols: Symbols): StopFinder {
  let hasRun = isWithin(from.next, scope);
  let lastDeath: Death | undefined;
  return {
    death(death) {
      if (scope.warrior !== undefined && isWithin(death, scope)) lastDeath = death;
    },
    stopAt({ next, inspector }) {
      const isLast = lastDeath !== undefined && inspector.processCount(lastDeath.warrior) === 0;
      if (lastDeath && (isLast || scope.process !== undefined)) {
        return stopAtDeath(lastDeath, isLast, symbols);
      }
      if (!isWithin(next, scope)) return undefined;
      if (hasRun) return { warrior: next.warrior };
      hasRun = true;
      return undefined;
    },
  };
}
