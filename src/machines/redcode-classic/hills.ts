import type { Hill } from '../contract/hill.ts';
import { independentRounds } from '../contract/inspector.ts';
import { matchReferee } from '../parts/match-referee.ts';
import { duelPlacementCount } from '../parts/placement.ts';
import { RedcodeInspector } from '../redcode/inspector.ts';
import { MAX_CYCLES } from '../redcode/rules.ts';
import {
  CORE_FLAGS,
  CORE_SETTING_RULES,
  type CoreSettings,
  changeCoreSettings,
} from '../redcode/settings.ts';
import { runSolo } from '../redcode/solo.ts';
import type { Edition } from './edition.ts';
import { EDITIONS } from './editions.ts';
import { classicFormats } from './formats.ts';
import { classicInstructionSet } from './language.ts';
import { MAX_CELLS } from './machines/duel.ts';
import { ClassicSimulator } from './simulator.ts';

const SETTING_RULES = {
  ...CORE_SETTING_RULES,
  coreSize: { min: 2, max: MAX_CELLS },
  maxProcesses: { min: 1, max: MAX_CELLS - 1 },
};

function classicHill(edition: Edition, settings: CoreSettings): Hill {
  const files = classicFormats(edition, settings);
  const createSimulator = (): ClassicSimulator => new ClassicSimulator(edition, settings);
  return {
    name: edition.name,
    description: edition.description,
    settings,
    withSettings: (changes) =>
      classicHill(edition, changeCoreSettings(settings, changes, SETTING_RULES)),
    instructionSet: classicInstructionSet(edition, settings),
    files,
    players: 2,
    placements: duelPlacementCount({ size: settings.coreSize, distance: settings.distance }),
    createSimulator,
    startRound: (programs, match, index) => createSimulator().startRound(programs, match, index),
    inspectRounds: (programs, match, first) =>
      independentRounds(
        match,
        first,
        (index) => new RedcodeInspector(createSimulator().startRound(programs, match, index)),
      ),
    referee: matchReferee(CORE_FLAGS),
    runAlone(file, options) {
      const endless = new ClassicSimulator(edition, { ...settings, maxCycles: MAX_CYCLES });
      const { program } = files.read(file);
      return runSolo(endless.startRound([program], { rounds: 1, seed: 1 }, 0), options);
    },
  };
}

export const classicRedcodeHills: readonly Hill[] = EDITIONS.map((edition) =>
  classicHill(edition, edition.settings),
);
