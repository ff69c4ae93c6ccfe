import type { Program } from '../../../program/ast.ts';
import type { Inspector } from '../../contract/inspector.ts';
import type { MatchOptions, Round, Simulator } from '../../contract/simulator.ts';
import { RedcodeInspector } from '../inspector.ts';
import { KernelSimulator } from '../kernel/simulator.ts';
import type { RedcodeRules } from '../rules.ts';
import { PlainSimulator } from './plain-simulator.ts';

export { placementCount } from './setup.ts';

export function createSimulator(rules: RedcodeRules): Simulator {
  return new KernelSimulator(rules);
}

/** Round `index` (from 0) of a match, on the interpreter, ready to be stepped. */
export function startRound(
  rules: RedcodeRules,
  programs: readonly Program[],
  match: MatchOptions,
  index: number,
): Round {
  const simulator = new PlainSimulator(rules);
  const fighters = programs.map((program) => simulator.load(program));
  return simulator.startRound(fighters, match, index);
}

export function* inspectRounds(
  rules: RedcodeRules,
  programs: readonly Program[],
  match: MatchOptions,
  first: number,
): Generator<Inspector> {
  const simulator = new PlainSimulator(rules);
  const fighters = programs.map((program) => simulator.load(program));
  for (const round of simulator.roundsFrom(fighters, match, first)) {
    yield new RedcodeInspector(round);
  }
}
