/** Reads every file that a run needs, so that bad input is refused before anything is written. */
import { randomInt } from 'node:crypto';
import type { Notify } from '../battle/evaluator.ts';
import { Random } from '../battle/random.ts';
import { type Extensions, extensionsOf, loadModules } from '../evolution/modules.ts';
import { type Founder, type RunSetup, searchSettings } from '../evolution/setup.ts';
import { creditsIn } from '../lineage/credits.ts';
import type { Hill } from '../machines/contract/hill.ts';
import { getHill, specOf } from '../machines/registry.ts';
import type { NamedWarrior } from '../program/ast.ts';
import { didYouMean, InputError, UsageError } from '../program/diagnostics.ts';
import { isLegal } from '../program/instruction-set.ts';
import type { Design } from '../variation/designs/design.ts';
import { drawStarters } from '../variation/designs/drawn-starters.ts';
import { BUILT_IN_OPERATOR_NAMES } from '../variation/operators.ts';
import { findEndlessOpponents } from './endless-opponents.ts';
import { builtInDesigns, userDesign } from './inputs/designs.ts';
import { moduleAt } from './inputs/modules.ts';
import { attachSources } from './inputs/source-founders.ts';
import { LOUD, WarriorReader } from './inputs/warriors.ts';
import { type AimControls, topSeats } from './ranking/aim.ts';
import { pathsOf, type RunRequest } from './request.ts';

function withCredits(warrior: NamedWarrior): Founder {
  const credits = creditsIn(warrior.notes);
  return credits.length > 0 ? { ...warrior, credits } : warrior;
}

function readDonors(
  { hill, config }: RunRequest,
  reader: WarriorReader,
  notify: Notify,
): Founder[] {
  if (config.borrow === undefined) return [];
  const donors = reader.opponents(config.borrow).filter(({ file, program }) => {
    const canGive = isLegal(hill.instructionSet, program);
    if (!canGive)
      notify(`skipped ${file}: a child with its code could not enter hill ${hill.name}`);
    return canGive;
  });
  if (donors.length === 0) throw new InputError('--borrow names no warrior that can give code');
  return donors.map(withCredits);
}

function readFounders(
  { hill, config, earlier }: RunRequest,
  reader: WarriorReader,
): { founders: Founder[]; sourceDesigns: Design[] } {
  const sourceDesigns = earlier
    .filter(({ setup }) => setup.hill.name === hill.name)
    .flatMap(({ setup }) => setup.designs.filter(({ isSource }) => isSource));
  const founders = [...new Set(pathsOf(config.from))].flatMap((path): readonly Founder[] => {
    if (path === 'random') return [];
    const run = earlier.find(({ database }) => database === path);
    if (run) return run.founders;
    if (path === 'starters') return reader.starters().map(withCredits);
    const attached = attachSources(hill, reader.all(path).map(withCredits));
    sourceDesigns.push(...attached.designs);
    return attached.founders;
  });
  const misfit = founders.find(({ program }) => !isLegal(hill.instructionSet, program));
  if (!misfit) return { founders, sourceDesigns };
  throw new InputError(
    `${misfit.file}: this warrior is too long for hill ${hill.name}, has an instruction that it lacks, or starts outside its own code`,
  );
}

/** Where a hill has no designs, random code alone would take long to pass the starters that it meets. */
function startersAsFounders({ hill, config }: RunRequest, reader: WarriorReader): Founder[] {
  const isLeftToUs = [config.opponents, config.from, config.designs].every(
    (each) => each === undefined,
  );
  return isLeftToUs
    ? reader.starters().filter(({ program }) => isLegal(hill.instructionSet, program))
    : [];
}

function readDesigns(request: RunRequest, hasFounders: boolean, notify: Notify): Design[] {
  const { hill, config, earlier } = request;
  const own = (config.design ?? []).map((path) => userDesign(hill, path, notify));
  const twin = own.find(({ name }, at) => own.findIndex((other) => other.name === name) < at);
  if (twin) throw new InputError(`two designs are called "${twin.name}"; rename one of the files`);
  const inherited = earlier
    .filter(({ setup }) => config.designs !== false && setup.hill.name === hill.name)
    .flatMap(({ setup }) => setup.designs.filter(({ isSource }) => !isSource));
  // Someone who names the founders wants their descendants, which a design would crowd out.
  const builtIn = (config.designs ?? !hasFounders) ? builtInDesigns(hill) : [];
  return removeDuplicateDesigns([...own, ...inherited, ...builtIn]);
}

function removeDuplicateDesigns(designs: readonly Design[]): Design[] {
  return designs.filter(({ name }, at) => designs.findIndex((other) => other.name === name) === at);
}

/** Values mean something only to the very design that they were drawn for. */
function withValidValues(
  founder: Founder,
  { earlier }: RunRequest,
  designs: readonly Design[],
): Founder {
  const isItsOwn = ({ name }: Design): boolean => name === founder.design?.name;
  const before = earlier.find(({ founders }) => founders.includes(founder))?.setup.designs;
  if (!before) return founder;
  const isSame = JSON.stringify(before.find(isItsOwn)) === JSON.stringify(designs.find(isItsOwn));
  return isSame ? founder : { ...founder, design: undefined };
}

