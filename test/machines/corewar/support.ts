import { getHill } from '../../../src/machines/registry.ts';
import { textFile } from '../../../src/program/text.ts';

export const HILL_NAMES = ['42', '42-2018', '42-sheet', 'epitech-ref', 'epitech'];

/** A source with a header; ' / ' separates its lines. */
export const sourceFile = (code, name = 'test') =>
  textFile(`${name}.s`, `.name "${name}"\n.comment ""\n${code.replaceAll(' / ', '\n')}\n`);

export const champion = (hillName, code, name = 'test') =>
  getHill(hillName).files.read(sourceFile(code, name));

export function corFile(code) {
  const bytes = Buffer.alloc(2192 + code.length);
  bytes.writeUInt32BE(0xea83f3, 0);
  bytes.writeUInt32BE(code.length, 136);
  bytes.set(code, 2192);
  return { name: 'test.cor', bytes };
}

/** Plays on the fast path, through the referee. */
export function battle(hill, warriors, flags = {}, flagsOfEach = []) {
  let output = '';
  const entrants = warriors.map((warrior, index) => ({
    file: `${warrior.name}.s`,
    warrior,
    flags: flagsOfEach[index] ?? {},
  }));
  const { standings, details } = hill.referee.play(hill, entrants, flags, (text) => {
    output += text;
  });
  return { ...details, standings, output };
}

export const startRound = (hill, warriors, index = 0) =>
  hill.startRound(
    warriors.map(({ program }) => program),
    { rounds: 1, seed: 0 },
    index,
  );

export function stepTo(round, cycle) {
  while (!round.finished && round.cycle < cycle) round.step();
  return round;
}

/** Lives under its own number for ever. */
export const LIVER = 'st r1, 13 / ld %0, r2 / alive: live %0 / zjmp %:alive';
/** Doubles its processes about every 830 cycles. */
export const FORK_BOMB = 'st r1, 13 / ld %0, r2 / alive: live %0 / fork %:alive / zjmp %:alive';
