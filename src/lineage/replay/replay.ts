/** Proves a lineage from the database alone: its code, its battles and the scores quoted from them. */
import { isDeepStrictEqual } from 'node:util';
import { openEvaluator } from '../../battle/evaluator.ts';
import type { Tally } from '../../battle/tally.ts';
import { type Extensions, loadModules, totalWorth } from '../../evolution/modules.ts';
import { type BreedingContext, createBreedingContext } from '../../evolution/offspring.ts';
import type { ModuleSpec, RunSetup } from '../../evolution/setup.ts';
import type { StoredResult, StoredWarrior } from '../../store/rows.ts';
import type { RunReader } from '../../store/run-reader.ts';
import { OPERATORS_VERSION } from '../../variation/operators.ts';
import { Audit } from './audit.ts';
import { derivationFault } from './derivation.ts';
import { checkQuotes } from './quotes.ts';
import { job, type Rematch, type RematchTask, type Verdict } from './rematch.ts';

export interface ReplayOptions {
  readonly threads: number;
  /** The run's modules, with the places where this machine has them. */
  readonly modules?: readonly ModuleSpec[];
  /** Counts rounds. */
  readonly progress: (done: number, total: number) => void;
}

export interface Replay extends Pick<Audit, 'checked' | 'differences'> {
  /** The warrior and its ancestors. */
  readonly warriors: number;
  /** False if an external search or another release's operators made the code: none was derived. */
  readonly isDerivable: boolean;
}

/** Enough that a task's message costs little, and few enough that progress is seen. */
const ROUNDS_PER_TASK = 1000;
const ROUNDING = 1e-6;

function checkDerivations(
  run: RunReader,
  context: BreedingContext,
  warriors: ReadonlyMap<number, StoredWarrior>,
  audit: Audit,
): void {
  for (const [id, warrior] of warriors) {
    const parents = warrior.parents.flatMap((parent) => warriors.get(parent)?.genome ?? []);
    // A parent that could not be read has been reported.
    if (parents.length < warrior.parents.length) continue;
    const place = { warrior: id, row: run.rowName('warriors', { id }) };
    const fault = audit.read(place, () => derivationFault(context, warrior, parents));
    audit.checked.derivations++;
    if (fault) audit.report({ ...place, fault });
  }
}

/** A module's fitness follows from a program and its wins, ties and losses. */
function checkFitness(
  run: RunReader,
  { worths }: Extensions,
  rematches: readonly Rematch[],
  audit: Audit,
): void {
  if (!worths) return;
  for (const { program, result } of rematches) {
    const { warrior, generation, kind, seed, tally, fitness = Number.NaN } = result;
    const derived = totalWorth(worths(program), tally) / tally.rounds;
    if (Math.abs(derived - fitness) <= ROUNDING * (1 + Math.abs(derived))) continue;
    audit.report({
      warrior,
      row: run.rowName('results', { warrior, generation, kind, seed }),
      fault: `its fitness is recorded as ${fitness}, but the module gives ${derived}`,
    });
  }
}

function* tasksOf(
  run: RunReader,
  rematches: readonly Rematch[],
  audit: Audit,
): Generator<RematchTask> {
  const sorted = rematches.toSorted((a, b) => a.result.lineup - b.result.lineup);
  for (let from = 0, to = 0; from < sorted.length; from = to) {
    const id = sorted[from].result.lineup;
    for (let rounds = 0; rounds < ROUNDS_PER_TASK && sorted[to]?.result.lineup === id; to++) {
      rounds += sorted[to].result.tally.rounds;
    }
    const lineup = audit.read({ row: run.rowName('lineups', { id }) }, () => run.lineup(id));
    if (lineup) yield { lineup, rematches: sorted.slice(from, to) };
  }
}

function describe({ wins, ties, points, squares, rounds }: Tally): string {
  return `${wins}-${ties}-${rounds - wins - ties} (${points} points, ${squares} squared)`;
}

