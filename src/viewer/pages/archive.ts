/** Where the pages get their data: from the server, or from within a replay page. */
import { exportAncestor } from '../../lineage/annotated-export.ts';
import type { Ancestor } from '../../lineage/lineage.ts';
import { getHill } from '../../machines/registry.ts';
import type { Program, Warrior } from '../../program/ast.ts';
import { unpackProgram } from '../../program/codec.ts';
import type { StoredGeneration } from '../../store/rows.ts';
import type {
  ChampionPlaces,
  Family,
  Matchup,
  MeasurementStatus,
  Opposition,
  RankingStatus,
  Replay,
  RunList,
  RunOverview,
  Strategies,
} from '../data.ts';
import { ConnectionError } from './hooks.ts';

/** Names a run in a link: `run` itself, or the one `depth` runs back on the main line of warrior `of`. */
export type RunAddress = { readonly run: number; readonly of?: number; readonly depth?: number };

/** One run's warriors. */
export interface Archive {
  readonly address: RunAddress;
  /** The champion or, in an earlier run, the warrior that the main line leaves it through. */
  getHeirId(): Promise<number>;
  measurement(id: number): Promise<MeasurementStatus>;
  opposition(): Promise<Opposition>;
  family(id: number): Promise<Family>;
  program(id: number): Promise<Program>;
  /** With its name and its story, as `export` writes it. */
  warrior(id: number): Promise<Warrior>;
}

async function ask<Answer>(path: string): Promise<Answer> {
  const response = await fetch(path).catch(() => {
    throw new ConnectionError('The server does not answer. Is "corebreeder view" still running?');
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export function listRuns(): Promise<RunList> {
  return ask('api/runs');
}

export class ServedArchive implements Archive {
  readonly run: number;
  readonly address: RunAddress;

  constructor(address: RunAddress) {
    this.run = address.run;
    this.address = address;
  }

  overview(): Promise<RunOverview> {
    return this.#ask('overview');
  }

  getHeirId(): Promise<number> {
    return this.#ask('heir');
  }

  measurement(id: number): Promise<MeasurementStatus> {
    return this.#ask(`warriors/${id}/measurement`);
  }

  opposition(): Promise<Opposition> {
    return this.#ask('opposition');
  }

  family(id: number): Promise<Family> {
    return this.#ask(`warriors/${id}/family`);
  }

  program(id: number): Promise<Program> {
    return this.#ask(`warriors/${id}/program`);
  }

  warrior(id: number): Promise<Warrior> {
    return this.#ask(`warriors/${id}`);
  }

  /** An even sample of that range. */
  getGenerations(from: number, to: number): Promise<StoredGeneration[]> {
    return this.#ask(`generations/${from}/${to}`);
  }

  getLastChampionChange(): Promise<StoredGeneration | null> {
    return this.#ask('last-change');
  }

  getPlaces(): Promise<ChampionPlaces> {
    return this.#ask('places');
  }

  rankOpponents(): Promise<RankingStatus> {
    return this.#ask('ranking');
  }

  strategies(): Promise<Strategies> {
    return this.#ask('strategies');
  }

  descent(id: number): Promise<Ancestor> {
    return this.#ask(`warriors/${id}/descent`);
  }

  matchup(id: number, rival: number): Promise<Matchup> {
    return this.#ask(`warriors/${id}/matchups/${rival}`);
  }

  #ask<Answer>(question: string): Promise<Answer> {
    const { run, of, depth } = this.address;
    return ask(`api/runs/${run}/${question}${depth ? `?of=${of}&depth=${depth}` : ''}`);
  }
}

export function unpackReplays(packed: string): Promise<Replay[]> {
  const json = new Blob([Uint8Array.fromBase64(packed, { alphabet: 'base64url' })])
    .stream()
    .pipeThrough(new DecompressionStream('gzip'));
  return new Response(json).json();
}

export function openReplay(replays: readonly Replay[], address: RunAddress): Archive {
  const getReplay = (): Replay => {
    const replay = replays[address.depth ?? 0];
    if (!replay) throw new Error('This page does not hold that earlier run.');
    return replay;
  };
  const getAncestor = (id: number): Ancestor => {
    const { family, programs } = getReplay();
    const relative = family.ancestors.find((ancestor) => ancestor.id === id);
    if (!relative) throw new Error(`This page does not hold warrior ${id}.`);
    return { ...relative, program: unpackProgram(programs[id]) };
  };
  const getHeirId = (): number => getReplay().family.mainLine.at(-1) ?? 0;
  return {
    address,
    getHeirId: async () => getHeirId(),
    measurement: async () => getReplay().measurement,
    opposition: async () => getReplay().opposition,
    family: async (id) => {
      if (id === getHeirId()) return getReplay().family;
      throw new Error(`This page holds the lineage of warrior ${getHeirId()}, not of ${id}.`);
    },
    program: async (id) => getAncestor(id).program,
    warrior: async (id) => {
      const {
        family,
        opposition: { hill },
      } = getReplay();
      return exportAncestor(getHill(hill.name, hill.settings), family.info, getAncestor(id));
    },
  };
}
