/** A Web Worker that receives one plan, and posts the result of each round of its match. */
import type { BattlePlan } from '../../../battle-link.ts';
import { messageOf } from '../../format.ts';
import { stageBattle } from '../staging.ts';
import { playRounds, type RoundResult } from './rounds.ts';

export type MatchMessage = { index: number; result: RoundResult } | { errorMessage: string };

const send = (message: MatchMessage): void => postMessage(message);

addEventListener('message', ({ data }: MessageEvent<BattlePlan>) => {
  try {
    playRounds(stageBattle(data)).forEach((result, index) => void send({ index, result }));
  } catch (error) {
    send({ errorMessage: messageOf(error) });
  }
});
