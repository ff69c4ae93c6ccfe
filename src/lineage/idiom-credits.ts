/** What a warrior owes to the corpus that its run learned idioms from. */
import { getOpponentCorpus, learnsFromDesigns } from '../evolution/idiom-corpus.ts';
import type { Credit, RunSetup } from '../evolution/setup.ts';
import type { Program } from '../program/ast.ts';
import type { InstructionSet } from '../program/instruction-set.ts';
import { getNgramKey, getNgrams, MIN_AUTHOR_COUNT } from '../variation/idioms/model.ts';
import { getTemplates } from '../variation/idioms/template.ts';
import { getBaseName } from './credits.ts';

/** Idioms can be chained into one person's code. This many templates in a row count as that. */
const MIN_SHARED_LENGTH = 6;

type Source = ReturnType<typeof getOpponentCorpus>[number];

export class IdiomCredits {
  /** What the idioms were learned from, in words. */
  readonly sources: readonly string[];
  readonly #set: InstructionSet;
  readonly #warriorsBySequence = new Map<string, Source[]>();

  constructor(setup: RunSetup, set: InstructionSet) {
    const corpus = getOpponentCorpus(setup);
    this.#set = set;
    this.sources = [
      ...(corpus.length > 0 ? [`${corpus.length} opponents`] : []),
      ...(learnsFromDesigns(setup) ? ['the designs'] : []),
    ];
    for (const warrior of corpus) {
      for (const key of this.#getSequenceKeys(warrior.program)) {
        this.#warriorsBySequence.getOrInsert(key, []).push(warrior);
      }
    }
  }

  /** The opponents with which `program` shares a sequence that too few authors have to be an idiom. */
  getCredits(program: Program): Credit[] {
    const warriors = this.#getSequenceKeys(program)
      .map((key) => this.#warriorsBySequence.get(key) ?? [])
      .filter((each) => new Set(each.map(({ authorKey }) => authorKey)).size < MIN_AUTHOR_COUNT);
    return [...new Set(warriors.flat())].map(({ name, author, file }) => ({
      name: name || getBaseName(file),
      author,
      file: getBaseName(file),
      isUnchanged: false,
      isBorrowed: true,
    }));
  }

  #getSequenceKeys(program: Program): string[] {
    return getNgrams(getTemplates(this.#set, program), MIN_SHARED_LENGTH).map(getNgramKey);
  }
}
