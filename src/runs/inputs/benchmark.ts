/** The built-in benchmarks, which scripts/choose-benchmark.ts writes. */
import { existsSync, readFileSync } from 'node:fs';
import type { Hill } from '../../machines/contract/hill.ts';
import { getHill } from '../../machines/registry.ts';
import type { NamedWarrior } from '../../program/ast.ts';
import { unpackProgram } from '../../program/codec.ts';
import { isLegal } from '../../program/instruction-set.ts';
import { packagePath } from './package.ts';

/** Undefined where the hill has none, or its settings do not suit that of the nearest hill. */
export function readBenchmark(hill: Hill): NamedWarrior[] | undefined {
  const owner = hill.startersFrom ?? hill.name;
  const path = packagePath('populations', owner, 'benchmark.json');
  const { instructionSet } = hill;
  if (!existsSync(path)) return undefined;
  if (getHill(owner).instructionSet.memorySize !== instructionSet.memorySize) return undefined;
  const rows: [name: string, code: string][] = JSON.parse(readFileSync(path, 'utf8'));
  const warriors = rows
    .map(([name, code], index) => ({
      ...{ file: `benchmark/${index + 1}`, name, author: 'corebreeder', notes: [] },
      program: unpackProgram(code),
    }))
    .filter(({ program }) => isLegal(instructionSet, program));
  return warriors.length > rows.length / 2 ? warriors : undefined;
}

/** Names a set of opponents in a report. */
export function describeOpponents(opponents: readonly Pick<NamedWarrior, 'file'>[]): string {
  const countFiles = (pattern: RegExp): number =>
    opponents.filter(({ file }) => pattern.test(file)).length;
  const benchmarkCount = countFiles(/^benchmark\/\d+$/);
  const starterCount = countFiles(/^(starters[\\/]|drawn starter )/);
  const otherCount = opponents.length - benchmarkCount;
  const noun = starterCount === otherCount ? 'starter' : 'opponent';
  return [
    ...(benchmarkCount > 0 ? [`the built-in benchmark of ${benchmarkCount} warriors`] : []),
    ...(otherCount > 0 ? [`${otherCount} ${noun}${otherCount === 1 ? '' : 's'}`] : []),
  ].join(' and ');
}
