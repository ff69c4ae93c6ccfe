import type { Statement } from 'better-sqlite3';
import type { Individual, Lineup } from '../evolution/records.ts';
import {
  type Founder,
  type ModuleSpec,
  type RunSetup,
  roundsPerGame,
  type SearchSettings,
  searchSettings,
} from '../evolution/setup.ts';
import type { SearchState } from '../evolution/state.ts';
import type { Hill } from '../machines/contract/hill.ts';
import { getHill } from '../machines/registry.ts';
import type { Program } from '../program/ast.ts';
import { InputError } from '../program/diagnostics.ts';
import { type DesignValues, packGenome } from '../variation/genome.ts';
import { unpackState } from './checkpoint.ts';
import { isClaimed } from './claim.ts';
import {
  birthOf,
  type CandidateRow,
  type GenerationRow,
  generationOf,
  type InputRow,
  type ResultRow,
  type RunRow,
  type WarriorRow,
} from './columns.ts';
import { checkedProgram, DamagedRow, rowName } from './damage.ts';
import type { Database } from './database.ts';
import {
  type Totals,
  upgradeFormat1,
  upgradeFormat2,
  upgradeTotals,
  withoutOldCeiling,
} from './old-checkpoints.ts';
import type {
  RunInfo,
  RunState,
  StoredCandidate,
  StoredGeneration,
  StoredResult,
  StoredWarrior,
} from './rows.ts';

type Key = Record<string, string | number>;

export function runIds(database: Database): number[] {
  return database.prepare<[], number>('SELECT id FROM runs ORDER BY id').pluck().all();
}

/** Reads one run, also while it is being written. Look-ups go through a primary key. */
export class RunReader {
  readonly info: RunInfo;
  readonly hill: Hill;
  readonly #database: Database;
  readonly #row: RunRow;
  readonly #statements = new Map<string, Statement>();
  #hasMemory: boolean | undefined;
  #hasPspaceOpponent: boolean | undefined;

  /** The latest run, unless `id` names another. */
  constructor(database: Database, id?: number) {
    const ids = runIds(database);
    const row = database
      .prepare<[unknown], RunRow>('SELECT * FROM runs WHERE id = ?')
      .get(id ?? ids.at(-1) ?? 0);
    if (!row) {
      const cause =
        ids.length > 0
          ? `there is no run ${id}; the runs are ${ids.join(', ')}`
          : 'there are no runs yet';
      throw new InputError(`${database.name}: ${cause}`);
    }
    this.#database = database;
    this.#row = row;
    this.hill = getHill(row.hill, this.#runColumn('hill_settings'));
    this.info = {
      id: row.id,
      startedAt: row.started_at,
      release: row.release,
      operatorsVersion: row.operators_version,
      hill: row.hill,
      seed: row.seed,
      plan: this.#runColumn('plan'),
    };
  }

  get isSelfPlay(): boolean {
    return this.#row.self_play === 1;
  }

  get isExternal(): boolean {
    return this.info.plan.isExternal === true;
  }

  /** Whether its warriors learn from round to round, so that a score depends on a match's length. */
  get hasMemory(): boolean {
    this.#hasMemory ??= !!this.hill.remembers && roundsPerGame(this.setup(), this.hill) > 1;
    return this.#hasMemory;
  }

  get hasPspaceOpponent(): boolean {
    const readsPspace = ({ program }: Founder): boolean => !!this.hill.remembers?.(program);
    this.#hasPspaceOpponent ??= this.#inputs('opponent').some(readsPspace);
    return this.#hasPspaceOpponent;
  }

  /** The first generation of the present champion's unbroken tenure. */
  getChampionSince(): StoredGeneration | undefined {
    const [row] = this.#select<{ number: number }>(
      'number FROM generations WHERE run = ? AND champion != ? ORDER BY number DESC LIMIT 1',
      this.championId(),
    );
    return this.#generations('AND number > ? ORDER BY number LIMIT 1', row?.number ?? -1).at(0);
  }

