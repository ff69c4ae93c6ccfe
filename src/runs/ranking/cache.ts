/** Keeps a round robin's matches and rankings. A fault here costs time, and never changes a result. */
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { constants, gunzipSync, gzipSync } from 'node:zlib';
import type { MatchData } from '../../battle/match-table.ts';
import type { Ranked } from '../../battle/ranking.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import { specOf } from '../../machines/registry.ts';
import type { Warrior } from '../../program/ast.ts';
import { getCacheDirectory } from '../inputs/cache-directory.ts';
import { withPath } from '../inputs/files.ts';
import { release } from '../inputs/package.ts';

/** By kind of file. The matches grow quadratically, so they are read only if a ranking is missing. */
export interface CacheContents {
  readonly matches: MatchData;
  /** By the number of warriors in the ranking. */
  readonly rankings: Map<number, Ranked[]>;
}

/** The attributes hold what an image leaves out, such as a PIN. */
function getCodeKey({ files }: Hill, { program }: Warrior): string {
  return JSON.stringify([files.image(program), program.attributes ?? {}]);
}

/** The files of one hill and one set of opponents: two for each match length. */
export class RankingCache<Opponent extends Warrior> {
  /** In the order of their code, which no renaming changes. The matches index into this. */
  readonly opponents: readonly Opponent[];
  readonly #prefix: string;

  constructor(hill: Hill, opponents: readonly Opponent[]) {
    const sorted = opponents
      .map((opponent) => ({ opponent, code: getCodeKey(hill, opponent) }))
      .sort((a, b) => Number(a.code > b.code) - Number(a.code < b.code));
    this.opponents = sorted.map(({ opponent }) => opponent);
    const { name, settings } = specOf(hill);
    // Another release may have corrected a simulator.
    const rules = JSON.stringify([release(), name, Object.entries(settings).sort()]);
    const hash = createHash('sha256').update(rules);
    for (const { code } of sorted) hash.update(code);
    this.#prefix = `ranking-${hash.digest('hex').slice(0, 32)}-`;
  }

  /** The match lengths that have rankings, the longest first. */
  getRankedRounds(): number[] {
    const pattern = new RegExp(`^${this.#prefix}(\\d+)\\.rankings$`);
    try {
      return readdirSync(getCacheDirectory())
        .flatMap((name) => pattern.exec(name)?.slice(1).map(Number) ?? [])
        .sort((a, b) => b - a);
    } catch {
      return [];
    }
  }

  /** Undefined if the file is missing, or damaged according to gzip's checksum. */
  read<Kind extends keyof CacheContents>(
    kind: Kind,
    rounds: number,
  ): CacheContents[Kind] | undefined {
    const name = this.#getFileName(kind, rounds);
    try {
      const file = deserialize(gunzipSync(readFileSync(join(getCacheDirectory(), name))));
      return file.name === name ? file.content : undefined;
    } catch {
      return undefined;
    }
  }

  /** Throws an InputError if the directory cannot be written. */
  write<Kind extends keyof CacheContents>(
    kind: Kind,
    rounds: number,
    content: CacheContents[Kind],
  ): void {
    const [directory, name] = [getCacheDirectory(), this.#getFileName(kind, rounds)];
    const temporaryPath = join(directory, `${name}.${process.pid}.part`);
    const bytes = gzipSync(serialize({ name, content }), { level: constants.Z_BEST_SPEED });
    withPath(directory, () => {
      mkdirSync(directory, { recursive: true });
      try {
        writeFileSync(temporaryPath, bytes);
        renameSync(temporaryPath, join(directory, name));
      } finally {
        rmSync(temporaryPath, { force: true });
      }
    });
  }

  #getFileName(kind: keyof CacheContents, rounds: number): string {
    return `${this.#prefix}${rounds}.${kind}`;
  }
}
