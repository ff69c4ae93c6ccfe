// Gives every parser damaged input, and fails on a stack trace or a hang.
//   node scripts/fuzz.mjs [--time 10m | --cases N] [--first N] [--seed 1] [PARSER...]
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { Random } from '../dist/battle/random.js';
import { InputError } from '../dist/program/diagnostics.js';
import { parseDuration } from '../dist/runs/inputs/duration.js';
import { damaged } from './fuzz/damage.mjs';
import { PARSERS } from './fuzz/parsers.mjs';

/** Of CPU time, so that a busy machine is not taken for a hang. */
const HANG_SECONDS = 10;
const MEMORY_MEGABYTES = 1024;

/** A case follows from its seed, its parser and its number alone. */
function caseOf({ name, seed }, index) {
  const random = new Random('fuzz', seed, name, index);
  const { samples, pieces } = PARSERS[name];
  const sample = random.pick(samples);
  return { sample, bytes: damaged(sample.bytes, pieces, random) };
}

function fuzz(job) {
  const { name, first, cases, seconds, progress } = job;
  const end = performance.now() + 1000 * seconds;
  const counts = { read: 0, refused: 0 };
  for (let index = first; index < first + cases && performance.now() < end; index++) {
    Atomics.store(progress, 0, index);
    const { sample, bytes } = caseOf(job, index);
    try {
      PARSERS[name].parse(bytes, sample);
      counts.read++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      counts.refused++;
    }
  }
  return counts;
}

/** A thread can be stopped in the middle of a case. Its stack is as small as the command's. */
function startThread() {
  const resourceLimits = { maxOldGenerationSizeMb: MEMORY_MEGABYTES, stackSizeMb: 1 };
  return new Worker(new URL(import.meta.url), { resourceLimits });
}

async function watch(thread, job) {
  const hang = new AbortController();
  let [index, since] = [job.first, process.cpuUsage()];
  const timer = setInterval(() => {
    const now = Atomics.load(job.progress, 0);
    if (now !== index) [index, since] = [now, process.cpuUsage()];
    if (process.cpuUsage(since).user > HANG_SECONDS * 1e6) hang.abort();
  }, 250);
  thread.postMessage(job);
  try {
    const [counts] = await once(thread, 'message', { signal: hang.signal });
    return counts;
  } catch (error) {
    throw hang.signal.aborted ? new Error(`one case took over ${HANG_SECONDS} s`) : error;
  } finally {
    clearInterval(timer);
  }
}

async function main() {
  const text = { type: 'string' };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { time: text, cases: text, first: text, seed: text },
  });
  const known = Object.keys(PARSERS);
  const names = positionals.length > 0 ? positionals : known;
  const [cases, first, seed] = [values.cases ?? Infinity, values.first ?? 0, values.seed ?? 1].map(
    Number,
  );
  if (!names.every((name) => known.includes(name)) || !(cases > 0 && first >= 0 && seed >= 0)) {
    console.error(`--cases, --first and --seed take numbers. The parsers are: ${known.join(' ')}`);
    process.exit(2);
  }
  const seconds = values.cases ? Infinity : parseDuration(values.time ?? '10m') / names.length;
  let thread = startThread();
  for (const name of names) {
    const progress = new Int32Array(new SharedArrayBuffer(4)).fill(first);
    const job = { name, seed, first, cases, seconds, progress };
    try {
      const { read, refused } = await watch(thread, job);
      console.log(`${name}: ${read} read, ${refused} refused`);
    } catch (error) {
      const { sample, bytes } = caseOf(job, progress[0]);
      const path = join(mkdtempSync(join(tmpdir(), 'corebreeder-fuzz-')), sample.name);
      writeFileSync(path, bytes);
      console.log(`${name}: FAILED on ${path}${sample.hill ? `, hill ${sample.hill.name}` : ''}`);
      console.log(`Repeat it with --seed ${seed} --first ${progress[0]} --cases 1 ${name}`);
      console.log(error.stack);
      process.exitCode = 1;
      await thread.terminate();
      thread = startThread();
    }
  }
  // Left to end by itself, the thread removes its scratch files.
  thread.postMessage(undefined);
}

if (isMainThread) await main();
else
  parentPort.on('message', (job) => (job ? parentPort.postMessage(fuzz(job)) : parentPort.close()));