function withoutEndless(
  hill: Hill,
  opponents: readonly NamedWarrior[],
  workLimit: number,
  notify: Notify,
): NamedWarrior[] {
  const endless = findEndlessOpponents(hill, opponents, workLimit);
  const cause = 'by itself it passes search.workLimit, so random code cannot be scored against it';
  if (endless.length === opponents.length) throw new InputError(`${endless[0].file}: ${cause}`);
  for (const { file } of endless) notify(`skipped ${file}: ${cause}`);
  return opponents.filter((opponent) => !endless.includes(opponent));
}

function noteOverlap(
  { files }: Hill,
  opponents: readonly NamedWarrior[],
  holdout: readonly NamedWarrior[],
  notify: Notify,
): void {
  if (holdout.length === 0) return;
  const codeOf = ({ program }: NamedWarrior): string => JSON.stringify(files.image(program));
  const met = new Set(opponents.map(codeOf));
  const shared = holdout.filter((warrior) => met.has(codeOf(warrior)));
  if (shared.length === 0) return;
  notify(
    `${LOUD} ${shared.length} of the ${holdout.length} holdout warriors are also opponents (${shared[0].file} is one), so the holdout score flatters.`,
  );
}

/** A run that keeps an earlier run's opponents keeps their weights too, unless it is given an aim. */
async function weigh(
  { hill, config }: RunRequest,
  { opponents, selfPlay }: Pick<RunSetup, 'opponents' | 'selfPlay'>,
  kept: RunSetup | undefined,
  controls: AimControls,
): Promise<number[] | undefined> {
  if (kept?.seats && config.aim !== 'all') {
    return opponents.map((opponent) => kept.seats?.[kept.opponents.indexOf(opponent)] ?? 0);
  }
  if (config.aim !== 'top') return undefined;
  if (selfPlay) throw new UsageError('--aim top ranks the opponents, so it needs --opponents');
  if (hill.players !== 2) {
    throw new UsageError(
      `--aim top ranks by duels, and hill ${hill.name} has ${hill.players} warriors in a round`,
    );
  }
  return topSeats(hill, opponents, controls);
}

function checkWeightNames(weights: object = {}, { operators }: Extensions): void {
  const names = [...BUILT_IN_OPERATOR_NAMES, ...operators.keys()];
  const unknown = Object.keys(weights).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, names) || ` The operators are ${names.join(', ')}.`;
  throw new UsageError(`search.weights: there is no operator "${unknown}".${hint}`);
}

export async function setupFrom(request: RunRequest, controls: AimControls): Promise<RunSetup> {
  const { hill, config, earlier } = request;
  const { notify } = controls;
  const reader = new WarriorReader(hill, notify);
  const rules = JSON.stringify(specOf(hill));
  // On the same rules, a run goes on against the same opponents unless it is given others.
  const same = earlier.find(
    ({ setup }) => JSON.stringify(specOf(getHill(setup.hill.name, setup.hill.settings))) === rules,
  )?.setup;
  const kept = config.opponents === undefined ? same : undefined;
  const opponents = kept?.opponents ?? reader.opponents(config.opponents);
  const holdout =
    config.holdout === undefined ? (kept?.holdout ?? []) : reader.opponents(config.holdout);
  const { founders: named, sourceDesigns } = readFounders(request, reader);
  const designs = [
    ...readDesigns(request, named.length > 0, notify),
    ...removeDuplicateDesigns(sourceDesigns),
  ];
  const standIns = designs.length === 0 ? startersAsFounders(request, reader) : [];
  const founders = [...named, ...standIns];
  const modules = pathsOf(config.module).map(moduleAt);
  await loadModules(modules);
  const extensions = extensionsOf(hill, modules);
  extensions.worths?.(opponents[0].program);
  checkWeightNames(config.search?.weights, extensions);

  const isMixed =
    standIns.length > 0 || (named.length > 0 && pathsOf(config.from).includes('random'));
  const search = searchSettings({
    ...config.search,
    ...(isMixed && { randomBesideFounders: true }),
  });
  const startsFromNothing = founders.length + designs.length === 0;
  const playable = startsFromNothing
    ? withoutEndless(hill, opponents, search.workLimit, notify)
    : opponents;
  noteOverlap(hill, playable, holdout, notify);
  const donors = readDonors(request, reader, notify);
  const seed = config.seed ?? randomInt(1, 1_000_000);
  const meetsStarters = !kept && config.opponents === undefined;
  const drawn = meetsStarters
    ? drawStarters(hill, designs, search.drawnStarters ?? 0, new Random(seed, 'drawn starters'))
    : [];
  const field = {
    opponents: [...playable, ...drawn],
    selfPlay: kept?.selfPlay ?? config.opponents === undefined,
  };
  return {
    hill: specOf(hill),
    seed,
    search,
    ...field,
    seats: await weigh(request, field, kept, controls),
    holdout,
    donors,
    founders: founders.map((founder) => withValidValues(founder, request, designs)),
    designs,
    modules,
  };
}
