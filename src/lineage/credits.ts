/** What a warrior owes to other people's files. On a public hill, leaving that out is plagiarism. */
import type { Credit, Founder, Heritage } from '../evolution/setup.ts';
import type { Hill } from '../machines/contract/hill.ts';
import type { Program } from '../program/ast.ts';
import { extensionOf, oneLine } from '../program/text.ts';
import type { StoredCandidate, StoredWarrior } from '../store/rows.ts';

/** Takes either separator, because a database may come from another system. */
export const getBaseName = (path: string): string => path.replace(/^.*[\\/]/s, '');

export function creditNote({ name, author, file, isUnchanged, isBorrowed }: Credit): string {
  const changed = isBorrowed ? 'Borrows from' : 'Descends from';
  const relation = isUnchanged ? 'The unchanged code of' : changed;
  return oneLine(`${relation} "${name}" by ${author || 'an unnamed author'} (${file})`);
}

/** Reads those notes back, so that credit survives when an export founds another run. */
export function creditsIn(notes: readonly string[]): Credit[] {
  const pattern =
    /(The unchanged code of|Descends from|Borrows from) "(.*?)" by (.*?) \(([^()]*\.\w+)\)/g;
  return Array.from(notes.join(' ').matchAll(pattern), ([, relation, name, author, file]) => ({
    ...{ name, author, file },
    isUnchanged: relation === 'The unchanged code of',
    ...(relation === 'Borrows from' && { isBorrowed: true }),
  }));
}

function creditsOf({ name, author, file, heritage, credits = [] }: Founder): readonly Credit[] {
  const own = {
    name: name || getBaseName(file),
    author,
    file: getBaseName(file),
    isUnchanged: true,
  };
  return heritage || credits.some(({ isUnchanged }) => isUnchanged) ? credits : [own, ...credits];
}

/** The credit for an external candidate's own code. Its id stands for a file name. */
export function getCandidateCredit({ files }: Hill, { id, name, author }: StoredCandidate): Credit {
  const file = getBaseName(id);
  return {
    name,
    author,
    file: extensionOf(file) ? file : file + files.sourceExtension,
    isUnchanged: true,
  };
}

/** Of two credits to one file, the greater debt is named. */
const debtOf = ({ isUnchanged, isBorrowed }: Credit): number =>
  isUnchanged ? 2 : Number(!isBorrowed);

/** Is shown an ancestry, the oldest first. */
export class CreditTracer {
  readonly #hill: Hill;
  readonly #founders: readonly Founder[];
  readonly #donors: ReadonlySet<Founder>;
  readonly #byWarrior = new Map<number, ReadonlySet<Founder>>();

  constructor(hill: Hill, founders: readonly Founder[], donors: readonly Founder[]) {
    this.#hill = hill;
    this.#founders = founders;
    this.#donors = new Set(donors);
  }

  trace(
    {
      id,
      origin,
      parents,
      candidate,
    }: Pick<StoredWarrior, 'id' | 'origin' | 'parents' | 'candidate'>,
    program: Program,
    donor?: Founder,
  ): { heritage?: Heritage; credits: Credit[] } {
    const own = this.#founders.find(({ file }) => origin?.kind === 'file' && file === origin.name);
    const inherited = parents.flatMap((parent) => [...(this.#byWarrior.get(parent) ?? [])]);
    const founders = new Set(own ? [own] : inherited);
    if (donor) founders.add(donor);
    // The assemblers give this author to a source that names none.
    if (candidate && parents.length === 0 && candidate.author !== 'Anonymous') {
      founders.add({ ...getCandidateCredit(this.#hill, candidate), notes: [], program });
    }
    this.#byWarrior.set(id, founders);

    const credits = new Map<string, Credit>();
    for (const founder of founders) {
      for (const owed of creditsOf(founder)) {
        const key = creditNote({ ...owed, isUnchanged: false, isBorrowed: false });
        const isUnchanged = owed.isUnchanged && this.#isSame(founder.program, program);
        const isBorrowed = this.#donors.has(founder) && !isUnchanged;
        const credit = { ...owed, isUnchanged, ...(isBorrowed && { isBorrowed }) };
        const known = credits.get(key);
        if (!known || debtOf(credit) > debtOf(known)) credits.set(key, credit);
      }
    }
    return { heritage: own?.heritage, credits: [...credits.values()] };
  }

  #isSame(a: Program, b: Program): boolean {
    const { files } = this.#hill;
    if (a.instructions.length !== b.instructions.length) return false;
    return JSON.stringify(files.image(a)) === JSON.stringify(files.image(b));
  }
}
