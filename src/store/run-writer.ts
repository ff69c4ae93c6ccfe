import type { Birth, Generation, Lineup, Result } from '../evolution/records.ts';
import type { Founder, RunSetup } from '../evolution/setup.ts';
import { initialState, type SearchState } from '../evolution/state.ts';
import { packProgram } from '../program/codec.ts';
import { unpackGenome } from '../variation/genome.ts';
import { OPERATORS_VERSION } from '../variation/operators.ts';
import { packState } from './checkpoint.ts';
import type { Database } from './database.ts';
import type { RunPlan, Timing } from './rows.ts';

type Row = Record<string, string | number | null>;

/** Adds to one run. Nothing that it has written changes again, but for the checkpoint. */
export class RunWriter {
  readonly id: number;
  readonly #database: Database;
  readonly #inserts = new Map<string, (row: Row) => void>();

  constructor(database: Database, id: number) {
    this.id = id;
    this.#database = database;
  }

  static create(database: Database, setup: RunSetup, plan: RunPlan, release: string): RunWriter {
    const create = database.transaction(() => {
      const last = database.prepare<[], number | null>('SELECT max(id) FROM runs').pluck().get();
      const writer = new RunWriter(database, (last ?? 0) + 1);
      writer.#begin(setup, plan, release);
      return writer;
    });
    return create.immediate();
  }

  /** One transaction, so the database always ends with a whole generation and the state after it. */
  record(generations: readonly (Generation & Timing)[], state: SearchState, seconds: number): void {
    const write = this.#database.transaction(() => {
      for (const generation of generations) this.#generation(generation);
      this.#checkpoint(state, seconds);
    });
    write.immediate();
  }

  /** `seconds` include those of a last generation that was dropped. */
  end(seconds: number, isFinished: boolean): void {
    this.#database
      .prepare('UPDATE checkpoints SET seconds = ?, finished = ? WHERE run = ?')
      .run(seconds, Number(isFinished), this.id);
  }

  #generation(generation: Generation & Timing): void {
    const { number, champion, median, seconds, rounds, warriors, diversity } = generation;
    for (const birth of generation.births) this.#birth(number, birth);
    for (const result of generation.results) this.#result(number, result);
    for (const lineup of generation.lineups) this.#lineup(lineup);
    this.#insert('INSERT INTO generations', {
      ...{ run: this.id, number, seconds, rounds, warriors, diversity },
      cpu_seconds: generation.cpuSeconds ?? null,
      champion: champion.id,
      score: champion.score,
      margin: champion.margin,
      rating: champion.rating ?? null,
      holdout_score: champion.holdout?.score ?? null,
      holdout_margin: champion.holdout?.margin ?? null,
      median_score: median.score,
      median_margin: median.margin,
      islands: JSON.stringify(generation.islands),
    });
  }

  #begin(setup: RunSetup, plan: RunPlan, release: string): void {
    this.#insert('INSERT INTO runs', {
      id: this.id,
      started_at: new Date().toISOString(),
      release,
      operators_version: OPERATORS_VERSION,
      hill: setup.hill.name,
      hill_settings: JSON.stringify(setup.hill.settings),
      seed: setup.seed,
      search: JSON.stringify(setup.search),
      self_play: Number(setup.selfPlay),
      designs: JSON.stringify(setup.designs),
      plan: JSON.stringify(plan),
      modules: JSON.stringify((setup.modules ?? []).map(({ name, hash }) => ({ name, hash }))),
    });
    const { opponents, holdout, founders, donors = [] } = setup;
    const inputs = { opponent: opponents, holdout, founder: founders, donor: donors };
    for (const [role, warriors] of Object.entries<readonly Founder[]>(inputs)) {
      warriors.forEach((warrior, position) => {
        const { file, name, author, program, design, heritage, credits, baseSource } = warrior;
        const ancestry = JSON.stringify({ design, heritage, credits, baseSource });
        this.#insert('INSERT INTO inputs', {
          ...{ run: this.id, role, position, file, name, author },
          program: packProgram(program),
          ancestry: ancestry === '{}' ? null : ancestry,
        });
      });
    }
    const state = initialState(setup);
    this.#lineup(state.lineup);
    this.#checkpoint(state, 0);
  }

  #birth(generation: number, birth: Birth): void {
    const { program, design } = unpackGenome(birth.code);
    this.#insert('INSERT INTO warriors', {
      run: this.id,
      id: birth.id,
      generation,
      island: birth.island,
      task: birth.task,
      stream: birth.stream,
      parent: birth.parent ?? null,
      mate: birth.mate ?? null,
      donor: birth.donor ?? null,
      operators: birth.operators.join(' '),
      origin_kind: birth.origin?.kind ?? null,
      origin_name: birth.origin?.name ?? null,
      design: design?.name ?? null,
      design_values: design ? JSON.stringify(design.values) : null,
      program: packProgram(program),
    });
  }

  #result(generation: number, { tally, fitness, ...key }: Result): void {
    this.#insert('INSERT INTO results', {
      run: this.id,
      generation,
      ...key,
      ...tally,
      fitness: fitness ?? null,
    });
  }

  #lineup({ id, members, seats }: Lineup): void {
    this.#insert('INSERT INTO lineups', {
      ...{ run: this.id, id, seats: seats ? JSON.stringify(seats) : null },
      hall_of_fame: JSON.stringify(members.map((each) => each.id)),
    });
  }

  #checkpoint(state: SearchState, seconds: number): void {
    this.#insert('REPLACE INTO checkpoints', {
      ...{ run: this.id, seconds, finished: 0 },
      children: JSON.stringify(state.children),
      operators: JSON.stringify(state.operators),
      state: packState(state),
    });
  }

  /** Prepares each statement once, with the keys of its first row as the columns. */
  #insert(into: string, row: Row): void {
    let insert = this.#inserts.get(into);
    if (!insert) {
      const columns = Object.keys(row);
      const values = columns.map((column) => `@${column}`);
      const statement = this.#database.prepare(`${into} (${columns}) VALUES (${values})`);
      insert = (each) => statement.run(each);
      this.#inserts.set(into, insert);
    }
    insert(row);
  }
}
