import { type Board, stoppedBy } from '../arena/machine.ts';
import { ArenaRound } from '../arena/round.ts';
import { occupiedCells } from '../assembly/words.ts';
import { HLT } from './instructions.ts';
import type { Deal } from './placement.ts';
import type { DCoreWarsSettings } from './settings.ts';
import { describeWord } from './syntax.ts';
import { World } from './world.ts';

/** Of the players alive at the end, those who own the most cells. */
export function leaders(living: readonly number[], scores: Int32Array): number[] {
  const most = Math.max(...living.map((player) => scores[player]));
  return living.filter((player) => scores[player] === most);
}

function boardOf(world: World): Board {
  const textAt = (address: number): string => describeWord(world.memory[address]);
  const deaths: (string | undefined)[] = [];
  return {
    ring: world.memory,
    processors: [],
    pass(player) {
      deaths[player] = world.takeTurn(player);
      return world.processes[player].length > 0;
    },
    location: (player) => world.processes[player][0].pc,
    causeOfDeath: (player) => stoppedBy(deaths[player]),
    describe: (address) => ({ text: textAt(address), size: 1 }),
    dump: () => ({ core: occupiedCells(world.memory, HLT, textAt) }),
  };
}

/** Players take turns as in the arena, but have many processes and can win on cells. */
export class DCoreWarsRound extends ArenaRound<Int32Array> {
  override readonly lastWriter: Int8Array;
  readonly world: World;
  readonly #start: ConstructorParameters<typeof DCoreWarsRound>;

  constructor(settings: DCoreWarsSettings, codes: readonly Int32Array[], deal: Deal) {
    const world = new World(settings, codes.length, deal.seed);
    for (const [player, code] of codes.entries()) world.load(player, code, deal.positions[player]);
    super({ addressesPerWord: 1, createBoard: () => boardOf(world) }, settings, codes, deal);
    this.world = world;
    this.lastWriter = world.owners;
    this.#start = [settings, codes, deal];
  }

  override clone(): DCoreWarsRound {
    const copy = new DCoreWarsRound(...this.#start);
    copy.restore(this);
    copy.world.restore(this.world);
    return copy;
  }

  override survivors(): number[] {
    return this.finished ? leaders(super.survivors(), this.world.scores) : super.survivors();
  }

  /** A process that has left memory, and dies on its next turn, has no address to show. */
  override processes(player: number): number[] {
    return this.world.processes[player].map(({ pc }) => pc).filter((pc) => pc in this.world.memory);
  }
}
