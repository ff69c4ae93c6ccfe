/** Plays a stage's match, and scores its rounds. */
import type { Inspector } from '../../../../machines/contract/inspector.ts';
import type { Standing } from '../../../../machines/contract/simulator.ts';
import { rescored, scoreTableOf } from '../../../../machines/parts/score-table.ts';
import { emptyStandings, recordRound } from '../../../../machines/parts/standings.ts';
import { hasFixedRounds, matchOf, type Stage } from '../staging.ts';

export interface RoundResult {
  /** From the first warrior's load address up to the second's. */
  readonly distance: number;
  readonly memorySize: number;
  readonly survivors: readonly number[];
  /** Missing if the round was played on the fast simulator. */
  readonly cycles?: number;
}

function getPlacement({ round, origins }: Inspector): Omit<RoundResult, 'survivors'> {
  const [first, second = first] = origins;
  const { memorySize } = round;
  return { memorySize, distance: (second - first + memorySize) % memorySize };
}

/**
 * The fast simulator reports only totals, so a round's result is the difference of two matches.
 * That costs time quadratic in the rounds, of which such a hill has one per warrior.
 */
function* playFixedRounds(stage: Stage): Generator<RoundResult> {
  const { hill, plan, contenders } = stage;
  const simulator = hill.createSimulator();
  const fighters = contenders.map(({ warrior }) => simulator.load(warrior.program));
  let previous: readonly Standing[] = emptyStandings(fighters.length);
  for (let rounds = 1; rounds <= stage.rounds; rounds++) {
    const { standings } = simulator.playMatch(fighters, matchOf(hill, { ...plan, rounds }));
    const survivors = [...standings.keys()].filter(
      (warrior) => standings[warrior].losses === previous[warrior].losses,
    );
    const [inspector] = stage.inspectRounds(rounds - 1, rounds);
    yield { ...getPlacement(inspector), survivors };
    previous = standings;
  }
}

export function* playRounds(stage: Stage): Generator<RoundResult> {
  if (hasFixedRounds(stage.hill)) return yield* playFixedRounds(stage);
  for (const inspector of stage.inspectRounds(0, stage.rounds)) {
    const { round } = inspector;
    while (!round.finished) round.step();
    yield { ...getPlacement(inspector), survivors: round.survivors(), cycles: round.cycle };
  }
}

/** The scores follow the hill's score formula. */
export function getStandings(
  { hill, contenders }: Stage,
  results: readonly RoundResult[],
): Standing[] {
  const standings = emptyStandings(contenders.length);
  for (const { survivors } of results) recordRound(standings, survivors);
  return rescored(standings, scoreTableOf(hill, contenders.length));
}
