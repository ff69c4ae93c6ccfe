/** The warriors that a run learns its idioms from. They follow from its stored setup alone. */
import { Random } from '../battle/random.ts';
import type { Hill } from '../machines/contract/hill.ts';
import type { NamedWarrior } from '../program/ast.ts';
import { drawStarters } from '../variation/designs/drawn-starters.ts';
import type { CorpusEntry } from '../variation/idioms/model.ts';
import type { RunSetup } from './setup.ts';

const DESIGN_INSTANCE_COUNT = 128;

/** The last name of the first author, so that "J. Doe", "john doe" and "Doe & Roe" count once. */
function getAuthorKey(author: string): string {
  const [first] = author.toLowerCase().split(/[/&,+(<]| and /);
  return first.match(/\p{L}+/gu)?.at(-1) ?? '';
}

/** Where the file format has no author, as in `.cor`, a champion's name stands for its team. */
export function getOpponentCorpus(setup: RunSetup): (CorpusEntry & NamedWarrior)[] {
  const { opponents, search, selfPlay } = setup;
  if (selfPlay || !['opponents', 'all'].includes(search.idioms)) return [];
  const hasAuthors = opponents.some(({ author }) => author !== '');
  return opponents.map((opponent) => ({
    ...opponent,
    authorKey: hasAuthors ? getAuthorKey(opponent.author) : opponent.name,
  }));
}

export function learnsFromDesigns({ designs, search }: RunSetup): boolean {
  return designs.some(({ isSource }) => !isSource) && ['builtin', 'all'].includes(search.idioms);
}

/** The designs are the run's own, so each of their instances counts as an author. */
export function getIdiomCorpus(setup: RunSetup, hill: Hill): CorpusEntry[] {
  if (setup.tuning) return [];
  const count = learnsFromDesigns(setup) ? DESIGN_INSTANCE_COUNT : 0;
  const instances = drawStarters(hill, setup.designs, count, new Random(setup.seed, 'idioms'));
  return [
    ...getOpponentCorpus(setup),
    ...instances.map(({ program, file }) => ({ program, authorKey: file })),
  ];
}
