/** A database holds a warrior's total alone, so its result against each rival is played anew. */
import type { Evaluator, Job } from '../battle/evaluator.ts';
import { Field } from '../battle/field.ts';
import { isExactMatch } from '../battle/match-score.ts';
import { openPool } from '../battle/pool.ts';
import { getHill } from '../machines/registry.ts';
import type { Program } from '../program/ast.ts';
import { unpackProgram } from '../program/codec.ts';
import { InputError } from '../program/diagnostics.ts';
import type { RunReader } from '../store/run-reader.ts';
import type { Matchup, Opposition } from './data.ts';
import { oppositionOf } from './gather.ts';

const ROUNDS = 150;
const SEED = 1;

interface Task {
  readonly program: Program;
  readonly rival: number;
}

export const job: Job<Opposition, Task, Matchup> = {
  module: import.meta.url,
  prepare({ hill: spec, rivals }) {
    const hill = getHill(spec.name, spec.settings);
    const programs = rivals.map(({ program }) => unpackProgram(program));
    const field = new Field(hill, hill.createSimulator(), programs);
    return ({ program, rival }) => {
      if (rival >= field.size) throw new InputError(`this run has no opponent ${rival}`);
      return {
        tally: field.playMatch(field.load(program), rival, ROUNDS, SEED),
        isExact: isExactMatch(hill, ROUNDS, [program, programs[rival]]),
      };
    };
  },
};

/** Plays each matchup once, on a thread of its own, so that the server keeps answering. */
export class Matchups {
  readonly #pools = new Map<number, Evaluator<Task, Matchup>>();
  readonly #played = new Map<string, Promise<Matchup>>();

  play(run: RunReader, warrior: number, rival: number): Promise<Matchup> {
    const key = [run.info.id, warrior, rival].join();
    const matchup =
      this.#played.get(key) ??
      this.#poolFor(run).run({ program: run.warrior(warrior).genome.program, rival });
    this.#played.set(key, matchup);
    return matchup;
  }

  async close(): Promise<void> {
    await Promise.all(Array.from(this.#pools.values(), (pool) => pool.close()));
  }

  #poolFor(run: RunReader): Evaluator<Task, Matchup> {
    const pool = this.#pools.get(run.info.id) ?? openPool(job, oppositionOf(run), 1);
    this.#pools.set(run.info.id, pool);
    return pool;
  }
}
