import { didYouMean, UsageError } from '../program/diagnostics.ts';
import { decodeText, extensionOf, type SourceFile } from '../program/text.ts';
import { withCommonRules } from './common-rules.ts';
import type { Hill } from './contract/hill.ts';
import type { Settings } from './contract/settings.ts';
import { corewarHills } from './corewar/hills.ts';
import { dcorewarsHills } from './dcorewars/hills.ts';
import { lameHills } from './lame/hills.ts';
import { mitHills } from './mit/hills.ts';
import { redcodeHills } from './redcode/hills.ts';
import { classicRedcodeHills } from './redcode-classic/hills.ts';
import { td8Hills } from './td8/hills.ts';

/** Every hill. The first that knows an extension is the default for files that have it. */
export const hills: readonly Hill[] = [
  ...redcodeHills,
  ...classicRedcodeHills,
  ...corewarHills,
  ...dcorewarsHills,
  ...mitHills,
  ...lameHills,
  ...td8Hills,
].map((hill) => withCommonRules(hill));

/** The hills that the viewer's set-up form offers with one click. */
export const PROFILES: readonly { readonly label: string; readonly hill: string }[] = [
  { label: "ICWS '86", hill: '86' },
  { label: 'ICWS tournament', hill: 'icws' },
  { label: "KotH '94", hill: '94' },
];

/** A hill as data, to store or to send to another thread. */
export interface HillSpec {
  readonly name: string;
  readonly settings: Settings;
}

export function specOf({ name, settings }: Hill): HillSpec {
  return { name, settings };
}

export function getHill(name: string, settings: Settings = {}): Hill {
  const hill = hills.find((each) => each.name === name);
  if (hill) return Object.keys(settings).length > 0 ? hill.withSettings(settings) : hill;
  const names = hills.map((each) => each.name);
  throw new UsageError(
    `there is no hill "${name}".${didYouMean(name, names)} The hills are ${names.join(', ')}.`,
  );
}

export function defaultHillFor(fileName: string): Hill {
  const extension = extensionOf(fileName);
  return hills.find((hill) => hill.files.extensions.includes(extension)) ?? hills[0];
}

/** The hill that a source's first `;redcode-NAME` line names. */
export function hillNamedIn(file: SourceFile): Hill | undefined {
  const name = /^[ \t]*;redcode-(\w+)/im.exec(decodeText(file))?.[1].toLowerCase();
  return hills.find((hill) => hill.name === name && hill.files.sourceExtension === '.red');
}
