import type { MemoryObserver } from '../contract/inspector.ts';
import { HLT } from './instructions.ts';
import { outOfRange, Process, type Surroundings } from './process.ts';
import type { DCoreWarsSettings } from './settings.ts';
import { type GameFacts, systemCall } from './system-calls.ts';

export const UNOWNED = -1;

/** The plain engine: memory, who owns it, and every player's processes. */
export class World implements Surroundings, GameFacts {
  readonly memorySize: number;
  readonly memory: Int32Array;
  readonly owners: Int8Array;
  readonly scores: Int32Array;
  /** Per player, the next to run first. */
  readonly processes: Process[][];
  seed: number;
  observer: MemoryObserver | undefined;
  readonly #maxProcesses: number;
  readonly #births: number[];

  constructor(
    { coreSize, maxProcesses }: Pick<DCoreWarsSettings, 'coreSize' | 'maxProcesses'>,
    players: number,
    seed: number,
  ) {
    this.memorySize = coreSize;
    this.memory = new Int32Array(coreSize).fill(HLT);
    this.owners = new Int8Array(coreSize).fill(UNOWNED);
    this.scores = new Int32Array(players);
    this.processes = Array.from({ length: players }, () => []);
    this.seed = seed;
    this.#maxProcesses = maxProcesses;
    this.#births = new Array<number>(players).fill(0);
  }

  get livingPlayers(): number {
    return this.processes.filter((queue) => queue.length > 0).length;
  }

  /** Takes on the state of another world of the same game. */
  restore(from: World): void {
    for (const part of ['memory', 'owners', 'scores'] as const) this[part].set(from[part]);
    from.processes.forEach((queue, player) => {
      this.processes[player] = queue.map((each) =>
        Object.assign(new Process(player, each.id, each.pc), each, {
          registers: each.registers.slice(),
        }),
      );
      this.#births[player] = from.#births[player];
    });
    this.seed = from.seed;
  }

  /** Puts a player's code in memory, and starts a process at its first word. */
  load(player: number, code: Int32Array, position: number): void {
    for (const [index, word] of code.entries()) this.store({ player }, position + index, word);
    this.fork({ player }, position);
  }

  /** Runs a living player's next process. Gives the cause of its death, if it died. */
  takeTurn(player: number): string | undefined {
    const queue = this.processes[player];
    const [process] = queue;
    // To the back at once, so that a child queues behind its parent.
    queue.push(...queue.splice(0, 1));
    const death = this.#fetchFault(process) ?? process.execute(this.memory[process.pc], this);
    if (death) queue.pop();
    return death;
  }

  #fetchFault({ pc, player }: Process): string | undefined {
    if (!(pc in this.memory)) return outOfRange(pc);
    const owner = this.owners[pc];
    return owner === UNOWNED || owner === player ? undefined : `player ${owner} owns cell ${pc}`;
  }

  read(address: number): number {
    this.observer?.read(address);
    return this.memory[address];
  }

  store({ player }: Pick<Process, 'player'>, address: number, word: number): void {
    if (this.owners[address] !== UNOWNED) this.scores[this.owners[address]]--;
    this.scores[player]++;
    this.observer?.write(address);
    this.owners[address] = player;
    this.memory[address] = word;
  }

  fork({ player }: Pick<Process, 'player'>, address: number): void {
    if (this.processes[player].length >= this.#maxProcesses) return;
    this.processes[player].push(new Process(player, this.#births[player]++, address));
  }

  call({ player, id }: Process, call: number, argument: number): number | undefined {
    return systemCall(this, player, id, call, argument);
  }
}
