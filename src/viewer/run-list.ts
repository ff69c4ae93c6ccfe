/** The runs of a database, with what it takes to compare them. */
import { InputError } from '../program/diagnostics.ts';
import { oneLine } from '../program/text.ts';
import { type RunSettings, settingsOf } from '../runs/settings.ts';
import type { RunReader } from '../store/run-reader.ts';
import type { ListedRun, RunList } from './data.ts';
import { termsOf } from './terms.ts';

type Description = Pick<ListedRun, 'terms' | 'settings'>;

function formatSettings({
  founders,
  designs,
  modules,
  search,
}: RunSettings): Record<string, string> {
  const names = (list: readonly string[]): string => oneLine(list.join(', ')) || 'none';
  return {
    Founders: names(founders),
    Designs: names(designs),
    Modules: names(modules),
    ...Object.fromEntries(
      Object.entries(search).map(([key, value]) => [
        oneLine(key),
        typeof value === 'number' ? value.toLocaleString('en-US') : oneLine(String(value)),
      ]),
    ),
  };
}

/** By a run's id and start time. A setup never changes and holds every opponent, so it is read once. */
const descriptions = new Map<string, Description>();

function describeRun(run: RunReader): Description {
  return { terms: termsOf(run.setup(), run.hill), settings: formatSettings(settingsOf(run)) };
}

function toListedRun(run: RunReader): ListedRun {
  const key = `${run.info.id} ${run.info.startedAt}`;
  const description = descriptions.getOrInsertComputed(key, () => describeRun(run));
  const { state } = run.progress();
  return { info: run.info, state, latest: run.latestGeneration(), ...description };
}

/** One damaged run does not hide the others. */
export function listRuns(ids: readonly number[], open: (id: number) => RunReader): RunList {
  const problems: string[] = [];
  const runs = ids.flatMap((id) => {
    try {
      return toListedRun(open(id));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
      return [];
    }
  });
  return { runs, problems };
}
