import type { Program } from '../../program/ast.ts';
import type { Facts, MemoryObserver } from '../contract/inspector.ts';

/**
 * What a single-program machine provides to fight in the arena. `Code` is its loadable image.
 * A "ring address" counts from the ring's start, in the machine's own address units.
 */
export interface ArenaMachine<Code extends { readonly length: number }> {
  /** The addresses in one word: its bytes, or 1 where memory is addressed by the word. */
  readonly addressesPerWord: number;
  /** The image's `length` is the number of addresses that it covers. */
  encode(program: Program): Code;
  /**
   * The plain engine: a ring of the fatal pattern, with each image at its ring address.
   * The observer is told of every ring address that is read, fetched or written.
   */
  createBoard(
    codes: readonly Code[],
    positions: readonly number[],
    observer: MemoryObserver,
  ): Board;
  /** The fast engine, with buffers of its own; undefined for settings that have none. */
  createDuel(): Duel<Code> | undefined;
}

/** Any number of warriors in one ring, moved a pass at a time. */
export interface Board {
  readonly ring: Uint8Array | Int32Array;
  /** All the other state. A copy of a round takes their public fields, so keep it in those. */
  readonly processors: readonly object[];
  /** One pass of a warrior's execution cycle. False if it died. */
  pass(warrior: number): boolean;
  /** The ring address of the code that a warrior runs next. */
  location(warrior: number): number;
  /** If the warrior's last pass was fatal: what completes "It died because". */
  causeOfDeath(warrior: number): string | undefined;
  registers?(warrior: number): Facts;
  describe(address: number): { readonly text: string; readonly size: number };
  dump(): { readonly core: Record<number, string> } | { readonly memory: string };
}

/**
 * Plays a whole round of two warriors, `leader` first, and returns the passes completed before
 * the fatal one: an even count if the leader died, an odd one if the follower did, and twice the
 * hill's `cycles` for a tie. It gives what a `Board` gives, whatever it played before.
 */
export type Duel<Code> = (
  leader: Code,
  leaderPosition: number,
  follower: Code,
  followerPosition: number,
) => number;

/** A cause of death, from the words in which a machine says why it stopped. */
export function stoppedBy(reason: string | undefined): string | undefined {
  return reason && `the machine stopped it: ${reason}`;
}

/** A warrior dies when one of its stacks would hold more items than this. */
export const STACK_LIMIT = 256;
