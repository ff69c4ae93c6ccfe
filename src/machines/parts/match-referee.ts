import type { Program } from '../../program/ast.ts';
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
import { byScore, kothLine, listing, queryStatus, resultLines } from './match-report.ts';
import { SEED_FLAGS, seedingFrom } from './match-seed.ts';
import { rescored, scoreTableOf } from './score-table.ts';
import { emptyStandings, recordRound } from './standings.ts';

const MATCH_FLAGS = [
  defineFlag('rounds', 'number', '-r', 'rounds to play (1)'),
  ...SEED_FLAGS,
  defineFlag('everyPlacement', 'boolean', '-P', 'play every position, with either warrior first'),
  defineFlag('brief', 'boolean', '-b', 'leave out the listings'),
  defineFlag('koth', 'boolean', '-k', 'print the results as bare numbers'),
  defineFlag('ordered', 'boolean', '-o', 'print the results by score, the best first'),
  defineFlag('assembleOnly', 'boolean', '-A', 'print the assembled code, and play no round'),
  defineFlag('verbose', 'boolean', '-V', 'list the assembled code on stderr too'),
  defineFlag('query', 'number', '-Q', 'exit with a figure: 1 is the score of the first result'),
];

/** What a machine may do in its own way. */
export interface MatchStyle {
  /** The lines that show a warrior's code before a battle. */
  listCode(program: Program): string[];
  /** The lines that `-A` prints. */
  loadFile(program: Program): string[];
  /** A whole number, not negative, for `-f`. */
  checksum(programs: readonly Program[]): number;
}

function plainStyle({ files }: Hill): MatchStyle {
  const listCode = (program: Program): string[] =>
    files.list(program).map((line, at) => (at === program.start ? 'START' : '').padEnd(7) + line);
  return {
    listCode,
    loadFile: listCode,
    checksum: (programs) =>
      new TextEncoder()
        .encode(JSON.stringify(programs.map((program) => files.image(program))))
        .reduce((sum, byte) => (31 * sum + byte) >>> 0, 0),
  };
}

/**
 * The referee of every machine that plays seeded rounds, with the flags and the output of pMARS.
 * `-F` counts from the hill's `distance` setting, where it has one.
 */
export function matchReferee(ownFlags: readonly Flag[] = [], style?: MatchStyle): Referee {
  return {
    flags: [...MATCH_FLAGS, ...ownFlags],
    warriorStart: /^[ \t]*;redcode\b/i,
    matchOptions,
    play: (hill, ...match) => play(style ?? plainStyle(hill), hill, ...match),
  };
}

function matchOptions(hill: Hill, flags: Settings, checksum?: number): MatchOptions {
  const rounds = roundsFrom(flags);
  const seeding = seedingFrom(flags, Number(hill.settings.distance ?? 0), checksum);
  if (!flags.everyPlacement) return { rounds, ...seeding };
  if (!Number.isFinite(hill.placements)) {
    throw new UsageError(`-P cannot be used here: the placements of hill ${hill.name} have no end`);
  }
  return { rounds: hill.placements, ...seeding, everyPlacement: true };
}

/** In a single battle, -r holds even with -P, which then only orders the placements. */
function battleOptions(hill: Hill, flags: Settings, checksum?: number): MatchOptions {
  const match = matchOptions(hill, flags, checksum);
  if (flags.assembleOnly) return { rounds: 0, seed: match.seed };
  if (!match.everyPlacement || flags.rounds === undefined) return match;
  return { ...match, rounds: Number(flags.rounds), everyPlacement: false, shuffled: true };
}

const asText = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

function play(
  style: MatchStyle,
  hill: Hill,
  entrants: readonly Entrant[],
  flags: Settings,
  print: (text: string) => void,
  streams: Streams = {},
): Verdict {
  if (flags.everyPlacement && entrants.length !== 2) throw new UsageError('-P needs two warriors');
  const warriors = entrants.map(({ warrior }) => warrior);
  const programs = warriors.map(({ program }) => program);
  const match = battleOptions(hill, flags, flags.fixedSeries ? style.checksum(programs) : 0);
  const listings = (): string[] =>
    warriors.flatMap((warrior) => listing(warrior, style.listCode(warrior.program)));
  if (flags.verbose) streams.note?.(listings().join('\n'));
  if (flags.dump !== undefined) return dump(hill, programs, match, Number(flags.dump), print);

  const simulator = hill.createSimulator();
  const fighters = programs.map((program) => simulator.load(program));
  const { standings, rounds } = simulator.playMatch(fighters, match);
  const results = standings.map((each, index) => ({ ...each, index, warrior: warriors[index] }));
  const ranked = flags.ordered ? byScore(results) : results;
  if (!flags.brief)
    print(asText(flags.assembleOnly ? programs.flatMap(style.loadFile) : listings()));
  // Bare numbers have no names, so they keep the order of the files.
  if (rounds > 0) print(asText(flags.koth ? standings.map(kothLine) : resultLines(ranked)));
  if (flags.query === undefined) return { standings, details: {} };
  return { standings, details: {}, exitStatus: queryStatus(Number(flags.query), ranked) };
}

function dump(
  hill: Hill,
  programs: readonly Program[],
  match: MatchOptions,
  cycles: number,
  print: (text: string) => void,
): Verdict {
  const round = hill.startRound(programs, { ...match, rounds: Math.max(1, match.rounds) }, 0);
  while (!round.finished && round.cycle < cycles) round.step();
  const standings = emptyStandings(programs.length);
  if (round.finished) recordRound(standings, round.survivors());
  const details = round.dump();
  const lines =
    'core' in details
      ? Object.entries(details.core).map(
          ([address, cell]) => `${address.padStart(5, '0')}  ${cell}`,
        )
      : (details.memory.match(/.{1,64}/g) ?? []);
  print(`${lines.join('\n')}\n`);
  return { standings: rescored(standings, scoreTableOf(hill, programs.length)), details };
}
