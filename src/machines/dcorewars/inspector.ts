import { ArenaInspector } from '../arena/inspector.ts';
import type { Facts, Observer, Turn } from '../contract/inspector.ts';
import type { Process } from './process.ts';
import type { DCoreWarsRound } from './round.ts';
import type { World } from './world.ts';

const turnOf = ({ player, id, pc }: Process): Turn => ({
  warrior: player,
  process: id,
  address: pc,
});

/** Turns go round as in the arena, but a player has many processes. */
export class DCoreWarsInspector extends ArenaInspector {
  declare readonly round: DCoreWarsRound;
  readonly #world: World;

  constructor(round: DCoreWarsRound) {
    super(round);
    this.#world = round.world;
  }

  override clone(): DCoreWarsInspector {
    return new DCoreWarsInspector(this.round.clone());
  }

  protected override nextTurn(player: number): Turn {
    return turnOf(this.#world.processes[player][0]);
  }

  protected override takeTurn(turn: Turn, observer: Observer): boolean {
    const queue = this.#world.processes[turn.warrior];
    const { length } = queue;
    this.#world.observer = observer;
    const goesOn = this.round.takeTurn(turn.warrior);
    const cause = this.round.board.causeOfDeath(turn.warrior);
    if (cause) observer.death({ ...turn, kind: 'instruction', cause });
    else if (queue.length > length) observer.birth(queue[length].id);
    return goesOn;
  }

  override processCount(player: number): number {
    return this.#world.processes[player].length;
  }

  override queue(player: number): Turn[] {
    return this.#world.processes[player].map(turnOf);
  }

  warriorFacts(player: number): Facts {
    return { 'cells owned': this.#world.scores[player] };
  }

  /** Of the 32 registers, those that are not zero. */
  override processFacts({ warrior, process: id }: Turn): Facts {
    const process = this.#world.processes[warrior].find((each) => each.id === id);
    if (!process) return {};
    const { registers, hi, lo } = process;
    const inUse = [...registers].flatMap((value, index) => (value ? [[`$${index}`, value]] : []));
    return { ...Object.fromEntries(inUse), hi, lo };
  }
}
