/** The flags of `battle`: those of the hill's referee, and a few of its own. */
import type { Hill } from '../machines/contract/hill.ts';
import { defineFlag, type Flag } from '../machines/contract/referee.ts';
import { defaultHillFor, getHill } from '../machines/registry.ts';
import { extensionOf } from '../program/text.ts';
import { table } from './output.ts';

const COMMON_FLAGS: readonly Flag[] = [
  {
    name: 'file',
    type: 'string',
    spellings: ['-@', '--rules'],
    description: 'read more flags and files from a file',
  },
  defineFlag('hill', 'string', '', 'the rules, and with them the flags above'),
  defineFlag('set', 'string', '', "change one of the hill's settings, as NAME=VALUE"),
  defineFlag('dump', 'number', '-dump', 'stop after N cycles of round 1, and print the memory'),
  defineFlag('json', 'boolean', '', 'print one JSON object'),
  defineFlag('help', 'boolean', '-h', 'show this help'),
];

/** The hill decides what the other words mean, so it is found first. */
export function hillAmong(words: readonly string[]): Hill {
  const pieces = words.flatMap((word) =>
    word.startsWith('--hill=') ? ['--hill', word.slice(7)] : [word],
  );
  const at = pieces.lastIndexOf('--hill');
  if (at >= 0 && at + 1 < pieces.length) return getHill(pieces[at + 1]);
  return defaultHillFor(
    words.find((word) => !word.startsWith('-') && /^\.[a-z]/.test(extensionOf(word))) ?? '',
  );
}

export function battleFlags({ referee }: Hill): Flag[] {
  return [...referee.flags, ...COMMON_FLAGS];
}

export function describeFlags(known: readonly Flag[]): string {
  const placeholder = { number: ' N', string: ' TEXT', boolean: '' };
  const rows = known.map(({ spellings, type, description }) => [
    `  ${spellings.join(', ')}${placeholder[type]}`,
    description,
  ]);
  return table(['Options:', ''], rows);
}
