// What the benchmarks that use 42's reference VM share.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';

const YEARS = ['2014', '2017', '2018'];

export function championshipEntries(folder) {
  return YEARS.map((year) => join(folder, 'champions', '42', year)).flatMap((year) =>
    readdirSync(year)
      .filter((name) => name.endsWith('.cor'))
      .sort()
      .map((name) => join(year, name)),
  );
}

/**
 * Node cannot read a child's CPU time, but the shell's `time` can. The winner counts from 1, and is null
 * for a duel that reached its limit.
 */
export function playOnPeer(peer, paths, limitSeconds = 'unlimited') {
  const script = `ulimit -S -c 0 -t ${limitSeconds}; TIMEFORMAT="%3U %3S"; time "$@"`;
  const { status, stdout, stderr } = spawnSync('bash', ['-c', script, 'bash', peer, ...paths], {
    encoding: 'latin1',
    env: { ...process.env, LC_ALL: 'C' },
  });
  if (status === 128 + constants.signals.SIGXCPU) {
    return { winner: null, seconds: limitSeconds };
  }
  const winner = /^Contestant (\d)/m.exec(stdout)?.[1];
  if (!winner) {
    throw new Error(`${paths.join(' against ')}: the reference VM named no winner: ${stderr}`);
  }
  const [user, system] = stderr.trim().split(/\s+/).slice(-2).map(Number);
  return { winner: Number(winner), seconds: user + system };
}
