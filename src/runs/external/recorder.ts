/** Stores an external search as a run. Each scored candidate is a warrior and a generation. */
import { isExactMatch } from '../../battle/match-score.ts';
import { type Estimate, estimate, type Tally } from '../../battle/tally.ts';
import type { Champion } from '../../evolution/records.ts';
import { DEFAULT_SEARCH, type RunSetup } from '../../evolution/setup.ts';
import { initialState, type SearchState } from '../../evolution/state.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import { specOf } from '../../machines/registry.ts';
import type { NamedWarrior } from '../../program/ast.ts';
import { CandidateTable } from '../../store/candidate-table.ts';
import { withClaim } from '../../store/claim.ts';
import { type Database, withDatabase } from '../../store/database.ts';
import { explainFault } from '../../store/faults.ts';
import { RunWriter } from '../../store/run-writer.ts';
import { packGenome, skeletonOf } from '../../variation/genome.ts';
import { release } from '../inputs/package.ts';
import type { AssembledCandidate } from './candidates.ts';

interface RecorderSettings {
  readonly hill: Hill;
  readonly opponents: readonly NamedWarrior[];
  readonly rounds: number;
  readonly seed: number;
  readonly signal?: AbortSignal;
}

/** A generation's median and diversity are those of this many latest candidates. */
const WINDOW_SIZE = 100;
const MAX_PARENTS = 2;

export class Recorder {
  readonly run: number;
  readonly #database: Database;
  readonly #settings: RecorderSettings;
  readonly #writer: RunWriter;
  readonly #candidates: CandidateTable;
  /** It stays empty but for `children.kept`, the number of stored candidates. */
  readonly #state: SearchState;
  readonly #startTime = performance.now();
  readonly #window: (Estimate & { readonly skeleton: number })[] = [];
  #champion: Champion | undefined;

  constructor(database: Database, settings: RecorderSettings) {
    const { hill, opponents, seed } = settings;
    const setup: RunSetup = {
      ...{ hill: specOf(hill), seed, search: DEFAULT_SEARCH, opponents, selfPlay: false },
      ...{ holdout: [], founders: [], designs: [] },
    };
    this.#database = database;
    this.#settings = settings;
    this.#state = initialState(setup);
    this.#writer = RunWriter.create(database, setup, { isExternal: true }, release());
    this.run = this.#writer.id;
    this.#candidates = new CandidateTable(database, this.run);
  }

  runTransaction<Value>(action: () => Value): Value {
    try {
      return this.#database.transaction(action).immediate();
    } catch (error) {
      throw explainFault(error, this.#database.name);
    }
  }

  /** Call it in `runTransaction`. With an `error`, nothing is stored. */
  add(candidate: AssembledCandidate, tally: Tally): { warrior: number } | { error: string } {
    const id = String(candidate.id);
    if (this.#candidates.findWarrior(id) !== undefined) {
      return { error: `id "${id}" is already in run ${this.run}` };
    }
    const parentIds = [...new Set(candidate.parents?.map(String))];
    if (parentIds.length > MAX_PARENTS) {
      return { error: `parents has ${parentIds.length} ids, and a run stores at most two` };
    }
    const parents = parentIds.map((parentId) => this.#candidates.findWarrior(parentId));
    if (parents.includes(undefined)) {
      const unknownId = parentIds[parents.indexOf(undefined)];
      return { error: `parent "${unknownId}" is not a scored candidate of run ${this.run}` };
    }
    const warrior = this.#addGeneration(candidate, parents, tally);
    const { name, author, notes } = candidate.warrior;
    const note = candidate.note ?? undefined;
    this.#candidates.insert(warrior, { id, name, author, notes, note }, candidate.source);
    return { warrior };
  }

  end(): void {
    this.#writer.end(this.#getSeconds(), !this.#settings.signal?.aborted);
  }

  #addGeneration(
    { warrior: { program } }: AssembledCandidate,
    [parent, mate]: readonly (number | undefined)[],
    tally: Tally,
  ): number {
    const { hill, opponents, rounds, seed } = this.#settings;
    const id = ++this.#state.children.kept;
    const code = packGenome({ program });
    const players = [program, ...opponents.map((opponent) => opponent.program)];
    const score = estimate(tally, isExactMatch(hill, rounds, players));
    if (!this.#champion || score.score > this.#champion.score) {
      this.#champion = { id, code, ...score };
    }
    const window = this.#window;
    if (window.push({ ...score, skeleton: skeletonOf(program) }) > WINDOW_SIZE) window.shift();
    const seconds = this.#getSeconds();
    const generation = {
      ...{ number: id - 1, warriors: id, rounds: id * tally.rounds, seconds },
      births: [{ id, code, parent, mate, island: 0, task: 0, stream: 0, operators: [] }],
      results: [{ warrior: id, kind: 'trial', lineup: 0, seed, count: rounds, tally } as const],
      champion: this.#champion,
      median: window.toSorted((a, b) => b.score - a.score)[window.length >> 1],
      diversity: new Set(window.map(({ skeleton }) => skeleton)).size / window.length,
      ...{ lineups: [], islands: [] },
    };
    this.#writer.record([generation], this.#state, seconds);
    return id;
  }

  #getSeconds(): number {
    return (performance.now() - this.#startTime) / 1000;
  }
}

/** Creates a run in the database at `path`, and is its only writer for the duration of `use`. */
export function withRecorder(
  path: string,
  settings: RecorderSettings,
  use: (recorder: Recorder) => Promise<void>,
): Promise<void> {
  return withDatabase(path, 'create', (database) => {
    const recorder = new Recorder(database, settings);
    return withClaim(database, recorder.run, async () => {
      await use(recorder);
      recorder.end();
    });
  });
}
