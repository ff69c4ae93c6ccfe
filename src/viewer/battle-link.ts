/** A battle as the query of a link. It holds the warriors' files whole, so it needs no server. */
import type { HillSpec } from '../machines/registry.ts';
import { InputError } from '../program/diagnostics.ts';
import type { SourceFile } from '../program/text.ts';

export interface BattlePlan {
  /** Its settings are the changes to the named hill. */
  readonly hill: HillSpec;
  readonly files: readonly SourceFile[];
  /** As `battle -F` takes it. */
  readonly position?: number;
  /** The length of the match. */
  readonly rounds: number;
  /** The round of the match, from 1. */
  readonly round: number;
  /** Where the battle stands when it opens: after so many cycles, and so many turns of the next. */
  readonly cycle: number;
  readonly turn: number;
}

/** A round is reached by playing all those before it. */
export const MAX_ROUNDS = 250;
const USUAL_ROUNDS = 100;

export function newBattle(hill: HillSpec, files: readonly SourceFile[] = []): BattlePlan {
  return { hill, files, rounds: USUAL_ROUNDS, round: 1, cycle: 0, turn: 0 };
}

const BASE64_URL = { alphabet: 'base64url' } as const;

function formatSizes(files: readonly SourceFile[]): string {
  return files.map(({ bytes }) => bytes.length).join('.');
}

export function battleLink(plan: BattlePlan): string {
  const { hill, files, position, rounds, round, cycle, turn } = plan;
  const query = new URLSearchParams({ hill: hill.name });
  if (Object.keys(hill.settings).length > 0) query.set('settings', JSON.stringify(hill.settings));
  if (position !== undefined) query.set('position', String(position));
  query.set('rounds', String(rounds));
  query.set('round', String(round));
  query.set('cycle', String(cycle));
  if (turn > 0) query.set('turn', String(turn));
  // The sizes precede the files, so that a link that is truncated within them is detected.
  if (files.length > 0) query.set('sizes', formatSizes(files));
  for (const { name, bytes } of files) {
    query.append('file', name);
    query.append('code', bytes.toBase64({ ...BASE64_URL, omitPadding: true }));
  }
  return `#battle?${query}`;
}

function damaged(part: string): InputError {
  return new InputError(`this link is damaged: its ${part} cannot be read`);
}

function readPart<Value>(part: string, read: () => Value): Value {
  try {
    return read();
  } catch {
    throw damaged(part);
  }
}

/** A whole number in a link, if it is there. */
export function numberIn(
  query: URLSearchParams,
  name: string,
  min = 0,
  max = Number.MAX_SAFE_INTEGER,
): number | undefined {
  const text = query.get(name);
  if (text === null) return undefined;
  if (!/^\d+$/.test(text) || Number(text) < min || Number(text) > max) throw damaged(name);
  return Number(text);
}

function readFiles(query: URLSearchParams): SourceFile[] {
  const codes = query.getAll('code');
  const files = query.getAll('file').map((name, index) => ({
    name,
    bytes: readPart(`warrior ${index + 1}`, () => Uint8Array.fromBase64(codes[index], BASE64_URL)),
  }));
  const sizes = query.get('sizes');
  if (sizes !== null && (files.length === 0 || sizes !== formatSizes(files))) {
    throw new InputError('this link is truncated: part of its warriors is missing; copy it again');
  }
  return files;
}

export function readBattleLink(query: URLSearchParams): BattlePlan {
  const name = query.get('hill');
  if (name === null) throw damaged('hill');
  const settings = readPart('settings', () => JSON.parse(query.get('settings') ?? '{}'));
  if (settings?.constructor !== Object) throw damaged('settings');
  const round = numberIn(query, 'round', 1, MAX_ROUNDS) ?? 1;
  // A source may ask for ROUNDS, and a link that does not say ends its match with its round.
  const unsaid = query.has('round') ? round : USUAL_ROUNDS;
  return {
    hill: { name, settings },
    files: readFiles(query),
    position: numberIn(query, 'position'),
    rounds: numberIn(query, 'rounds', round, MAX_ROUNDS) ?? unsaid,
    round,
    cycle: numberIn(query, 'cycle') ?? 0,
    turn: numberIn(query, 'turn') ?? 0,
  };
}
