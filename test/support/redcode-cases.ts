import { formatCell, parseCell } from '../../src/machines/redcode/cell.ts';
import { PlainSimulator } from '../../src/machines/redcode/engine/plain-simulator.ts';
import { KernelSimulator } from '../../src/machines/redcode/kernel/simulator.ts';
import { EMPTY_CELL, redcodeRules } from '../../src/machines/redcode/rules.ts';
import { numberOperand } from '../../src/program/ast.ts';

/** A program from cells written in full, with no need of the assembler. */
export function programOf(lines, coreSize, { start = 0, pin = undefined } = {}) {
  const instructions = lines.map((line) => {
    const { opcode, modifier, aMode, a, bMode, b } = parseCell(line, coreSize);
    return { opcode, modifier, operands: [numberOperand(aMode, a), numberOperand(bMode, b)] };
  });
  return { instructions, start, attributes: pin === undefined ? {} : { pin } };
}

/** The number that follows a flag among pMARS's arguments. */
export function flagValue(args, flag) {
  return args.includes(flag) ? Number(args[args.indexOf(flag) + 1]) : undefined;
}

const RULE_FLAGS = {
  coreSize: '-s',
  maxProcesses: '-p',
  maxCycles: '-c',
  maxLength: '-l',
  distance: '-d',
  readLimit: '-R',
  writeLimit: '-W',
};

/** A generated case, recorded from pMARS, as the arguments of a match. */
export function generatedCase({ args, warriors, rounds }) {
  const given = Object.entries(RULE_FLAGS).filter(([, flag]) => args.includes(flag));
  const rules = redcodeRules(
    Object.fromEntries(given.map(([name, flag]) => [name, flagValue(args, flag)])),
  );
  const programs = warriors.map((lines) => programOf(lines, rules.coreSize));
  return { rules, programs, match: { rounds, seed: flagValue(args, '-F') - rules.distance } };
}

export function playPrograms(simulator, programs, match) {
  const fighters = programs.map((program) => simulator.load(program));
  return simulator.playMatch(fighters, match);
}

/** Standings as pMARS prints them with -k. */
export function kothRows(standings) {
  return standings.map(({ wins, ties, losses, score, survived }) =>
    standings.length === 2 ? [wins, ties] : [score, ...survived, losses],
  );
}

/** Plays its first round on the generic handler, and then compiles every word it has loaded. */
export const COMPILE_ONCE = {
  reviewEvery: 1,
  maxHandlers: Infinity,
  handlerPrice: Infinity,
  firstHandlerPrice: 0,
};

export const ENGINES = [
  ['the interpreter', (rules) => new PlainSimulator(rules)],
  ['the kernel', (rules) => new KernelSimulator(rules, COMPILE_ONCE)],
];

/** The core that the kernel's last round left, in the form of `Round.dump`. */
export function kernelCore({ kernel }, coreSize, blank = EMPTY_CELL) {
  const cells = Array.from({ length: coreSize }, (_, at) => [
    at,
    formatCell(kernel.core.cellAt(at)),
  ]);
  return Object.fromEntries(cells.filter(([, text]) => text !== blank));
}

/** The core after some cycles of round 1: on the interpreter, the generic handler and its own. */
export function coresAfter(cycles, { rules, programs, match }) {
  // A kept core rules out an early tie, which would leave the last cycles unplayed.
  const short = { ...rules, maxCycles: cycles, initialInstruction: 'NONE' };
  const plain = new PlainSimulator(short);
  const round = plain.startRound(
    programs.map((each) => plain.load(each)),
    match,
    0,
  );
  while (!round.finished) round.step();
  const fast = new KernelSimulator(short, COMPILE_ONCE);
  const onKernel = () => {
    playPrograms(fast, programs, { ...match, rounds: 1 });
    return kernelCore(fast, rules.coreSize);
  };
  return [round.dump().core, onKernel(), onKernel()];
}
