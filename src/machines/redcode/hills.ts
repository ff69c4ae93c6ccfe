import type { FileFormats, Hill } from '../contract/hill.ts';
import { rescoring } from '../parts/score-table.ts';
import { assemble } from './assembler/assemble.ts';
import { encode, formatCell } from './cell.ts';
import { createSimulator, inspectRounds, placementCount, startRound } from './engine/index.ts';
import { getExportHeader } from './export-header.ts';
import { redcodeInstructionSet } from './instruction-set.ts';
import { redcodeDialect } from './language.ts';
import { listProgram, printWarrior, RED_FILES, type Style } from './printer.ts';
import { findNearestProfile, getProfileSettings, PROFILES, type Profile } from './profiles.ts';
import { redcodeReferee } from './referee.ts';
import { MAX_CYCLES } from './rules.ts';
import { scoreTables, USUAL_FORMULA } from './score-formula.ts';
import { changeRedcodeSettings, type RedcodeSettings } from './settings.ts';
import { runSolo } from './solo.ts';
import { createSourceEditor } from './source-editor.ts';

function formatsOf(profile: Profile, settings: RedcodeSettings): FileFormats {
  const { coreSize, icws88 } = settings;
  const style: Style = {
    coreSize,
    ends: true,
    modifiers: !icws88,
    directMark: icws88 ? '' : '$',
    entry: icws88 ? 'END' : 'ORG',
  };
  return {
    ...RED_FILES,
    editor: createSourceEditor(style, (program) => getExportHeader(profile, settings, program)),
    read(file, options) {
      const dialect = redcodeDialect(settings, { warriors: profile.players, ...options });
      return assemble(file, dialect, options);
    },
    write: (warrior) =>
      new TextEncoder().encode(
        printWarrior(warrior, style, getExportHeader(profile, settings, warrior.program)),
      ),
    list: (program) => listProgram(program, style),
    image: (program) => ({ start: program.start, code: encode(program, coreSize).map(formatCell) }),
  };
}

function redcodeHill(profile: Profile, settings: RedcodeSettings): Hill {
  const { name, description, players = 2 } = profile;
  const files = formatsOf(profile, settings);
  const scoreTable =
    settings.scoreFormula === USUAL_FORMULA ? undefined : scoreTables(settings.scoreFormula);
  // A bad formula is refused here, and not in a worker.
  scoreTable?.(players);
  const nearest = findNearestProfile(profile, settings).name;
  let instructionSet: Hill['instructionSet'] | undefined;
  return {
    name,
    description,
    startersFrom: nearest,
    designsFrom: nearest,
    settings: { ...settings },
    withSettings: (changes) => redcodeHill(profile, changeRedcodeSettings(settings, changes)),
    get instructionSet() {
      instructionSet ??= redcodeInstructionSet(settings);
      return instructionSet;
    },
    files,
    players,
    placements: placementCount(settings, players),
    scoreTable,
    createSimulator: () =>
      scoreTable ? rescoring(createSimulator(settings), scoreTable) : createSimulator(settings),
    remembers: ({ instructions }) => instructions.some(({ opcode }) => opcode === 'LDP'),
    startRound: (programs, match, index) => startRound(settings, programs, match, index),
    inspectRounds: (programs, match, first) => inspectRounds(settings, programs, match, first),
    referee: redcodeReferee(settings),
    runAlone(file, options) {
      const { program } = files.read(file, { warriors: 1 });
      const endless = { ...settings, maxCycles: MAX_CYCLES };
      return runSolo(startRound(endless, [program], { rounds: 1, seed: 1 }, 0), options);
    },
  };
}

export const redcodeHills: readonly Hill[] = PROFILES.map((profile) =>
  redcodeHill(profile, getProfileSettings(profile)),
);
