/** Plays the matches that a ranking of opponents lacks, and keeps them for the next time. */
import type { Notify } from '../../battle/evaluator.ts';
import { MatchTable } from '../../battle/match-table.ts';
import { type Pairing, playMatches } from '../../battle/matches.ts';
import { type Ranked, RoundRobin } from '../../battle/ranking.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import type { Standing } from '../../machines/contract/simulator.ts';
import type { NamedWarrior } from '../../program/ast.ts';
import { InputError, UsageError } from '../../program/diagnostics.ts';
import { type CacheContents, RankingCache } from './cache.ts';

export interface RankingOptions {
  /** Of a full match. */
  readonly rounds: number;
  readonly threads: number;
  readonly notify: Notify;
  /** Wraps each stretch of play, to show how far it is. */
  readonly watch: (
    task: string,
    work: (progress: (done: number, total: number) => void) => Promise<void>,
  ) => Promise<void>;
}

/** So much play is lost to Ctrl-C. */
const SAVE_MILLISECONDS = 10_000;

export function play(
  task: string,
  { hill, warriors }: { hill: Hill; warriors: readonly NamedWarrior[] },
  pairings: readonly Pairing[],
  { threads, watch }: RankingOptions,
  onPlayed: (pairing: Pairing, standings: readonly Standing[]) => void,
): Promise<void> {
  const programs = warriors.map(({ program }) => program);
  const total = pairings.reduce((sum, { match }) => sum + match.rounds, 0);
  let done = 0;
  return watch(task, (progress) =>
    playMatches({ hill, programs, threads }, pairings, (at, standings) => {
      onPlayed(pairings[at], standings);
      done += pairings[at].match.rounds;
      progress(done, total);
    }),
  );
}

export class Ranker {
  /** The rankings index into this. */
  readonly warriors: readonly NamedWarrior[];
  readonly #hill: Hill;
  readonly #options: RankingOptions;
  readonly #cache: RankingCache<NamedWarrior>;
  readonly #rankings: CacheContents['rankings'];
  #roundRobin: RoundRobin | undefined;
  #savedAt = performance.now();
  #hasWarned = false;

  constructor(hill: Hill, opponents: readonly NamedWarrior[], options: RankingOptions) {
    if (hill.players !== 2) {
      throw new UsageError(
        `a ranking is made of duels, and hill ${hill.name} has ${hill.players} warriors in a round; "corebreeder score" works there`,
      );
    }
    if (opponents.length < 2) throw new InputError('a ranking needs at least two opponents');
    this.#hill = hill;
    this.#options = options;
    this.#cache = new RankingCache(hill, opponents);
    this.warriors = this.#cache.opponents;
    this.#rankings = this.#cache.read('rankings', options.rounds) ?? new Map();
  }

  whole(): Promise<Ranked[]> {
    return this.#getRanking(`ranking the ${this.warriors.length} opponents`, this.warriors.length);
  }

  top(size: number): Promise<Ranked[]> {
    return this.#getRanking(`finding the top ${size}`, Math.min(size, this.warriors.length));
  }

  async #getRanking(task: string, size: number): Promise<Ranked[]> {
    const cached = this.#rankings.get(size);
    if (cached) return cached;
    this.#roundRobin ??= this.#loadRoundRobin();
    const roundRobin = this.#roundRobin;
    const field = { hill: this.#hill, warriors: this.warriors };
    const saveMatches = (): void => this.#save('matches', roundRobin.played.data);
    let step = roundRobin.top(size);
    for (; 'missing' in step; step = roundRobin.top(size)) {
      await play(task, field, step.missing, this.#options, (played, standings) => {
        roundRobin.record(played, standings);
        if (performance.now() > this.#savedAt + SAVE_MILLISECONDS) saveMatches();
      });
      saveMatches();
    }
    this.#save('rankings', this.#rankings.set(size, step.ranking));
    return step.ranking;
  }

  #loadRoundRobin(): RoundRobin {
    const { rounds } = this.#options;
    const programs = this.warriors.map(({ program }) => program);
    const played = new MatchTable(programs.length, this.#cache.read('matches', rounds));
    return new RoundRobin(this.#hill, programs, rounds, played);
  }

  #save<Kind extends keyof CacheContents>(kind: Kind, content: CacheContents[Kind]): void {
    const { rounds, notify } = this.#options;
    try {
      this.#cache.write(kind, rounds, content);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const cure = 'COREBREEDER_CACHE names another folder';
      if (!this.#hasWarned)
        notify(`warning: the ranking cannot be kept (${error.message}); ${cure}.`);
      this.#hasWarned = true;
    }
    this.#savedAt = performance.now();
  }
}
