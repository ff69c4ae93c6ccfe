import type { Program } from '../../program/ast.ts';
import type { Hill } from '../contract/hill.ts';
import { independentRounds } from '../contract/inspector.ts';
import { changeSettings } from '../contract/settings.ts';
import { CorewarInspector } from './engine/inspector.ts';
import { PlainRound } from './engine/round.ts';
import { codeSize, encode, sizeOf } from './formats/encode.ts';
import { fileFormats } from './formats/files.ts';
import { filler, formsFor } from './instruction-set.ts';
import { LONGEST_INSTRUCTION } from './operations.ts';
import { corewarReferee } from './referee.ts';
import {
  codeLimit,
  RULES_42,
  RULES_42_2018,
  RULES_42_SHEET,
  RULES_EPITECH,
  RULES_EPITECH_REF,
  type Rules,
} from './rules.ts';
import { seatInRound } from './seating.ts';
import { CorewarSimulator } from './simulator.ts';
import { runAlone } from './solo.ts';

type CorewarSettings = {
  /** The size of the largest champion to breed. Opponents may be as large as the rules allow. */
  readonly maxBytes: number;
  /** How many processes a battle may start before it is stopped without a result. */
  readonly maxProcesses: number;
};

const MAX_PROCESSES = 1_000_000_000;

function corewarHill(
  name: string,
  description: string,
  rules: Rules,
  settings: CorewarSettings = { maxBytes: codeLimit(rules, 2), maxProcesses: MAX_PROCESSES },
): Hill {
  const files = fileFormats(rules);
  const settingRules = {
    maxBytes: { min: LONGEST_INSTRUCTION, max: codeLimit(rules, 2) },
    maxProcesses: { min: 4, max: MAX_PROCESSES },
  };
  const startRound = (programs: readonly Program[], index: number): PlainRound =>
    new PlainRound(rules, seatInRound(rules, programs.map(encode), index));
  return {
    name,
    description,
    startersFrom: '42',
    settings,
    withSettings: (changes) =>
      corewarHill(name, description, rules, changeSettings(settings, changes, settingRules)),
    instructionSet: {
      forms: formsFor(rules),
      memorySize: rules.memorySize,
      maxInstructions: settings.maxBytes,
      movableStart: false,
      forkOpcode: 'fork',
      fits: (program) => codeSize(program) <= settings.maxBytes,
      blank: (instruction) => filler(rules, sizeOf(instruction)),
    },
    files,
    players: 2,
    placements: 2,
    createSimulator: () => new CorewarSimulator(rules, settings.maxProcesses),
    startRound: (programs, _match, index) => startRound(programs, index),
    inspectRounds: (programs, match, first) =>
      independentRounds(match, first, (index) => new CorewarInspector(startRound(programs, index))),
    referee: corewarReferee(rules),
    runAlone: (file, options) =>
      runAlone(rules, { code: encode(files.read(file).program), label: file.name }, options),
  };
}

export const corewarHills: readonly Hill[] = [
  corewarHill('42', "Byte-code Corewar on 42's reference VM", RULES_42),
  corewarHill('42-2018', "The build of 42's VM for its 2018 championship", RULES_42_2018),
  corewarHill('42-sheet', "42's machine as its cheat sheet describes it", RULES_42_SHEET),
  corewarHill('epitech-ref', "Epitech's reference binary, with its bugs", RULES_EPITECH_REF),
  corewarHill('epitech', "Epitech's machine as its specification describes it", RULES_EPITECH),
];