  setup(): RunSetup {
    const row = this.#row;
    const search = this.#runColumn<SearchSettings>('search');
    // Every later format fills this column.
    const isFormat1 = typeof row.modules !== 'string';
    return {
      hill: { name: row.hill, settings: this.#runColumn('hill_settings') },
      seed: row.seed,
      search: searchSettings(isFormat1 ? withoutOldCeiling(search, row.hill) : search),
      opponents: this.#inputs('opponent'),
      seats: this.#lineupRow(0).seats,
      selfPlay: this.isSelfPlay,
      holdout: this.#inputs('holdout'),
      founders: this.founders(),
      donors: this.donors(),
      designs: this.designs(),
      modules: this.modules(),
    };
  }

  designs(): RunSetup['designs'] {
    return this.#runColumn('designs');
  }

  modules(): ModuleSpec[] {
    const specs = this.#json<ModuleSpec[]>('runs', {}, this.#row.modules ?? '[]');
    // A database never says where code is to be found.
    return specs.map(({ name, hash }) => ({ name, hash }));
  }

  founders(): Founder[] {
    return this.#inputs('founder');
  }

  donors(): Founder[] {
    return this.#inputs('donor');
  }

  /** Undefined where the run cannot be resumed, as in a copy of its champions alone. */
  state(): SearchState | undefined {
    const [row] = this.#select<{ state: string }>('state FROM checkpoints WHERE run = ?');
    const state = (row && unpackState(row.state)) ?? undefined;
    if (!state || 'tracks' in state) return state;
    if ('title' in state) return upgradeFormat2(state, this.setup());
    return upgradeFormat1(state, this.setup(), this.latestGeneration()?.rounds ?? 0);
  }

  /** A run is finished once it has reached a limit that it was given. */
  progress(): { readonly state: RunState; readonly seconds: number } {
    const [row] = this.#select<{ seconds?: number | null; finished?: number | null }>(
      '* FROM checkpoints WHERE run = ?',
    );
    const latest = this.latestGeneration();
    const seconds = row?.seconds ?? latest?.seconds ?? 0;
    if (isClaimed(this.#database, this.info.id)) return { state: 'running', seconds };
    const { plan } = this.info;
    const hasMetPlan =
      (latest?.number ?? -1) >= (plan.generations ?? Infinity) ||
      seconds >= (plan.seconds ?? Infinity);
    return { state: (row?.finished ?? hasMetPlan) ? 'finished' : 'stopped', seconds };
  }

  /** The warriors that came straight from the founders' files. */
  fileFounderIds(): number[] {
    return this.#select<{ id: number }>(
      "id FROM warriors WHERE run = ? AND origin_kind = 'file'",
    ).map(({ id }) => id);
  }

  /** What became of the run's children, and what each operator made. */
  totals(): Totals {
    const [row] = this.#select<Record<'children' | 'operators', string>>(
      'children, operators FROM checkpoints WHERE run = ?',
    );
    return upgradeTotals({
      children: JSON.parse(row.children),
      operators: JSON.parse(row.operators),
    });
  }

  latestGeneration(): StoredGeneration | undefined {
    return this.#generations('ORDER BY number DESC LIMIT 1').at(0);
  }

  generation(number: number): StoredGeneration | undefined {
    return this.#generations('AND number = ?', number).at(0);
  }

  /** Every generation in order, read a page at a time so that no query stays open. */
  *generations(): Generator<StoredGeneration> {
    for (let after: number | undefined = -1; after !== undefined;) {
      const page = this.#generations('AND number > ? ORDER BY number LIMIT 1000', after);
      yield* page;
      after = page.at(-1)?.number;
    }
  }

  championId(): number {
    const latest = this.latestGeneration();
    return latest?.champion.id ?? this.#refuse('has no champion yet');
  }

  warrior(id: number): StoredWarrior {
    const [row] = this.#select<WarriorRow>('* FROM warriors WHERE run = ? AND id = ?', id);
    if (!row) return this.#refuse(`has no warrior ${id}`);
    const parents = [row.parent, row.mate].filter((parent) => parent !== null);
    if (parents.some((parent) => parent >= id)) {
      this.#damaged('warriors', { id }, 'it is no younger than its parents');
    }
    const program = this.#program('warriors', { id }, row.program, this.isExternal);
    const values = this.#json<DesignValues>('warriors', { id }, row.design_values ?? '{}');
    const design = row.design === null ? undefined : { name: row.design, values };
    const warrior = { ...birthOf(row), parents, genome: { program, design } };
    return this.isExternal ? { ...warrior, candidate: this.#getCandidate(id) } : warrior;
  }

  /** The highest-scoring warriors of an external run, best first. All played the same rounds. */
  getBestCandidateIds(count: number): number[] {
    return this.#select<{ warrior: number }>(
      'warrior FROM results WHERE run = ? ORDER BY points DESC, warrior LIMIT ?',
      count,
    ).map(({ warrior }) => warrior);
  }

