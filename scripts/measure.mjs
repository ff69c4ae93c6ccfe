// What the benchmarks of whole runs share. They read /proc, so they need Linux.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readRun, startRun } from '../dist/index.js';
import { packagePath } from '../dist/runs/inputs/package.js';
import { withDatabase } from '../dist/store/database.js';

/** A folder that goes when the script ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'corebreeder-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts the built command. If it fails, the script ends with what it said. */
export function corebreeder(...words) {
  return corebreederUnder([], words);
}

/** The same, with flags for Node itself. */
export function corebreederUnder(nodeFlags, words) {
  const command = [...nodeFlags, packagePath('dist/cli/main.js'), ...words.map(String)];
  const child = spawn(process.execPath, command, { stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  const kill = () => child.kill('SIGKILL');
  process.on('exit', kill);
  const ended = once(child, 'close').then(([status]) => {
    process.off('exit', kill);
    if (status !== 0) throw new Error(`corebreeder ${words[0]} failed:\n${log}`);
  });
  return { child, ended };
}

/** Makes a run on one thread. Gives its summary at each of these CPU times, which are in seconds. */
export async function championsAt(times, options) {
  const db = join(scratchFolder(), 'run.db');
  const before = process.cpuUsage();
  const usedSeconds = () => Object.values(process.cpuUsage(before)).reduce((a, b) => a + b) / 1e6;
  const run = await startRun({ ...options, db, threads: 1, time: '500h' });
  const summaries = [];
  for await (const _ of run) {
    while (usedSeconds() >= times[summaries.length]) summaries.push(await readRun({ db }));
    if (summaries.length === times.length) run.stop();
  }
  await run.finished;
  return summaries;
}

export function generationsOf(path) {
  const query =
    'SELECT number, seconds, rounds, warriors, champion FROM generations ORDER BY number';
  return withDatabase(path, 'read', (database) => database.prepare(query).all());
}

/** Undefined if the process or thread ended before it could be read. */
function unlessGone(read) {
  try {
    return read();
  } catch (error) {
    if (error.code === 'ENOENT' || error.code === 'ESRCH') return undefined;
    throw error;
  }
}

/** A process's or thread's CPU time, and whether it is running or waits only for a core. */
function statusOf(folder) {
  const fields = readFileSync(`${folder}/stat`, 'utf8').split(') ')[1].split(' ');
  const [user, system] = fields.slice(11);
  return { seconds: (Number(user) + Number(system)) / 100, isRunnable: fields[0] === 'R' };
}

/** A process's memory in bytes and its CPU time in seconds, or undefined once it has ended. */
export function usageOf({ pid }) {
  return unlessGone(() => {
    const kibibytes = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    return kibibytes && { memory: 1024 * kibibytes, cpu: statusOf(`/proc/${pid}`).seconds };
  });
}

/** The status of a process's busiest threads, which are its workers once it has run a while. */
export function busiestThreadsOf({ pid }, count) {
  const threads = unlessGone(() => readdirSync(`/proc/${pid}/task`)) ?? [];
  return threads
    .filter((thread) => Number(thread) !== pid)
    .flatMap((thread) => unlessGone(() => statusOf(`/proc/${pid}/task/${thread}`)) ?? [])
    .sort((a, b) => b.seconds - a.seconds)
    .slice(0, count);
}

/** Takes samples until the run ends. Each gets `at`, the seconds since the first. */
export async function sampleDuring({ child, ended }, milliseconds, more = () => ({})) {
  const [samples, started] = [[], performance.now()];
  const timer = setInterval(() => {
    const usage = usageOf(child);
    if (usage) samples.push({ at: (performance.now() - started) / 1000, ...usage, ...more() });
  }, milliseconds);
  await ended.finally(() => clearInterval(timer));
  return samples;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
