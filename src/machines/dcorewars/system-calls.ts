import { nextSeed } from '../parts/placement.ts';

/** The facts of a game that a program may ask for. Both engines keep them. */
export interface GameFacts {
  readonly memorySize: number;
  /** Per player, the cells that it owns. */
  readonly scores: Int32Array;
  readonly livingPlayers: number;
  seed: number;
}

export const HALT_CALL = 0;

/** The answer to a call, or undefined for one that kills its caller. */
export function systemCall(
  game: GameFacts,
  player: number,
  processId: number,
  call: number,
  argument: number,
): number | undefined {
  switch (call) {
    case 1:
      game.seed = nextSeed(game.seed);
      return game.seed;
    case 2:
      return game.memorySize;
    case 3: // hosts
      return 1;
    case 4:
      return processId;
    case 5:
      return player;
    case 6:
      return game.livingPlayers;
    case 7: // players
      return game.scores.length;
    case 8:
      return game.scores[argument] ?? 0;
    case 9: // the state of remote hosts, of which there are none
    case 10:
      return 0;
    default:
      return undefined;
  }
}
