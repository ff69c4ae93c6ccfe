import { UsageError } from '../../program/diagnostics.ts';
import type { Hill, Referee } from '../contract/hill.ts';
import {
  defineFlag,
  type Entrant,
  type Flag,
  roundsFrom,
  type Streams,
  type Verdict,
} from '../contract/referee.ts';
import type { Settings } from '../contract/settings.ts';
import type { MatchOptions } from '../contract/simulator.ts';
import { toHex } from '../parts/hex.ts';
import { emptyStandings, recordRound } from '../parts/standings.ts';
import { NOBODY } from './engine/judge.ts';
import { PlainRound } from './engine/round.ts';
import { encode } from './formats/encode.ts';
import { FastBattle } from './kernel/fast-battle.ts';
import { ProcessLimitError } from './kernel/kernel.ts';
import { epitechMessages, HARMLESS, type Messages, messages42, VERBATIM } from './messages.ts';
import type { Rules } from './rules.ts';
import { type Player, seat } from './seating.ts';
import { traceCycle, VERBOSITY } from './trace.ts';

const NUMBER_FLAG: Flag = {
  ...defineFlag('number', 'number', '-n', "the next champion's player number, 1 to 4"),
  perWarrior: true,
};

const FLAGS_42: readonly Flag[] = [
  NUMBER_FLAG,
  defineFlag('aff', 'boolean', '-a', 'show what aff prints'),
  { name: 'dump', type: 'number', spellings: ['-d'], description: 'the same as --dump' },
  defineFlag('step', 'number', '-s', 'print the memory every N cycles, and wait for Enter'),
  defineFlag(
    'verbosity',
    'number',
    '-v',
    'trace the sum of: 1 lives, 2 cycles, 4 operations, 8 deaths, 16 PC moves',
  ),
];

const EPITECH_FLAGS: readonly Flag[] = [
  NUMBER_FLAG,
  { ...defineFlag('address', 'number', '-a', "the next champion's address"), perWarrior: true },
];

interface Battle {
  readonly rules: Rules;
  readonly maxProcesses: number;
  readonly players: readonly Player[];
  /** Where it stops, if it has not ended. */
  readonly dumpCycle: number | undefined;
  readonly messages: Messages;
  readonly print: (text: string) => void;
}

interface Ending {
  readonly finished: boolean;
  readonly winner: number;
  readonly lastCycle: number;
  readonly memory: Uint8Array;
}

function wholeNumber(flags: Settings, name: string, spelling: string): number | undefined {
  const value = flags[name];
  if (value === undefined) return undefined;
  if (Number.isSafeInteger(value)) return Number(value);
  throw new UsageError(`${spelling} must be a whole number, not ${JSON.stringify(value)}`);
}

function playFast({ rules, maxProcesses, players, dumpCycle, messages, print }: Battle): Ending {
  // A fork bomb says one thing millions of times, which is too much for one string.
  const repeat = (text: string, times: number): void => {
    for (let left = times; left > 0; left -= 1000) print(text.repeat(Math.min(left, 1000)));
  };
  const { live, aff } = messages;
  const battle = new FastBattle(rules, maxProcesses);
  const outcome = battle.play(players, {
    lastCycle: dumpCycle,
    listener: {
      live: live && ((player, times) => repeat(live(player), times)),
      aff: aff && ((byte, times) => repeat(aff(byte), times)),
    },
  });
  return { ...outcome, memory: battle.memory };
}

function playTraced(battle: Battle, verbosity: number, step: number, streams: Streams): Ending {
  const { rules, maxProcesses, players, dumpCycle, messages, print } = battle;
  const live = (operand: number): string => {
    const player = players.findIndex(({ number }) => number * rules.numberSign === operand);
    return player === NOBODY ? '' : (messages.live?.(player) ?? '');
  };
  const aff = (byte: number): string => messages.aff?.(byte) ?? '';
  const round = new PlainRound(rules, players);
  while (!round.finished && round.cycle !== dumpCycle) {
    if (step > 0 && round.cycle % step === 0) {
      print(messages.dump(round.memory));
      streams.pause?.();
    }
    traceCycle(round, { verbosity, live, aff, print });
    if (round.born > maxProcesses) {
      throw new ProcessLimitError(`${maxProcesses.toLocaleString('en')} processes`);
    }
  }
  const [winner = NOBODY] = round.survivors();
  return { finished: round.finished, winner, lastCycle: round.cycle, memory: round.memory };
}

function play(
  rules: Rules,
  hill: Hill,
  entrants: readonly Entrant[],
  flags: Settings,
  printText: (text: string) => void,
  streams: Streams = {},
): Verdict {
  const dumpCycle = wholeNumber(flags, 'dump', '-dump');
  if (dumpCycle !== undefined && dumpCycle < 0) throw new UsageError('-dump cannot be negative');
  const verbosity = wholeNumber(flags, 'verbosity', '-v');
  const step = wholeNumber(flags, 'step', '-s') ?? 0;
  const players = seat(
    rules,
    entrants.map((entrant) => ({
      code: encode(entrant.warrior.program),
      label: entrant.file,
      number: wholeNumber(entrant.flags, 'number', '-n'),
      address: wholeNumber(entrant.flags, 'address', '-a'),
    })),
  );
  // With these flags the output is meant for a diff, so it holds the champions' own bytes.
  const isForDiff = verbosity !== undefined || dumpCycle !== undefined || step > 0;
  const printBytes = rules.school === '42' && isForDiff ? streams.printBytes : undefined;
  const print = printBytes ?? printText;
  const messages =
    rules.school === '42'
      ? messages42(entrants, players, flags, printBytes ? VERBATIM : HARMLESS)
      : epitechMessages(rules, entrants, players);
  print(messages.introduction);

  const maxProcesses = Number(hill.settings.maxProcesses);
  const battle = { rules, maxProcesses, players, dumpCycle, messages, print };
  const needsTrace = step > 0 || (verbosity ?? 0) & ~VERBOSITY.lives;
  const { finished, winner, lastCycle, memory } = needsTrace
    ? playTraced(battle, verbosity ?? 0, step, streams)
    : playFast(battle);

  const standings = emptyStandings(entrants.length);
  const hasWinner = finished && winner !== NOBODY;
  if (finished) recordRound(standings, [winner]);
  else print(messages.dump(memory));
  if (hasWinner) print(messages.won(winner));
  const details = { winner: hasWinner ? winner + 1 : null, lastCycle };
  if (dumpCycle === undefined) return { standings, details };
  return { standings, details: { ...details, memory: toHex(memory) } };
}

/** Round 1 seats the champions in the order given, and they change seats in each later one. */
function matchOptions(hill: Hill, flags: Settings): MatchOptions {
  if (flags.everyPlacement) return { rounds: hill.placements, seed: 0, everyPlacement: true };
  return { rounds: roundsFrom(flags), seed: 0 };
}

export function corewarReferee(rules: Rules): Referee {
  return {
    flags: rules.school === '42' ? FLAGS_42 : EPITECH_FLAGS,
    matchOptions,
    play: (...match) => play(rules, ...match),
  };
}
