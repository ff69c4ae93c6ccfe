import { isDeepStrictEqual } from 'node:util';
import type { Notify } from '../../battle/evaluator.ts';
import type { Hill, ReadOptions } from '../../machines/contract/hill.ts';
import { hillNamedIn, hills } from '../../machines/registry.ts';
import type { NamedWarrior } from '../../program/ast.ts';
import {
  catchInputError,
  type Diagnostic,
  formatDiagnostic,
  InputError,
  type Warn,
} from '../../program/diagnostics.ts';
import { extensionOf } from '../../program/text.ts';
import { readBenchmark } from './benchmark.ts';
import { filesUnder, isFolder, readSourceFile } from './files.ts';
import { packagePath } from './package.ts';

/** A note that starts with this deserves to be seen again when a long run ends. */
export const LOUD = 'WARNING:';
const FILES_TO_SAMPLE = 12;
const MAX_WARNED_FILES = 20;

/** Reads the warriors of one hill from files and folders. */
export class WarriorReader {
  readonly #hill: Hill;
  readonly #notify: Notify;
  readonly #options: ReadOptions;

  constructor(hill: Hill, notify: Notify, options: ReadOptions = {}) {
    this.#hill = hill;
    this.#notify = notify;
    this.#options = options;
  }

  file(path: string, options?: ReadOptions): NamedWarrior {
    const warrior = this.#hill.files.read(readSourceFile(path), {
      warn: (warning) => this.#notify(`warning: ${formatDiagnostic(warning)}`),
      ...this.#options,
      ...options,
    });
    return { ...warrior, file: path };
  }

  /** One that is about to fight, so that it is refused by name if the hill cannot load it. */
  fighter(path: string, options?: ReadOptions): NamedWarrior {
    return this.file(path, { warriors: this.#hill.players, ...this.#options, ...options });
  }

  /** One file, or all the warriors under a folder, where a bad file is named and skipped. */
  all(path: string): NamedWarrior[] {
    if (!isFolder(path)) return [this.fighter(path)];
    const { name, files } = this.#hill;
    const paths = this.#filesUnder(path);
    const warriors = this.#each(paths);
    if (warriors.length > paths.length / 2) return this.#withoutDuplicateSources(warriors);
    const skipped = paths.filter((each) => !warriors.some(({ file }) => file === each));
    const fit = hillThatReads(skipped);
    const hint = fit === undefined || fit === name ? '' : `; they fit --hill ${fit}`;
    if (warriors.length === 0) {
      const kinds = files.extensions.join(' or ');
      throw new InputError(
        `${path}: this folder has no ${kinds} file that hill ${name} can read${hint}`,
      );
    }
    if (skipped.length > warriors.length) {
      this.#notify(
        `${LOUD} hill ${name} cannot read ${skipped.length} of the ${paths.length} warriors in ${path}${hint}.`,
      );
    }
    return this.#withoutDuplicateSources(warriors);
  }

  starters(): NamedWarrior[] {
    const folder = startersFolder(this.#hill);
    const starters = this.#each(this.#filesUnder(folder));
    if (starters.length === 0) {
      throw new InputError(
        `no starter of hill ${this.#hill.name} fits these settings; --opponents and --from name warriors that do`,
      );
    }
    return starters.map((each) => ({ ...each, file: `starters${each.file.slice(folder.length)}` }));
  }

  /** The opponents that the user named, or else the hill's benchmark, or else its starters. */
  opponents(paths?: string | readonly string[]): NamedWarrior[] {
    if (paths === undefined) return readBenchmark(this.#hill) ?? this.starters();
    return [paths].flat().flatMap((path) => this.all(path));
  }

  #filesUnder(directory: string): string[] {
    const { extensions } = this.#hill.files;
    return filesUnder(directory).filter((path) => extensions.includes(extensionOf(path)));
  }

  /** A source and the assembled file of the same name count once if their code is equal. */
  #withoutDuplicateSources(warriors: readonly NamedWarrior[]): NamedWarrior[] {
    const { files } = this.#hill;
    const getStem = ({ file }: NamedWarrior): string => file.slice(0, -extensionOf(file).length);
    const isAssembled = ({ file }: NamedWarrior): boolean => extensionOf(file) === files.extension;
    const assembled = new Map(warriors.filter(isAssembled).map((each) => [getStem(each), each]));
    return warriors.filter((warrior) => {
      const other = assembled.get(getStem(warrior));
      if (!other || isAssembled(warrior)) return true;
      if (isDeepStrictEqual(files.image(other.program), files.image(warrior.program))) return false;
      this.#notify(`warning: ${warrior.file} and ${other.file} have different code, so both play`);
      return true;
    });
  }

  /** Omits the warnings about portability and bans, which matter only for a submission. */
  #each(paths: readonly string[]): NamedWarrior[] {
    let warnedFileCount = 0;
    const warriors = paths.flatMap((path) => {
      const warnings: Diagnostic[] = [];
      const warn: Warn = (warning) =>
        warning.portability || warning.banned || warnings.push(warning);
      const warrior = catchInputError(() => this.fighter(path, { warn }));
      if (warrior instanceof InputError) {
        this.#notify(`skipped ${warrior.message.split('\n')[0]}`);
        return [];
      }
      if (warnings.length > 0 && ++warnedFileCount <= MAX_WARNED_FILES) {
        for (const warning of warnings) this.#notify(`warning: ${formatDiagnostic(warning)}`);
      }
      return [warrior];
    });
    if (warnedFileCount > MAX_WARNED_FILES) {
      const count = warnedFileCount - MAX_WARNED_FILES;
      this.#notify(`warning: more files have warnings (${count}); "assemble" shows them`);
    }
    return warriors;
  }
}

export function startersFolder(hill: Hill): string {
  return packagePath('populations', hill.startersFrom ?? hill.name, 'starters');
}

/** The hill that reads most of a sample of the files. Among equals, the one that most of them name. */
function hillThatReads(paths: readonly string[]): string | undefined {
  const sample = paths
    .slice(0, FILES_TO_SAMPLE)
    .map((path) => catchInputError(() => readSourceFile(path)))
    .filter((file) => 'bytes' in file);
  const fits = hills.map(({ name, files }) => ({
    name,
    read: sample.filter(
      (file) =>
        files.extensions.includes(extensionOf(file.name)) &&
        !(catchInputError(() => files.read(file)) instanceof InputError),
    ).length,
    named: sample.filter((file) => hillNamedIn(file)?.name === name).length,
  }));
  const [best] = fits.sort((a, b) => b.read - a.read || b.named - a.named);
  return best.read > sample.length / 2 ? best.name : undefined;
}
