import { InputError } from '../../../program/diagnostics.ts';
import { shapeOf } from '../engine/decode.ts';
import type { Rules } from '../rules.ts';
import { compileKernel } from './language.ts';
import { type Global, type KernelLayout, layoutFor } from './layout.ts';
import { AGENDA } from './source/agenda.ts';
import { BATTLE } from './source/battle.ts';
import { CROWDS } from './source/crowds.ts';
import { IN_TURN } from './source/in-turn.ts';
import { INSTRUCTIONS } from './source/instructions.ts';
import { STORES } from './source/stores.ts';

const PAGE_BYTES = 2 ** 16;
const GROWTH_PAGES = 16;
/** Room for four million processes that are all in different states. */
const MAX_MEGABYTES = 640;

/** A battle grew too large to be played to its end. */
export class ProcessLimitError extends InputError {
  constructor(limit: string) {
    super(`the battle was stopped without a result: it passed the limit of ${limit}`);
  }
}

/** The functions of source/battle.ts. */
interface Routines {
  addPlayer(player: number, number: number, address: number, size: number): void;
  run(lastCycle: number, maxLives: number, maxWork: number): number;
  check(players: number, livedAfter: number): void;
}

interface Build {
  readonly layout: KernelLayout;
  readonly module: WebAssembly.Module;
  readonly shapes: Uint8Array;
}

const builds = new WeakMap<Rules, Build>();

function build(rules: Rules): Build {
  const layout = layoutFor(rules);
  const source = [BATTLE, AGENDA, INSTRUCTIONS, STORES, IN_TURN, CROWDS].join('');
  const shapes = new Uint8Array((rules.operations.length + 1) * 256 * 4);
  for (const operation of rules.operations) {
    for (let coding = 0; coding < 256; coding++) {
      const { widths, isLegal } = shapeOf(rules, operation, coding);
      const at = 4 * (256 * operation.opcode + coding);
      shapes.set(widths, at);
      shapes[at + 3] = Number(isLegal);
    }
  }
  return { layout, module: compileKernel(source, layout), shapes };
}

/** An instance of the compiled kernel, and the host's view of its memory. */
export class Kernel {
  readonly routines: Routines;
  readonly #layout: KernelLayout;
  readonly #memory: WebAssembly.Memory;
  #words: Int32Array;

  constructor(rules: Rules, hear: (opcode: number, value: number, times: number) => void) {
    if (!builds.has(rules)) builds.set(rules, build(rules));
    const { layout, module, shapes } = builds.get(rules) as Build;
    const memory = new WebAssembly.Memory({ initial: Math.ceil(layout.heapAt / PAGE_BYTES) + 1 });
    this.#layout = layout;
    this.#memory = memory;
    this.#words = new Int32Array(memory.buffer);
    const growHeap = (): number => this.#grow();
    const tooManyProcesses = (): never => {
      throw new ProcessLimitError(`${this.get('maxProcesses').toLocaleString('en')} processes`);
    };
    const imports = { kernel: { memory, growHeap, tooManyProcesses, hear } };
    this.routines = new WebAssembly.Instance(module, imports).exports as unknown as Routines;
    this.bytes('shapes', shapes.length).set(shapes);
    for (const { opcode, cycles } of rules.operations) {
      this.#words[layout.arrays.cycles.at / 4 + opcode] = cycles;
    }
  }

  reset(): void {
    this.#words.fill(0, 0, this.#layout.clearedEnd / 4);
    this.set('heapTop', this.#layout.heapAt);
    this.set('heapEnd', this.#words.byteLength);
  }

  get(global: Global): number {
    return this.#words[this.#layout.globals[global] / 4];
  }

  set(global: Global, value: number): void {
    this.#words[this.#layout.globals[global] / 4] = value;
  }

  item(array: 'lastNamed' | 'lastSpared', index: number): number {
    return this.#words[this.#layout.arrays[array].at / 4 + index];
  }

  /** Valid until the kernel next runs, when its memory may grow. */
  bytes(array: 'bytes' | 'shapes', length: number): Uint8Array {
    return new Uint8Array(this.#memory.buffer, this.#layout.arrays[array].at, length);
  }

  #grow(): number {
    if (this.#words.byteLength >= MAX_MEGABYTES * 2 ** 20) {
      throw new ProcessLimitError(`${MAX_MEGABYTES} MB of processes`);
    }
    this.#memory.grow(GROWTH_PAGES);
    this.#words = new Int32Array(this.#memory.buffer);
    return this.#words.byteLength;
  }
}
