import { Random } from '../battle/random.ts';
import type { Hill } from '../machines/contract/hill.ts';
import type { NamedWarrior } from '../program/ast.ts';
import { drawProgram } from '../variation/draw.ts';

/**
 * The opponents that pass the work limit even against a warrior that does nothing. Random code
 * could never finish its games against them, so a run that starts from it could not begin.
 */
export function findEndlessOpponents(
  hill: Hill,
  opponents: readonly NamedWarrior[],
  workLimit: number,
): NamedWarrior[] {
  const simulator = hill.createSimulator();
  const set = hill.instructionSet;
  const idle = set.blank(drawProgram({ set, random: new Random('idle') }).instructions[0]);
  const bystander = simulator.load({ instructions: [idle], start: 0 });
  return opponents.filter(
    ({ program }) => !simulator.playGame([bystander, simulator.load(program)], 0, workLimit),
  );
}
