/** Decides how many fresh games each step of a main line plays. docs/lineage.md has the method. */
import {
  type BatchEvaluator,
  type BatchSchedule,
  type Evaluation,
  openBatchEvaluator,
  requireEvaluation,
  splitRange,
} from '../../battle/batch.ts';
import { isExactMatch, pooledScore } from '../../battle/match-score.ts';
import { Random } from '../../battle/random.ts';
import { possibleGames } from '../../battle/schedule.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import { specOf } from '../../machines/registry.ts';
import type { Program } from '../../program/ast.ts';
import { InputError } from '../../program/diagnostics.ts';
import type { LineScores, Measurement, MeasurementResult } from './measurement.ts';
import { selectCandidates, selectMilestones } from './milestones.ts';
import { Sample } from './sample.ts';
import { SampledScores } from './sampled-scores.ts';

export interface Line {
  readonly hill: Hill;
  /** One per seat. */
  readonly opponents: readonly Program[];
  /** One per step, from the founder. */
  readonly programs: readonly Program[];
}

/** In the simulators' units of work, so that a result does not depend on the clock. */
export interface WorkBudget {
  readonly screening: number;
  /** Spent on the confirmation until its margins reach `PREFERRED_MARGIN`. */
  readonly usual: number;
  /** Spent on it until they reach `REQUIRED_MARGIN`. */
  readonly max: number;
}

export interface MeasureOptions {
  readonly threads: number;
  /** An error that it throws ends the measurement. */
  readonly onProgress?: (done: number, total: number) => void;
  readonly budget?: WorkBudget;
}

const DEFAULT_BUDGET: WorkBudget = { screening: 3e8, usual: 7e8, max: 1.5e10 };
const [PREFERRED_MARGIN, REQUIRED_MARGIN] = [1.9, 3.9];
/** The default rounds of `score`, which is exact on a hill with no more placements. */
const EXACT_PLACEMENTS = 200;
/** Where a warrior reads p-space, a confirmation game is a match of this many rounds. */
const ROUNDS_WITH_MEMORY = 8;
/** The first games of a sample, which show what a game costs. */
const PILOT_GAMES = 16;
const FIRST_CONFIRMATION_ROUNDS = 1000;
const CANDIDATE_COUNT = 8;
/** Both ends, the last step's parent, and each candidate with its parent. */
const MAX_CONFIRMED_PROGRAMS = 3 + 2 * CANDIDATE_COUNT;
/** Progress is reported this often in each phase. */
const CHUNK_COUNT = 20;

/** The fractions of the progress bar at which a phase starts and ends. */
type Phase = readonly [from: number, to: number];

class LinePlayer {
  readonly #line: Line;
  readonly #evaluator: BatchEvaluator;
  readonly #options: MeasureOptions;
  readonly #budget: WorkBudget;
  /** Steps with equal code share one program, and are played once. */
  readonly #programs: Program[] = [];
  readonly #programIndices: number[];

