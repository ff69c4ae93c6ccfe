/** What a stored run was asked for, without the code of its inputs. */
import type { SearchSettings } from '../evolution/setup.ts';
import type { Settings } from '../machines/contract/settings.ts';
import type { NamedWarrior } from '../program/ast.ts';
import type { RunReader } from '../store/run-reader.ts';

export interface RunSettings {
  readonly rules: Settings;
  readonly search: Omit<SearchSettings, 'randomBesideFounders'>;
  readonly selfPlay: boolean;
  readonly aim: 'all' | 'top';
  /** These four hold files. */
  readonly opponents: readonly string[];
  readonly holdout: readonly string[];
  readonly founders: readonly string[];
  readonly donors: readonly string[];
  /** These two hold names. */
  readonly designs: readonly string[];
  readonly modules: readonly string[];
}

export function settingsOf(run: RunReader): RunSettings {
  const setup = run.setup();
  const { randomBesideFounders: _, ...search } = setup.search;
  const files = (warriors: readonly NamedWarrior[]): string[] =>
    warriors.map(({ file }) => file).sort();
  return {
    rules: run.hill.settings,
    search,
    selfPlay: setup.selfPlay,
    aim: setup.seats ? 'top' : 'all',
    opponents: files(setup.opponents),
    holdout: files(setup.holdout),
    founders: files(setup.founders),
    donors: files(setup.donors ?? []),
    designs: setup.designs.map(({ name }) => name),
    modules: run.modules().map(({ name }) => name),
  };
}
