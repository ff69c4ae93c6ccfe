import type { Program } from '../../program/ast.ts';
import { UsageError } from '../../program/diagnostics.ts';
import type { Hill } from '../contract/hill.ts';
import { independentRounds } from '../contract/inspector.ts';
import type { Flag } from '../contract/referee.ts';
import type { SettingRule, Settings } from '../contract/settings.ts';
import type { MatchOptions } from '../contract/simulator.ts';
import { matchReferee } from '../parts/match-referee.ts';
import { duelPlacementCount, matchPlacements } from '../parts/placement.ts';
import { ArenaInspector } from './inspector.ts';
import type { ArenaMachine } from './machine.ts';
import { ArenaRound } from './round.ts';
import { ARENA_FLAGS, type ArenaSettings, changeArenaSettings } from './settings.ts';
import { ArenaSimulator, encodeWithinLimit, ringFor } from './simulator.ts';

/** Everything about a hill that depends on its machine. */
export interface ArenaParts<Code extends { readonly length: number }>
  extends Pick<Hill, 'instructionSet' | 'files' | 'runAlone'> {
  readonly machine: ArenaMachine<Code>;
}

/** `Own` holds the settings that the machine adds to the arena's. */
export interface ArenaHillDefinition<
  Own extends Settings,
  Code extends { readonly length: number },
> {
  readonly name: string;
  readonly description: string;
  readonly defaults: ArenaSettings & Own;
  readonly rules: Readonly<Record<keyof Own, SettingRule>>;
  /** Flags of `battle` for the machine's own settings. */
  readonly flags?: readonly Flag[];
  /** Throws a UsageError for settings that do not go together. */
  check?(settings: ArenaSettings & Own): void;
  /** Called once per hill, when it is first used. */
  build(settings: ArenaSettings & Own): ArenaParts<Code>;
}

/** Makes a hill of a machine that has no battles of its own. */
export function arenaHill<Own extends Settings, Code extends { readonly length: number }>(
  definition: ArenaHillDefinition<Own, Code>,
  settings: ArenaSettings & Own = definition.defaults,
): Hill {
  let built: ArenaParts<Code> | undefined;
  const parts = (): ArenaParts<Code> => {
    built ??= definition.build(settings);
    return built;
  };
  const startRound = (
    programs: readonly Program[],
    match: MatchOptions,
    index: number,
  ): ArenaRound<Code> => {
    const { machine } = parts();
    const ring = ringFor(settings, programs.length);
    const codes = programs.map((program) => encodeWithinLimit(machine, settings, program));
    let round = 0;
    for (const placement of matchPlacements(ring, programs.length, match)) {
      if (round++ === index) return new ArenaRound(machine, settings, codes, placement);
    }
    throw new UsageError(`a match of ${round} rounds has no round ${index + 1}`);
  };
  return {
    name: definition.name,
    description: definition.description,
    settings,
    withSettings(changes) {
      const changed = changeArenaSettings(settings, changes, definition.rules);
      definition.check?.(changed);
      return arenaHill(definition, changed);
    },
    get instructionSet() {
      return parts().instructionSet;
    },
    get files() {
      return parts().files;
    },
    players: 2,
    placements: duelPlacementCount(ringFor(settings, 2)),
    createSimulator: () => new ArenaSimulator(parts().machine, settings),
    startRound,
    inspectRounds: (programs, match, first) =>
      independentRounds(
        match,
        first,
        (index) => new ArenaInspector(startRound(programs, match, index)),
      ),
    referee: matchReferee([...ARENA_FLAGS, ...(definition.flags ?? [])]),
    runAlone: (file, options) => parts().runAlone(file, options),
  };
}