function compare(run: RunReader, result: StoredResult, verdict: Verdict, audit: Audit): void {
  const { warrior, generation, kind, seed, tally } = result;
  audit.checked.results++;
  if (typeof verdict !== 'string') audit.checked.rounds += verdict.rounds;
  if (isDeepStrictEqual(verdict, tally)) return;
  const cause =
    typeof verdict === 'string'
      ? verdict
      : `wins-ties-losses are recorded as ${describe(tally)}, but play as ${describe(verdict)}`;
  const row = run.rowName('results', { warrior, generation, kind, seed });
  audit.report({
    warrior,
    row,
    fault: `its ${kind} battle of generation ${generation} differs: ${cause}`,
  });
}

async function checkBattles(
  run: RunReader,
  setup: RunSetup,
  rematches: readonly Rematch[],
  audit: Audit,
  { threads, progress }: ReplayOptions,
): Promise<void> {
  const roundsOf = (some: readonly Rematch[]): number =>
    some.reduce((sum, { result }) => sum + result.tally.rounds, 0);
  const total = roundsOf(rematches);
  const tasks = tasksOf(run, rematches, audit);
  const verdicts = new Map<Rematch, Verdict>();
  const useful = Math.min(threads, Math.ceil(total / ROUNDS_PER_TASK));
  const evaluator = await openEvaluator(job, setup, useful);
  let done = 0;
  const feedOneThread = async (): Promise<void> => {
    for (const task of tasks) {
      (await evaluator.run(task)).forEach((verdict, at) => {
        verdicts.set(task.rematches[at], verdict);
      });
      done += roundsOf(task.rematches);
      progress(done, total);
    }
  };
  try {
    await Promise.all(Array.from({ length: Math.max(1, useful) }, feedOneThread));
  } finally {
    await evaluator.close();
  }
  // Compared in the record's order, so that the report does not depend on the threads.
  for (const rematch of rematches) {
    const verdict = verdicts.get(rematch);
    if (verdict !== undefined) compare(run, rematch.result, verdict, audit);
  }
}

export async function replay(run: RunReader, id: number, options: ReplayOptions): Promise<Replay> {
  const audit = new Audit();
  // A run that is still going adds rows. Later generations may quote results that were not read.
  const lastGeneration = audit.read({ row: run.rowName('generations', {}) }, () =>
    run.latestGeneration(),
  );
  const ids = run.ancestorIds(id);
  const warriors = new Map<number, StoredWarrior>();
  const results = new Map<number, StoredResult[]>();
  for (const each of ids) {
    const place = { warrior: each, row: run.rowName('warriors', { id: each }) };
    const warrior = audit.read(place, () => run.warrior(each));
    if (!warrior) continue;
    const own = run.results(each);
    warriors.set(each, warrior);
    results.set(each, own);
    const requiredKind = run.isExternal ? 'trial' : 'birth';
    if (!own.some(({ kind }) => kind === requiredKind)) {
      const row = run.rowName('results', { warrior: each, kind: requiredKind });
      audit.report({ warrior: each, row, fault: 'the row is missing' });
    }
  }

  const isDerivable = !run.isExternal && run.info.operatorsVersion === OPERATORS_VERSION;
  const setup = audit.read({ row: run.rowName('runs', {}) }, () => run.setup());
  if (setup) {
    const modules = options.modules ?? setup.modules;
    await loadModules(modules);
    const context = createBreedingContext({ ...setup, modules }, run.hill);
    if (isDerivable) checkDerivations(run, context, warriors, audit);
    const rematches = [...warriors.values()].flatMap(({ id, genome: { program } }) =>
      (results.get(id) ?? []).map((result) => ({ program, result })),
    );
    checkFitness(run, context.extensions, rematches, audit);
    await checkBattles(run, setup, rematches, audit, options);
  }
  audit.read({ row: run.rowName('generations', {}) }, () =>
    checkQuotes(run, results, lastGeneration?.number ?? -1, audit),
  );
  return {
    warriors: ids.length,
    isDerivable,
    checked: audit.checked,
    differences: audit.differences,
  };
}
