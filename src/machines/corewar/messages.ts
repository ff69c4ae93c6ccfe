import { oneLine } from '../../program/text.ts';
import type { Entrant } from '../contract/referee.ts';
import type { Settings } from '../contract/settings.ts';
import { toHex } from '../parts/hex.ts';
import { type Header, headerBytes, headerOf, writeCor } from './formats/cor-file.ts';
import type { Rules } from './rules.ts';
import { birthOrder, type Player } from './seating.ts';
import { hexAddress, spacedHex, VERBOSITY } from './trace.ts';

/** What a school's machine prints. A message that is missing is not shown. */
export interface Messages {
  readonly introduction: string;
  readonly live?: (player: number) => string;
  readonly aff?: (byte: number) => string;
  readonly won: (player: number) => string;
  readonly dump: (memory: Uint8Array) => string;
}

/** How the text that champions supply is shown. */
export interface Quoting {
  header(entrant: Entrant): Header;
  character(byte: number): string;
}

/** A champion must not be able to send commands to a terminal. */
export const HARMLESS: Quoting = {
  header({ warrior }) {
    const { name, comment } = headerOf(warrior);
    return { name: oneLine(name), comment: oneLine(comment) };
  },
  character(byte) {
    const character = String.fromCharCode(byte);
    return /[^\P{Cc}\n\t]/u.test(character) ? '?' : character;
  },
};

/** One character for each byte of the champion's own. */
export const VERBATIM: Quoting = {
  header({ warrior, source }) {
    const isCor = source?.name.toLowerCase().endsWith('.cor');
    const { name, comment } = headerBytes(source && isCor ? source.bytes : writeCor(warrior));
    return { name: String.fromCharCode(...name), comment: String.fromCharCode(...comment) };
  },
  character: (byte) => String.fromCharCode(byte),
};

export function messages42(
  entrants: readonly Entrant[],
  players: readonly Player[],
  flags: Settings,
  quoting: Quoting,
): Messages {
  const headers = entrants.map(quoting.header);
  const contestants = birthOrder(players).map((player) => {
    const [{ number, code }, { name, comment }] = [players[player], headers[player]];
    return `* Player ${number}, weighing ${code.length} bytes, "${name}" ("${comment}") !\n`;
  });
  const live = (player: number): string =>
    `Player ${players[player].number} (${headers[player].name}) is said to be alive\n`;
  return {
    introduction: `Introducing contestants...\n${contestants.join('')}`,
    live: Number(flags.verbosity ?? 0) & VERBOSITY.lives ? live : undefined,
    aff: flags.aff ? (byte) => `Aff: ${quoting.character(byte)}\n` : undefined,
    won: (player) => `Contestant ${players[player].number}, "${headers[player].name}", has won !\n`,
    dump: (memory) =>
      rows(memory, 64, (bytes, address) => `${hexAddress(address)} : ${spacedHex(bytes)}`),
  };
}

export function epitechMessages(
  { language }: Rules,
  entrants: readonly Entrant[],
  players: readonly Player[],
): Messages {
  const names = entrants.map(({ warrior }) => oneLine(warrior.name));
  const sentence = (english: string, french: string) => (player: number) =>
    language === 'en'
      ? `The player ${players[player].number}(${names[player]}) ${english}.\n`
      : `Le joueur ${players[player].number} (${names[player]}) ${french}.\n`;
  return {
    introduction: '',
    live: sentence('is alive', 'est en vie'),
    aff: HARMLESS.character,
    won: sentence('has won', 'a gagné'),
    dump: (memory) => rows(memory, 32, (bytes) => toHex(bytes).toUpperCase()),
  };
}

function rows(
  memory: Uint8Array,
  width: number,
  format: (bytes: Uint8Array, address: number) => string,
): string {
  return Array.from({ length: memory.length / width }, (_, row) => {
    const address = row * width;
    return `${format(memory.subarray(address, address + width), address)}\n`;
  }).join('');
}