  constructor(line: Line, evaluator: BatchEvaluator, options: MeasureOptions) {
    this.#line = line;
    this.#evaluator = evaluator;
    this.#options = options;
    this.#budget = options.budget ?? DEFAULT_BUDGET;
    const indices = new Map<string, number>();
    this.#programIndices = line.programs.map((program) =>
      indices.getOrInsertComputed(
        getCodeKey(line.hill, program),
        () => this.#programs.push(program) - 1,
      ),
    );
  }

  async play(): Promise<LineScores> {
    const { hill, opponents } = this.#line;
    const hasMemory = [...opponents, ...this.#programs].some((each) => hill.remembers?.(each));
    const design = {
      opponentCount: opponents.length,
      rounds: 1,
      possibleGames: hasMemory ? Infinity : possibleGames(hill, opponents.length),
    };
    const screening = new Sample(design, new Random('lineage screening').seed());
    const allPrograms = [...this.#programs.keys()];
    await this.#extend(screening, allPrograms, PILOT_GAMES, [0, 0.05]);

    const workPerRound = screening.work / screening.gameCount;
    const { usual, max } = this.#budget;
    const exhaustiveWork = workPerRound * possibleGames(hill, opponents.length);
    if (exhaustiveWork <= (hill.placements <= EXACT_PLACEMENTS ? max : usual)) {
      return this.#playEveryPlacement();
    }
    const confirmed =
      allPrograms.length <= MAX_CONFIRMED_PROGRAMS ? allPrograms : await this.#screen(screening);
    const rounds = hasMemory ? ROUNDS_WITH_MEMORY : 1;
    const confirmation = new Sample(
      { ...design, rounds },
      new Random('lineage confirmation').seed(),
    );
    await this.#confirm(confirmation, confirmed);
    return new SampledScores(this.#programIndices, screening, confirmation);
  }

  /** The matches that `score` plays, so that the two agree even where p-space is read. */
  async #playEveryPlacement(): Promise<LineScores> {
    const { hill, opponents } = this.#line;
    const rounds = hill.placements;
    const schedule = { kind: 'matches', seed: 1, from: 0, to: opponents.length, rounds } as const;
    const evaluations = await this.#evaluate([...this.#programs.keys()], schedule, [0.05, 1]);
    const scores = evaluations.map(({ matchTallies }, index) =>
      pooledScore(
        matchTallies.map((tally, opponent) => ({
          ...tally,
          isExact: isExactMatch(hill, rounds, [this.#programs[index], opponents[opponent]]),
        })),
      ),
    );
    const getScore = (step: number): (typeof scores)[number] => scores[this.#programIndices[step]];
    return {
      roundCount: rounds * opponents.length,
      getScore,
      getGain(from, to) {
        const [before, after] = [getScore(from), getScore(to)];
        const margin = before === after ? 0 : Math.hypot(before.margin, after.margin);
        return { score: after.score - before.score, margin };
      },
      isConfirmed: () => true,
    };
  }

  /** Extends the screening, and returns the programs that deserve confirmation. */
  async #screen(screening: Sample): Promise<number[]> {
    const gameCount = getAffordableGames(screening, this.#budget.screening);
    await this.#extend(screening, [...this.#programs.keys()], gameCount, [0.05, 0.3]);
    // A repeated program would hide the shift beside it from a window, so runs of one are merged.
    const indices = this.#programIndices;
    const changedSteps = [...indices.keys()].filter((step) => indices[step] !== indices[step - 1]);
    const estimates = changedSteps.map((step) => screening.estimate([[indices[step], 1]]));
    const margin = estimates.reduce((sum, each) => sum + each.margin, 0) / estimates.length;
    const scores = estimates.map(({ score }) => score);
    const candidates = selectCandidates(scores, margin, CANDIDATE_COUNT).map(
      (index) => changedSteps[index],
    );
    const steps = [0, ...[...candidates, indices.length - 1].flatMap((step) => [step - 1, step])];
    return [...new Set(steps.sort((a, b) => a - b).map((step) => indices[step]))];
  }

  /** Plays until the gains between neighbours in `programs` are precise, or the budget is spent. */
  async #confirm(sample: Sample, programs: readonly number[]): Promise<void> {
    const { usual, max } = this.#budget;
    const sequence = this.#programIndices.filter((index) => programs.includes(index));
    await this.#extend(sample, programs, PILOT_GAMES / sample.design.rounds, [0.3, 0.3]);
    const firstGames = FIRST_CONFIRMATION_ROUNDS / sample.design.rounds;
    let gameCount = Math.min(firstGames, getAffordableGames(sample, max));
    for (let phase: Phase = [0.3, 0.4]; ; phase = [phase[1], 0.9 + 0.1 * phase[1]]) {
      if (!(await this.#extend(sample, programs, gameCount, phase))) return;
      const margin = sequence.reduce((widest, program, index) => {
        const terms = index === 0 ? [] : [[sequence[index - 1], -1] as const];
        return Math.max(widest, sample.estimate([[program, 1], ...terms]).margin);
      }, 0);
      // It solves margin² ∝ 1/games - 1/possibleGames for the games.
      const getGamesFor = (target: number): number => {
        const floor = 1 / sample.design.possibleGames;
        if (margin <= target) return 0;
        return 1 / (floor + (1 / sample.gameCount - floor) * ((0.97 * target) / margin) ** 2);
      };
      gameCount = Math.max(
        Math.min(getGamesFor(PREFERRED_MARGIN), getAffordableGames(sample, usual)),
        Math.min(getGamesFor(REQUIRED_MARGIN), getAffordableGames(sample, max)),
      );
      // Until the sample can be stratified, its margins overstate the games that are needed.
      const stratifiedCount = 2 * sample.design.opponentCount;
      if (sample.gameCount < stratifiedCount) gameCount = Math.min(gameCount, stratifiedCount);
    }
  }

  /** Brings the sample to about `gameCount` games. Returns whether any were played. */
  async #extend(
    sample: Sample,
    programs: readonly number[],
    gameCount: number,
    phase: Phase,
  ): Promise<boolean> {
    const { opponentCount, rounds, possibleGames } = sample.design;
    // Whole cycles through the opponents give each the same weight.
    const unit = gameCount > opponentCount ? opponentCount : 1;
    const to = Math.min(possibleGames, unit * Math.ceil(gameCount / unit));
    if (to <= sample.gameCount) return false;
    const schedule = {
      kind: 'games',
      seed: sample.seed,
      from: sample.gameCount,
      to,
      rounds,
    } as const;
    const evaluations = await this.#evaluate(programs, schedule, phase);
    evaluations.forEach(({ points, work }, index) => {
      sample.points.set(programs[index], (sample.points.get(programs[index]) ?? []).concat(points));
      sample.work += work;
    });
    sample.gameCount = to;
    return true;
  }

  async #evaluate(
    indices: readonly number[],
    schedule: BatchSchedule,
    [start, end]: Phase,
  ): Promise<Evaluation[]> {
    const evaluations: Evaluation[] = [];
    for (const [from, to] of splitRange(0, indices.length, CHUNK_COUNT)) {
      const programs = indices.slice(from, to).map((index) => this.#programs[index]);
      const results = await this.#evaluator.evaluateBatch(programs, schedule);
      evaluations.push(...results.map(requireEvaluation));
      this.#options.onProgress?.(start + ((end - start) * to) / indices.length, 1);
    }
    return evaluations;
  }
}

function getAffordableGames({ gameCount, work }: Sample, budget: number): number {
  return Math.floor((gameCount * budget) / work);
}

/** Equal for two programs that play alike. The attributes hold what an image omits, such as a PIN. */
export function getCodeKey({ files }: Hill, program: Program): string {
  return JSON.stringify([files.image(program), program.attributes ?? {}]);
}

function summarize(scores: LineScores, { programs, opponents }: Line): Measurement {
  const gains = programs.map((_, step) => (step > 0 ? scores.getGain(step - 1, step) : undefined));
  const milestones = selectMilestones(
    gains.map((gain, step) =>
      gain && scores.isConfirmed(step - 1) && scores.isConfirmed(step) ? gain : undefined,
    ),
  );
  const steps = gains.map((gain, step) => {
    const previous = milestones[milestones.indexOf(step) - 1] ?? step;
    return {
      ...scores.getScore(step),
      gain,
      isMilestone: milestones.includes(step),
      foldedGain: previous < step - 1 ? scores.getGain(previous, step - 1) : undefined,
    };
  });
  const rise = scores.getGain(0, programs.length - 1);
  return { steps, rise, opponentCount: opponents.length, roundCount: scores.roundCount };
}

/** The result depends only on the line and the budget. */
export async function measureLine(line: Line, options: MeasureOptions): Promise<MeasurementResult> {
  const setup = { hill: specOf(line.hill), opponents: line.opponents };
  await using evaluator = await openBatchEvaluator(setup, options.threads);
  try {
    return summarize(await new LinePlayer(line, evaluator, options).play(), line);
  } catch (error) {
    if (error instanceof InputError) return { error: error.message };
    throw error;
  }
}
