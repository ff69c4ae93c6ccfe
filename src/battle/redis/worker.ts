/** The worker's side: plays the tasks of any run of its own version. */
import { once } from 'node:events';
import pLimit from 'p-limit';
import { InputError } from '../../program/diagnostics.ts';
import type { Job } from '../evaluator.ts';
import { openPool } from '../pool.ts';
import { Consumer } from './consumer.ts';
import { Link, type LinkOptions } from './link.ts';
import { type Fault, type Peer, setupKey } from './protocol.ts';

export interface ServiceOptions<Setup = unknown> extends LinkOptions {
  readonly threads: number;
  readonly stop: AbortSignal;
  /** Fits a run's setup to this machine. If it throws, the worker leaves that run to others. */
  readonly adopt?: (setup: Setup) => Setup | Promise<Setup>;
  /** The version of the files as they are now, which is what a new thread loads. */
  readonly installedVersion?: () => string;
}

/** Works until it is stopped. The job is the caller's own, and Redis has no say in which it is. */
export async function serve<Setup, Task, Result>(
  job: Job<Setup, Task, Result>,
  options: ServiceOptions<Setup>,
): Promise<void> {
  const { version, threads, notify, stop, adopt, installedVersion } = options;
  const link = new Link(options, { role: 'worker', threads });
  const consumers = new Map<string, Consumer<Task, Result>>();
  const faults = new Map<string, Fault>();
  /** All runs share the threads. */
  const limit = pLimit(threads);
  let outdated: InputError | undefined;

  function checkCode(): void {
    const installed = installedVersion?.() ?? version;
    if (installed === version) return;
    outdated = new InputError(
      `its files have changed from version ${version} to ${installed} since the worker started; start it again`,
    );
    throw outdated;
  }

  function leave(run: string): void {
    consumers.get(run)?.close().catch(link.report);
    consumers.delete(run);
  }

  function giveUp(run: string, fault: Fault): void {
    leave(run);
    faults.set(run, fault);
    link.roster.amend({ faults: Object.fromEntries(faults) });
    if (!outdated) notify(`This worker cannot serve a run: ${fault.cause}`);
    // It signs first, so that the run can name it.
    link.roster.sign().then(() => outdated && link.fail(outdated), link.report);
  }

  function consume(run: string, setup: Setup): void {
    const pool = openPool(job, setup, threads, { notify, checkCode });
    const evaluator = {
      run: (task: Task) => limit(() => pool.run(task)),
      close: () => pool.close(),
    };
    const onFault = (fault: Fault): void => giveUp(run, fault);
    consumers.set(run, new Consumer({ run, link, evaluator, threads, onFault }));
    notify('Working for a run.');
  }

  async function join(run: string): Promise<void> {
    const text = await link.client.get(setupKey(run));
    if (text === null) return;
    try {
      const setup: Setup = adopt ? await adopt(JSON.parse(text)) : JSON.parse(text);
      if (link.isOpen) consume(run, setup);
    } catch (error) {
      giveUp(run, { cause: error instanceof InputError ? error.message : String(error) });
    }
  }

  link.startHeartbeat(async (peers) => {
    const refusal = refusalBy(peers, version);
    if (refusal) link.fail(refusal);
    const runs = peers.flatMap((peer) => (peer.version === version && peer.run) || []);
    for (const run of [...consumers.keys(), ...faults.keys()]) {
      if (runs.includes(run)) continue;
      leave(run);
      faults.delete(run);
      link.roster.amend({ faults: Object.fromEntries(faults) });
      notify('A run has left.');
    }
    for (const run of runs) if (!consumers.has(run) && !faults.has(run)) await join(run);
  });

  notify(`Waiting for tasks from ${link.address}. Threads: ${threads}.`);
  let signedOff: Promise<void> | undefined;
  try {
    await Promise.race([link.failure, stop.aborted || once(stop, 'abort')]);
    // A worker that was refused stays on the roster for a while, so that the run can name it.
    signedOff = link.roster.leave();
  } finally {
    const closed = Array.from(consumers.values(), (consumer) => consumer.close());
    await link.close(() => Promise.all([signedOff, ...closed]));
  }
}

function refusalBy(peers: readonly Peer[], version: string): InputError | undefined {
  const runs = peers.filter(({ role }) => role === 'run');
  if (runs.length === 0 || runs.some((run) => run.version === version)) return undefined;
  return new InputError(
    `the run on ${runs[0].name} is version ${runs[0].version}, and this worker is ${version}; install the same on both`,
  );
}
