/** A run's archive, laid out so that elites that beat the same opponents lie together. */
import { PCA } from 'ml-pca';
import { getProfile } from '../evolution/evidence.ts';
import { bySeat, firstLineup } from '../evolution/lineup.ts';
import { elitesOf } from '../lineage/elites.ts';
import type { RunReader } from '../store/run-reader.ts';
import type { Strategies, Strategy, StrategyAxis } from './data.ts';
import { nameOf } from './gather.ts';

const NAMES_SHOWN = 2;
/** A smaller variance is rounding error. */
const MIN_VARIANCE = 1e-12;

interface Component {
  /** One per profile. The sign is chosen so that the first is not negative. */
  readonly coordinates: number[];
  readonly loadings: number[];
  /** The explained fraction of the variance. */
  readonly share: number;
}

/** The first two principal components, or fewer where the profiles have a lower rank. */
function getComponents(profiles: number[][]): Component[] {
  if (profiles.length < 2) return [];
  const pca = new PCA(profiles);
  const [projection, shares] = [pca.predict(profiles), pca.getExplainedVariance()];
  const variances = pca.getEigenvalues().filter((variance) => variance > MIN_VARIANCE);
  return variances.slice(0, 2).map((_, index) => {
    const orient = (value: number): number => (projection.get(0, index) < 0 ? -value : value);
    return {
      coordinates: projection.getColumn(index).map(orient),
      loadings: pca.getLoadings().getRow(index).map(orient),
      share: shares[index],
    };
  });
}

/** The names with the highest weights above 0. An opponent may hold several seats. */
function leadingNames(names: readonly string[], weights: readonly number[]): string[] {
  const ranked = weights
    .map((weight, at) => ({ weight, name: names[at] }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);
  return [...new Set(ranked.map(({ name }) => name))].slice(0, NAMES_SHOWN);
}

function axisOf(names: readonly string[], { loadings, share }: Component): StrategyAxis {
  const reversed = loadings.map((each) => -each);
  return { low: leadingNames(names, reversed), high: leadingNames(names, loadings), share };
}

export function strategiesOf(run: RunReader): Strategies {
  const elites = elitesOf(run);
  const setup = run.setup();
  const names = bySeat(setup.opponents.map(nameOf), firstLineup(setup));
  const tried = elites.flatMap(({ id, evidence }) =>
    evidence ? [{ id, profile: getProfile(evidence) }] : [],
  );
  const components = getComponents(tried.map(({ profile }) => profile));
  // So that a distance is the root mean square difference, in points per 100 rounds.
  const scale = 100 / Math.sqrt(names.length);

  const strategies = elites.map(({ id, score, margin }): Strategy => {
    const { program, design } = run.warrior(id).genome;
    const facts = { id, score, margin, design: design?.name, length: program.instructions.length };
    const row = tried.findIndex((each) => each.id === id);
    if (row < 0) return { ...facts, bestAgainst: [] };
    const [x = 0, y = 0] = components.map(({ coordinates }) => scale * coordinates[row]);
    // Everyone beats the weakest opponents, so what tells is its lead over the other elites.
    const leads = tried[row].profile.map((own, at) =>
      tried.length === 1 ? own : tried.reduce((sum, { profile }) => sum + own - profile[at], 0),
    );
    return { ...facts, place: { x, y }, bestAgainst: leadingNames(names, leads) };
  });
  return { strategies, axes: components.map((component) => axisOf(names, component)) };
}
