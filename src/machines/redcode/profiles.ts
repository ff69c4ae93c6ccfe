/** The rules of the named Redcode hills. */
import { type RedcodeRules, redcodeRules } from './rules.ts';
import { USUAL_FORMULA } from './score-formula.ts';
import type { RedcodeSettings } from './settings.ts';

export interface Profile {
  readonly name: string;
  readonly description: string;
  readonly rules: Partial<RedcodeRules>;
  readonly header?: string;
  readonly players?: number;
  readonly icws88?: boolean;
  readonly pspace?: boolean;
  /** It has no starters or designs of its own. */
  readonly isDerived?: boolean;
}

export const PROFILES: readonly Profile[] = [
  { name: '94', description: "ICWS'94 in a core of 8000, with p-space", rules: {} },
  {
    name: 'nano',
    description: "ICWS'94 in a core of 80, five instructions each",
    rules: { coreSize: 80, maxProcesses: 80, maxCycles: 800, maxLength: 5 },
  },
  {
    name: 'tiny',
    description: "ICWS'94 in a core of 800",
    rules: { coreSize: 800, maxProcesses: 800, maxCycles: 8000, maxLength: 20 },
  },
  {
    name: 'tinylp',
    description: "ICWS'94 in a core of 800, eight processes each",
    rules: { coreSize: 800, maxProcesses: 8, maxCycles: 8000, maxLength: 50 },
  },
  {
    name: 'lp',
    description: "ICWS'94 in a core of 8000, eight processes each",
    rules: { maxProcesses: 8, maxLength: 200 },
  },
  { name: '94nop', description: "ICWS'94 in a core of 8000, no p-space", rules: {}, pspace: false },
  {
    name: '94x',
    description: "ICWS'94 in a core of 55440",
    rules: { coreSize: 55_440, maxProcesses: 10_000, maxCycles: 500_000, maxLength: 200 },
  },
  { name: '94m', description: "ICWS'94, ten warriors at once", rules: {}, players: 10 },
  {
    name: '88',
    description: "ICWS'88 in a core of 8000",
    rules: {},
    header: ';redcode',
    icws88: true,
  },
  {
    name: 'icws',
    description: "ICWS'88 in the society's core of 8192",
    rules: { coreSize: 8192, maxCycles: 100_000, maxLength: 300 },
    icws88: true,
  },
  {
    name: '94b',
    description: "SAL's beginners' hill, with the rules of 94",
    rules: {},
    isDerived: true,
  },
  {
    name: '94t',
    description: "ICWS'94 in a core of 8192",
    rules: { coreSize: 8192, maxCycles: 100_000, maxLength: 300 },
    isDerived: true,
  },
  {
    name: 'mp',
    description: "ICWS'94 in a core of 8000, 64 processes each, no p-space",
    rules: { maxProcesses: 64, pspaceSize: 1 },
    pspace: false,
    isDerived: true,
  },
  {
    name: '94xm',
    description: "ICWS'94 in a core of 55440, ten warriors at once",
    rules: { coreSize: 55_440, maxProcesses: 10_000, maxCycles: 500_000, maxLength: 200 },
    players: 10,
    isDerived: true,
  },
  {
    name: 'icws64',
    description: "Koenigstuhl's ICWS'88 in a core of 8192, 64 processes each",
    rules: { coreSize: 8192, maxProcesses: 64 },
    icws88: true,
    isDerived: true,
  },
];

export function getProfileSettings({
  rules,
  icws88 = false,
  pspace = true,
}: Profile): RedcodeSettings {
  return { ...redcodeRules(rules), icws88, pspace, scoreFormula: USUAL_FORMULA };
}

/** The weights rank what breaks a design: the syntax first, then too little length, then the core size. */
function getDistance(profile: Profile, settings: RedcodeSettings, players = 2): number {
  const own = getProfileSettings(profile);
  const getLogRatio = (name: 'coreSize' | 'maxLength' | 'maxProcesses'): number =>
    Math.abs(Math.log(own[name] / settings[name]));
  return (
    100 * Number(own.icws88 !== settings.icws88) +
    (own.maxLength > settings.maxLength ? 2 : 0.2) * getLogRatio('maxLength') +
    getLogRatio('coreSize') +
    0.1 * getLogRatio('maxProcesses') +
    Number((profile.players ?? 2) !== players) +
    0.01 * Number(own.pspace !== settings.pspace)
  );
}

/** The hill with starters and designs whose rules are nearest to `settings`; `own` wins a tie. */
export function findNearestProfile(own: Profile, settings: RedcodeSettings): Profile {
  return [own, ...PROFILES]
    .filter(({ isDerived }) => !isDerived)
    .map((profile) => ({ profile, distance: getDistance(profile, settings, own.players) }))
    .reduce((nearest, each) => (each.distance < nearest.distance ? each : nearest)).profile;
}
