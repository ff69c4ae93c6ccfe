import type { Streams } from '../../machines/contract/referee.ts';
import { getHill } from '../../machines/registry.ts';
import { type Diagnostic, formatDiagnostic, UsageError } from '../../program/diagnostics.ts';
import { parseRefereeArguments } from '../../runs/inputs/referee-flags.ts';
import { readStdin } from '../../runs/inputs/stdin.ts';
import { battleFlags, describeFlags, hillAmong } from '../battle-flags.ts';
import { BattleInput } from '../battle-input.ts';
import { defineCommand, parseSettings } from '../command.ts';
import { harmless, jsonLine, note, print } from '../output.ts';
import { BlockingOutput } from '../standard-streams.ts';
import { PRINTS_TO_TERMINAL } from '../terminals.ts';

function streamsOf(output: BlockingOutput): Streams {
  return {
    note,
    printBytes: PRINTS_TO_TERMINAL ? undefined : (bytes) => output.write(bytes, 'latin1'),
    pause() {
      output.flush();
      readStdin(1);
    },
  };
}

export function battle(typed: readonly string[]): void {
  const input = new BattleInput();
  const words = input.expand(typed.map((text) => ({ text })));
  const named = hillAmong(words.map(({ text }) => text));
  const known = battleFlags(named);
  const { flags, files, assignments } = parseRefereeArguments(words, known);
  if (flags.help) {
    print(
      `corebreeder battle FILE...\n\nPlay one match on hill ${named.name}. The file - is stdin.\n\n${describeFlags(known)}`,
    );
    return;
  }
  if (files.length === 0) throw new UsageError('battle needs the files of its warriors');
  if (flags.seed === 'random') {
    flags.seed = Math.floor(Math.random() * 2 ** 31);
    note(`--seed ${flags.seed} plays this match again`);
  }

  const changes = Object.entries(flags).filter(([name]) => Object.hasOwn(named.settings, name));
  const hill = getHill(named.name, {
    ...Object.fromEntries(changes),
    ...parseSettings(assignments),
  });
  const { referee } = hill;
  const { rounds } = referee.matchOptions(hill, flags);
  const warn = (warning: Diagnostic): void => note(`warning: ${formatDiagnostic(warning)}`);
  const entrants = files.map((entrant) => {
    const source = input.source(entrant.file, referee.warriorStart);
    const warrior = hill.files.read(source, { rounds, warriors: files.length, warn });
    return { ...entrant, source, warrior };
  });

  const output = new BlockingOutput();
  const write = flags.json ? () => {} : (text: string) => output.write(harmless(text), 'utf8');
  try {
    const verdict = referee.play(
      hill,
      entrants,
      flags,
      write,
      flags.json ? { note } : streamsOf(output),
    );
    process.exitCode = verdict.exitStatus;
    if (!flags.json) return;
    const warriors = verdict.standings.map((each, at) => ({ file: files[at].file, ...each }));
    const seed = flags.seed === undefined ? {} : { seed: Number(flags.seed) };
    output.write(
      `${jsonLine({ hill: hill.name, warriors, ...verdict.details, ...seed })}\n`,
      'utf8',
    );
  } finally {
    output.flush();
  }
}

/** Reached only when a flag stands before the word "battle". */
export const command = defineCommand(
  (parser) => parser.strict(false),
  () => battle(process.argv.slice(2).toSpliced(process.argv.indexOf('battle', 2) - 2, 1)),
);
