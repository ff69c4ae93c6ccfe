/** What a run's scores depend on. Two runs' scores compare only if all of it is alike. */
import { createHash } from 'node:crypto';
import { type RunSetup, roundsPerGame } from '../evolution/setup.ts';
import type { Hill } from '../machines/contract/hill.ts';
import { getHill } from '../machines/registry.ts';
import type { NamedWarrior } from '../program/ast.ts';
import { oneLine } from '../program/text.ts';
import type { Term } from './data.ts';

/** In any order. */
function digestOf(parts: readonly unknown[]): string {
  const texts = parts.map((part) => JSON.stringify(part)).sort();
  return createHash('sha256').update(texts.join('\n')).digest('hex');
}

type Description = Pick<Term, 'value' | 'key'>;

const MAX_NAMES = 3;

function listNames(names: readonly string[]): string {
  const distinct = [...new Set(names)].sort();
  const more = distinct.length > MAX_NAMES ? ` and ${distinct.length - MAX_NAMES} more` : '';
  return oneLine(distinct.slice(0, MAX_NAMES).join(', ') + more);
}

/** It names a few files, or else their directories. The same code has the same key under any name. */
function describeWarriors({ files }: Hill, warriors: readonly NamedWarrior[]): Description {
  if (warriors.length === 0) return { value: 'none' };
  const paths = warriors.map(({ file }) => file.split(/[\\/]/));
  const value =
    warriors.length <= MAX_NAMES
      ? listNames(paths.map((parts) => parts[parts.length - 1]))
      : `${warriors.length} in ${listNames(paths.map((parts) => parts.slice(-3, -1).join('/') || '.'))}`;
  return { value, key: digestOf(warriors.map(({ program }) => files.image(program))) };
}

function describeAim({ opponents, seats }: RunSetup, { files }: Hill): Description {
  if (!seats) return { value: 'all' };
  const weights = opponents.map(({ program }, index) => [files.image(program), seats[index]]);
  return { value: 'top', key: digestOf(weights) };
}

function rulesOf({ name, settings }: Hill): string {
  const standard = getHill(name).settings;
  const changes = Object.entries(settings)
    .filter(([key, value]) => value !== standard[key])
    .map(([key, value]) => `${key}=${value}`);
  return oneLine([name, ...changes.sort()].join(' '));
}

/** A database does not say whether a module defines a fitness, so any may. */
function describeFitness({ modules = [] }: RunSetup): Description {
  if (modules.length === 0) return { value: 'points' };
  const value = `that of ${listNames(modules.map(({ name }) => name))}, if it has one`;
  return { value, key: digestOf(modules.map(({ hash }) => hash)) };
}

export function termsOf(setup: RunSetup, hill: Hill): Term[] {
  return [
    { name: 'Hill and rules', value: rulesOf(hill), affects: ['champion', 'holdout'] },
    { name: 'Opponents', ...describeWarriors(hill, setup.opponents), affects: ['champion'] },
    { name: 'Aim', ...describeAim(setup, hill), affects: ['champion'] },
    { name: 'Borrows from', ...describeWarriors(hill, setup.donors ?? []), affects: [] },
    {
      name: 'Self-play',
      value: setup.selfPlay ? 'each run meets its own league' : 'no',
      affects: ['champion'],
      isUnique: setup.selfPlay,
    },
    { name: 'Holdout', ...describeWarriors(hill, setup.holdout), affects: ['holdout'] },
    { name: 'Fitness', ...describeFitness(setup), affects: ['champion'] },
    { name: 'Rounds per game', value: String(roundsPerGame(setup, hill)), affects: ['champion'] },
  ];
}
