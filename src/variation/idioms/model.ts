/** An n-gram model of which instruction templates follow which, learned from a corpus of warriors. */
import type { Random } from '../../battle/random.ts';
import type { Instruction, Program } from '../../program/ast.ts';
import type { InstructionSet } from '../../program/instruction-set.ts';
import { type BlockModel, drawInstruction, type Site, type Workbench } from '../draw.ts';
import { addReferents, linkTemplates } from './linking.ts';
import {
  getTemplate,
  getTemplates,
  instantiateTemplate,
  LOCAL_RANGE,
  type Sequence,
  type Template,
} from './template.ts';

export interface CorpusEntry {
  readonly program: Program;
  /** Equal for all the warriors of one author. */
  readonly authorKey: string;
}

/** A sequence of outlines is an idiom once this many different authors have written it. */
export const MIN_AUTHOR_COUNT = 3;
const MAX_ORDER = 4;
/** The probability of following a known context, instead of backing off to a shorter one. */
const CONTEXT_PROBABILITY = 0.85;
/** The probability of an instruction from the machine's own prior, which a small model raises. */
const PRIOR = { minProbability: 0.04, pseudoCount: 20 };

/** Every sequence of `length` templates that has no gap. */
export function getNgrams(templates: Sequence, length: number): Template[][] {
  return templates
    .map((_, from) => templates.slice(from, from + length).filter((each) => each !== undefined))
    .filter((ngram) => ngram.length === length);
}

export function getNgramKey(ngram: Sequence): string {
  return ngram.map((template) => template?.key ?? '?').join('|');
}

function getOutlineKey(ngram: readonly Template[]): string {
  return ngram.map(({ outline }) => outline).join('|');
}

/** A node of a trie of contexts, which are read from their last outline backward. */
class ContextNode {
  /** A successor is listed once for each warrior that has it after this context. */
  readonly successors: Template[] = [];
  readonly children = new Map<string | undefined, ContextNode>();
}

/** Tries the longest known context first. `node` stands for the last `depth` templates of `sequence`. */
function drawSuccessor(
  node: ContextNode,
  sequence: Sequence,
  depth: number,
  random: Random,
): Template | undefined {
  const child = node.children.get(sequence.at(-1 - depth)?.outline);
  const successor = child && drawSuccessor(child, sequence, depth + 1, random);
  if (successor || node.successors.length === 0) return successor;
  const isFollowed = depth === 0 || random.chance(CONTEXT_PROBABILITY);
  return isFollowed ? random.pick(node.successors) : undefined;
}

export class IdiomModel implements BlockModel {
  readonly #root = new ContextNode();
  readonly #priorProbability: number;

  constructor(set: InstructionSet, corpus: readonly CorpusEntry[]) {
    const sequences = new Map<string, { context: Template[]; ends: Map<CorpusEntry, Template> }>();
    for (const entry of corpus) {
      const templates = addReferents(getTemplates(set, entry.program));
      for (let order = 1; order <= MAX_ORDER; order++) {
        for (const ngram of getNgrams(templates, order)) {
          const sequence = sequences.getOrInsertComputed(getOutlineKey(ngram), () => ({
            context: ngram.slice(0, -1),
            ends: new Map(),
          }));
          sequence.ends.set(entry, ngram[order - 1]);
        }
      }
    }
    for (const { context, ends } of sequences.values()) {
      const authorCount = new Set(ends.keys().map(({ authorKey }) => authorKey)).size;
      if (authorCount < MIN_AUTHOR_COUNT) continue;
      let node = this.#root;
      for (const { outline } of context.toReversed()) {
        node = node.children.getOrInsertComputed(outline, () => new ContextNode());
      }
      node.successors.push(...ends.values());
    }
    const unigramCount = this.#root.successors.length;
    this.#priorProbability = Math.max(
      PRIOR.minProbability,
      PRIOR.pseudoCount / (PRIOR.pseudoCount + unigramCount),
    );
  }

  get isEmpty(): boolean {
    return this.#root.successors.length === 0;
  }

  /** Of `attemptCount` sequences, it keeps the one whose pointers best find their referents. */
  drawBlock(bench: Workbench, site: Site, count: number, attemptCount = 1): Instruction[] {
    const first = Math.max(0, site.index - LOCAL_RANGE);
    const preceding = (site.context ?? [])
      .slice(first, site.index)
      .map((instruction, offset) => getTemplate(bench.set, instruction, first + offset));
    const { templates } = Array.from({ length: attemptCount }, () =>
      linkTemplates(this.#extendSequence(preceding, count, bench.random)),
    ).reduce((best, next) => (next.coherence > best.coherence ? next : best));
    return templates.slice(preceding.length).map((template, offset) => {
      const next = { ...site, index: site.index + offset };
      return template ? instantiateTemplate(template, bench, next) : drawInstruction(bench, next);
    });
  }

  /** A gap in the result stands for an instruction from the machine's prior. */
  #extendSequence(preceding: Sequence, count: number, random: Random): Sequence {
    const sequence = [...preceding];
    while (sequence.length < preceding.length + count) {
      const isGap = random.chance(this.#priorProbability);
      sequence.push(isGap ? undefined : drawSuccessor(this.#root, sequence, 0, random));
    }
    return sequence;
  }
}