  /** A warrior and all that it descends from, oldest first. No program is read. */
  ancestorIds(id: number): number[] {
    const found = new Set([id]);
    for (const next of found) {
      const rows = this.#select<Pick<WarriorRow, 'parent' | 'mate'>>(
        'parent, mate FROM warriors WHERE run = ? AND id = ?',
        next,
      );
      if (next === id && rows.length === 0) this.#refuse(`has no warrior ${id}`);
      for (const parent of rows.flatMap(Object.values)) if (parent !== null) found.add(parent);
    }
    return [...found].sort((a, b) => a - b);
  }

  ancestry(id: number): StoredWarrior[] {
    return this.ancestorIds(id).map((each) => this.warrior(each));
  }

  /** Oldest first. */
  results(warrior: number): StoredResult[] {
    return this.#select<ResultRow>(
      '* FROM results WHERE run = ? AND warrior = ? ORDER BY generation, kind, seed',
      warrior,
    ).map(
      ({ generation, kind, seed, lineup, count, rounds, wins, ties, points, squares, fitness }) => {
        const tally = { rounds, wins, ties, points, squares };
        return {
          warrior,
          generation,
          kind,
          seed,
          lineup,
          count,
          tally,
          fitness: fitness ?? undefined,
        };
      },
    );
  }

  lineup(id: number): Lineup {
    const { members, seats } = this.#lineupRow(id);
    const member = (each: number): Individual => ({
      id: each,
      code: packGenome(this.warrior(each).genome),
    });
    return { id, members: members.map(member), seats };
  }

  /** The seats of a lineup. No program is read. */
  opponentCount(lineup: number): number {
    const { members, seats, opponents } = this.#lineupRow(lineup);
    return seats?.reduce((sum, each) => sum + each) ?? opponents + members.length;
  }

  /** Names one of this run's rows, for a message. */
  rowName(table: string, key: Key): string {
    return rowName(table, table === 'runs' ? { id: this.#row.id } : { run: this.#row.id, ...key });
  }

  #getCandidate(warrior: number): StoredCandidate {
    const [row] = this.#select<CandidateRow>(
      'id, note, name, author, notes FROM candidates WHERE run = ? AND warrior = ?',
      warrior,
    );
    if (!row) return this.#damaged('candidates', { warrior }, 'the row is missing');
    const notes = this.#json<string[]>('candidates', { warrior }, row.notes);
    return { ...row, note: row.note ?? undefined, notes };
  }

  #lineupRow(id: number): { members: number[]; seats?: number[]; opponents: number } {
    const [row] = this.#select<{ hall_of_fame: string; seats?: string | null; opponents: number }>(
      `*, (SELECT count(*) FROM inputs WHERE run = lineups.run AND role = 'opponent') AS opponents
       FROM lineups WHERE run = ? AND id = ?`,
      id,
    );
    if (!row) return this.#damaged('lineups', { id }, 'the row is missing');
    const members = this.#json<number[]>('lineups', { id }, row.hall_of_fame);
    const seats = row.seats ? this.#json<number[]>('lineups', { id }, row.seats) : undefined;
    return { members, seats, opponents: row.opponents };
  }

  #inputs(role: string): Founder[] {
    return this.#select<InputRow>(
      '* FROM inputs WHERE run = ? AND role = ? ORDER BY position',
      role,
    ).map(({ position, file, name, author, program, ancestry }) => ({
      ...this.#json<Partial<Founder>>('inputs', { role, position }, ancestry ?? '{}'),
      file,
      name,
      author,
      notes: [],
      program: this.#program('inputs', { role, position }, program, role !== 'founder'),
    }));
  }

  #generations(clause: string, ...values: number[]): StoredGeneration[] {
    return this.#select<GenerationRow>(`* FROM generations WHERE run = ? ${clause}`, ...values).map(
      (row) => ({
        ...generationOf(row),
        islands: this.#json('generations', { number: row.number }, row.islands),
      }),
    );
  }

  #runColumn<Value>(column: 'hill_settings' | 'search' | 'designs' | 'plan'): Value {
    return this.#json('runs', {}, this.#row[column]);
  }

  #json<Value>(table: string, key: Key, text: string): Value {
    try {
      return JSON.parse(text);
    } catch {
      return this.#damaged(table, key, 'it holds JSON that cannot be read');
    }
  }

  #program(table: string, key: Key, text: string, isRival = false): Program {
    const program = checkedProgram(text, this.hill.instructionSet, isRival);
    return typeof program === 'string' ? this.#damaged(table, key, program) : program;
  }

  /** The first parameter of the query is the run. */
  #select<Row>(query: string, ...values: (string | number)[]): Row[] {
    let statement = this.#statements.get(query);
    if (!statement) {
      statement = this.#database.prepare(`SELECT ${query}`);
      this.#statements.set(query, statement);
    }
    return statement.all(this.info.id, ...values) as Row[];
  }

  #damaged(table: string, key: Key, fault: string): never {
    throw new DamagedRow(this.#database.name, this.rowName(table, key), fault);
  }

  #refuse(cause: string): never {
    throw new InputError(`${this.#database.name}: run ${this.info.id} ${cause}`);
  }
}
