/** `--aim top`: a real hill holds only the warriors that beat the strong ones, so those count most. */
import type { Notify } from '../../battle/evaluator.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import type { NamedWarrior } from '../../program/ast.ts';
import { InputError } from '../../program/diagnostics.ts';
import { Ranker, type RankingOptions } from './ranker.ts';

export interface AimControls {
  readonly threads: number;
  readonly signal?: AbortSignal;
  readonly notify: Notify;
}

const HILL_SIZE = 20;
/** A weight needs less precision than a place does. */
const ROUNDS = 30;
/** The last half to remain, and the two fields before it, each double a warrior's seats. */
const LEVELS = 3;
const NOTE_MILLISECONDS = 9000;

function watcher({ signal, notify }: AimControls): RankingOptions['watch'] {
  let notedAt = performance.now();
  return (task, work) =>
    work((done, total) => {
      if (signal?.aborted) throw new InputError(`stopped while ${task}, so no run was begun`);
      if (performance.now() < notedAt + NOTE_MILLISECONDS) return;
      notify(`Aiming at the top: ${task}, ${Math.floor((100 * done) / total)}%.`);
      notedAt = performance.now();
    });
}

/** The stronger half is ranked again among itself, until about a hill is left. */
export async function topSeats(
  hill: Hill,
  opponents: readonly NamedWarrior[],
  controls: AimControls,
): Promise<number[]> {
  const options = { ...controls, rounds: ROUNDS, watch: watcher(controls) };
  const fields = [opponents];
  while (fields[0].length > HILL_SIZE) {
    const ranker = new Ranker(hill, fields[0], options);
    const half = Math.ceil(fields[0].length / 2);
    const kept = (await ranker.whole()).slice(0, Math.max(HILL_SIZE, half));
    fields.unshift(kept.map(({ entrant }) => ranker.warriors[entrant]));
    if (kept.length < 2 * HILL_SIZE) break;
  }
  const counted = fields.slice(0, LEVELS);
  controls.notify(
    fields.length === 1
      ? `The ${opponents.length} opponents all fit on a hill of ${HILL_SIZE}, so --aim top weights them alike.`
      : `Aiming at the top: the best ${counted[0].length} opponents count most, and ${counted.at(-1)?.length} count in all.`,
  );
  return opponents.map((opponent) => {
    const level = counted.findIndex((field) => field.includes(opponent));
    return level < 0 ? 0 : 2 ** (counted.length - 1 - level);
  });
}
