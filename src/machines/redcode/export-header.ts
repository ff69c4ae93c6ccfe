/** A mail server routes a warrior by its `;redcode` line, so that line must match the rules. */
import type { Program } from '../../program/ast.ts';
import { usesPspace } from './language.ts';
import type { ExportHeader } from './printer.ts';
import { getProfileSettings, PROFILES, type Profile } from './profiles.ts';
import { redcodeRules } from './rules.ts';
import type { CoreSettings, RedcodeSettings } from './settings.ts';

/** For rules that no named hill has. A bare `;redcode` would name the '88 hill. */
const CUSTOM_HEADER = ';redcode-custom';

const CONSTANTS = {
  coreSize: 'CORESIZE',
  maxProcesses: 'MAXPROCESSES',
  maxCycles: 'MAXCYCLES',
  maxLength: 'MAXLENGTH',
  distance: 'MINDISTANCE',
  readLimit: 'READLIMIT',
  writeLimit: 'WRITELIMIT',
  pspaceSize: 'PSPACESIZE',
} as const;

type Rule = keyof typeof CONSTANTS;
type Rules = CoreSettings & Partial<Record<Rule, number>>;

const RULES = Object.keys(CONSTANTS) as Rule[];
const CORE_RULES: readonly Rule[] = [
  'coreSize',
  'maxProcesses',
  'maxCycles',
  'maxLength',
  'distance',
];

function listDifferences(settings: Rules, other: Rules): Rule[] {
  return RULES.filter((rule) => settings[rule] !== other[rule]);
}

function formatAssertions(settings: Rules, rules: readonly Rule[]): string[] {
  return RULES.filter((rule) => rule === 'coreSize' || rules.includes(rule)).map(
    (rule) => `${CONSTANTS[rule]} == ${settings[rule]}`,
  );
}

/** Asserts the core size, and each setting that differs from the hill's `defaults`. */
export function listAssertions(settings: CoreSettings, defaults: CoreSettings): string[] {
  return formatAssertions(settings, listDifferences(settings, defaults));
}

/** Names the hill that has these settings and accepts `program`, preferring `own`. */
export function getExportHeader(
  own: Profile,
  settings: RedcodeSettings,
  program: Program,
): ExportHeader {
  const needsPspace =
    program.attributes?.pin !== undefined ||
    program.instructions.some(({ opcode }) => usesPspace(opcode));
  const listRelevantDifferences = (other: Rules): Rule[] =>
    listDifferences(settings, other).filter((rule) => rule !== 'pspaceSize' || needsPspace);
  const isMatch = (profile: Profile): boolean => {
    const other = getProfileSettings(profile);
    return (
      profile.players === own.players &&
      (settings.icws88 || !other.icws88) &&
      (other.pspace || !needsPspace) &&
      listRelevantDifferences(other).length === 0
    );
  };
  const matches = [own, ...PROFILES].filter(isMatch);
  const match = matches.find(({ icws88 = false }) => icws88 === settings.icws88) ?? matches.at(0);
  if (!match) {
    const unusual = listRelevantDifferences(redcodeRules({ coreSize: settings.coreSize }));
    return {
      line: CUSTOM_HEADER,
      assertions: formatAssertions(settings, [...CORE_RULES, ...unusual]),
    };
  }
  const changed = listRelevantDifferences(getProfileSettings(own)).filter((rule) =>
    CORE_RULES.includes(rule),
  );
  return {
    line: match.header ?? `;redcode-${match.name}`,
    assertions: formatAssertions(settings, changed),
  };
}
