import type { Hill } from '../machines/contract/hill.ts';
import type { HillSpec } from '../machines/registry.ts';
import type { NamedWarrior, Warrior } from '../program/ast.ts';
import type { Design } from '../variation/designs/design.ts';
import type { DesignValues } from '../variation/genome.ts';

export const IDIOM_SOURCES = ['opponents', 'builtin', 'all', 'off'] as const;

/** docs/search.md says what each of these does. */
export interface SearchSettings {
  /** The games of a child that survives its race, on a new island and at most. */
  readonly firstGames: number;
  readonly mostGames: number;
  /** The rounds of one game. Unless it is set, `roundsPerGame` decides. */
  readonly gameRounds?: number;
  /** The members of a new island: one that starts from a design or a warrior, or from random code. */
  readonly population: number;
  readonly randomPopulation: number;
  /** The children per member in one generation of an island. */
  readonly effort: number;
  /** The generations of a new island before its first review. */
  readonly patience: number;
  /** The probability that a mate is an elite of the archive. */
  readonly migration: number;
  /** Relative to the work of the run's main kind of island: that of those from elites and from random code. */
  readonly eliteShare: number;
  readonly randomShare: number;
  readonly idioms: (typeof IDIOM_SOURCES)[number];
  /** By operator name, in place of its default weight. */
  readonly weights?: Readonly<Record<string, number>>;
  /** False keeps a run to its own opponents, however well it beats them. */
  readonly league?: boolean;
  /** With no opponents, this many instances of the designs join the starters. */
  readonly drawnStarters?: number;
  /** Not a user's setting: `--from` named random code as well as files. */
  readonly randomBesideFounders?: boolean;
  /** Multiplies the number of tasks under way. */
  readonly windowScale: number;
  /** The most work that a stored generation grows to. */
  readonly generationWork: number;
  /** A child is dropped if one of its games takes more work than this. */
  readonly workLimit: number;
}

export const DEFAULT_SEARCH: SearchSettings = {
  firstGames: 78,
  mostGames: 1_000_000,
  population: 16,
  randomPopulation: 24,
  effort: 6,
  patience: 4,
  migration: 0.2,
  eliteShare: 0.2,
  randomShare: 0.4,
  idioms: 'all',
  windowScale: 1,
  generationWork: 1_000_000_000,
  workLimit: 200_000_000,
};

/** All that `[search]` takes. */
export const SEARCH_SETTING_NAMES: readonly string[] = [
  ...Object.keys(DEFAULT_SEARCH),
  ...['gameRounds', 'weights', 'league', 'drawnStarters'],
];

export function searchSettings(given: Partial<SearchSettings>): SearchSettings {
  return { ...DEFAULT_SEARCH, ...given };
}

export interface Founder extends NamedWarrior {
  /** Set where the founder is one particular instance of a design. */
  readonly design?: { readonly name: string; readonly values: DesignValues };
  /** Set where it was bred by an earlier run. */
  readonly heritage?: Heritage;
  /** Other people's files that it descends from, as far as is known. */
  readonly credits?: readonly Credit[];
}

/** Someone's file from which a warrior has code. */
export interface Credit {
  readonly name: string;
  readonly author: string;
  readonly file: string;
  /** Whether the warrior's code is still just that file's. */
  readonly isUnchanged: boolean;
  /** Set where it gave only grafted code, and was no founder. */
  readonly isBorrowed?: boolean;
}

/** A founder's place in an earlier run. */
export interface Heritage {
  readonly database: string;
  readonly run: number;
  readonly warrior: number;
  readonly designs: readonly string[];
  readonly idiomSources?: readonly string[];
}

/** A user's module of operators and a fitness. A run knows it by its content. */
export interface ModuleSpec {
  readonly name: string;
  readonly hash: string;
  /** Set only by the machine that is to load it, from what its own user named. */
  readonly url?: string;
}

/** Everything that a run depends on. It is plain JSON, and is stored whole with the run. */
export interface RunSetup {
  readonly hill: HillSpec;
  readonly seed: number;
  readonly search: SearchSettings;
  readonly opponents: readonly NamedWarrior[];
  /** For each opponent, how often it is met, where the run aims at the top of them. */
  readonly seats?: readonly number[];
  /** The opponents are only the hill's starters, so the run has a league from its start. */
  readonly selfPlay: boolean;
  /** Opponents that the search never meets, for reporting alone. */
  readonly holdout: readonly NamedWarrior[];
  /** With none, random code is used. */
  readonly founders: readonly Founder[];
  /** Other people's warriors, from which code may be grafted. */
  readonly donors?: readonly Founder[];
  readonly designs: readonly Design[];
  readonly modules?: readonly ModuleSpec[];
  /** Start only from the founders, and change nothing but their design's parameters. */
  readonly tuning?: boolean;
}

/** A match is as dear as its rounds, so it takes this share of warriors with a memory to pay. */
const SHORT_MATCH = { rounds: 8, share: 0.1 };

/** A game is one round, or a short match where warriors learn from one round to the next. */
export function roundsPerGame({ search, opponents, founders }: RunSetup, hill: Hill): number {
  if (!hill.remembers) return 1;
  const remembers = (warriors: readonly Warrior[]): boolean =>
    warriors.filter(({ program }) => hill.remembers?.(program)).length >=
    Math.max(1, SHORT_MATCH.share * warriors.length);
  return (
    search.gameRounds ?? (remembers(opponents) || remembers(founders) ? SHORT_MATCH.rounds : 1)
  );
}
