// Writes the database that later releases must open, and what they must find in it.
// Run it after a build, before a release. The fixture of a released format never changes.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../dist/runs/inputs/package.js';
import { MIGRATIONS } from '../dist/store/schema.js';

const SEARCH = '[search]\ngenerationWork = 4_000_000\nfirstGames = 8\nmostGames = 16\neffort = 6\n';
const DESIGN = 'add #{{1..79}}, 1\nmov {{2..40}}, {{@ | <}}{{any}}\njmp -2\n';
/** Between them, the runs fill every table and most columns. */
const RUNS = [
  '--hill smite --from starters --holdout holdout --author Zoë',
  '--hill nano --opponents imp.red --designs off --design bomber.design',
  '--from corebreeder.db',
];

// Every path that a run stores is relative to this folder.
const folder = mkdtempSync(join(tmpdir(), 'corebreeder-'));
function corebreeder(...words) {
  const command = [packagePath('dist/cli/main.js'), ...words.map(String), '--json'];
  const output = execFileSync(process.execPath, command, { cwd: folder, encoding: 'utf8' });
  return output.trim().split('\n').map(JSON.parse);
}

try {
  writeFileSync(
    join(folder, 'run.toml'),
    `${SEARCH}patience = 1\npopulation = 2\nrandomPopulation = 4\n`,
  );
  writeFileSync(join(folder, 'bomber.design'), DESIGN);
  writeFileSync(join(folder, 'imp.red'), 'mov.i 0, 1\n');
  cpSync(packagePath('populations/smite/starters'), join(folder, 'holdout'), { recursive: true });
  const runs = RUNS.map((flags) => {
    const [end] = corebreeder(
      'evolve',
      'run.toml',
      ...flags.split(' '),
      '--seed',
      1,
      '--generations',
      3,
    );
    const [{ run, hill, seed, generation, warriors, champion }] = corebreeder(
      'status',
      '--run',
      end.run,
    );
    const lineage = corebreeder('lineage').map(({ id, generation, parents, operators, score }) => ({
      id,
      generation,
      parents,
      operators,
      score,
    }));
    return { status: { run, hill, seed, generation, warriors, champion }, lineage };
  });

  const fixtures = packagePath('test/fixtures/databases');
  const stem = join(fixtures, `format-${MIGRATIONS.length}`);
  mkdirSync(fixtures, { recursive: true });
  corebreeder('copy', '--force', '-o', `${stem}.sqlite`);
  writeFileSync(`${stem}.json`, `${JSON.stringify(runs)}\n`);
} finally {
  rmSync(folder, { recursive: true });
}
