/** Assembles instances of a design, and maps their diagnostics to the design's own lines. */
import { Random } from '../../battle/random.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import {
  type Diagnostic,
  formatDiagnostic,
  SourceError,
  type Warn,
} from '../../program/diagnostics.ts';
import { type SourceFile, textFile } from '../../program/text.ts';
import { instantiate } from './instance.ts';
import { type DesignContext, LINE_MARK, parseDesign } from './parser.ts';

const INSTANCES_TO_CHECK = 100;
/** With fewer, a line may only have been unlucky in its values. */
const FAILURES_TO_WARN = 10;
/** A failed instance of this size ends the check, since each further one would take as long. */
const HUGE_INSTANCE_CHARACTERS = 30_000;

type Place = Pick<Diagnostic, 'file' | 'line'>;

/** No instance goes to the hill's reference program, so portability warnings are dropped. */
function checkInstance(
  { files, instructionSet }: Hill,
  source: string,
): Record<'warnings' | 'errors', readonly Diagnostic[]> {
  const warnings: Diagnostic[] = [];
  const file = textFile(`instance${files.sourceExtension}`, source);
  try {
    const { program } = files.read(file, { warn: (warning) => warnings.push(warning) });
    if (instructionSet.fits(program)) {
      return { warnings: warnings.filter(({ portability }) => !portability), errors: [] };
    }
    const bans = warnings.filter(({ banned }) => banned);
    const tooLarge = { file: file.name, message: 'the code is larger than the hill allows' };
    return { warnings: [], errors: bans.length > 0 ? bans : [tooLarge] };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return { warnings: [], errors: error.diagnostics };
  }
}

/** An instance without its marks, and the place in the design of each of its lines. */
function unmarked(marked: string, places: readonly Place[]): { source: string; origins: Place[] } {
  // Text lies at the even places of a line's pieces, and marks at the odd ones.
  const lines = marked.split('\n').map((line) => line.split(LINE_MARK));
  const texts = lines.map((pieces) => pieces.filter((_, at) => at % 2 === 0).join(''));
  return { source: texts.join('\n'), origins: lines.map((pieces) => places[Number(pieces[1])]) };
}

/** Throws a SourceError if no instance assembles. */
export function checkDesign(
  hill: Hill,
  file: SourceFile,
  context: DesignContext,
  warn: Warn,
): void {
  const places: Place[] = [];
  const markLine = (name: string, line: number): string =>
    `${LINE_MARK}${places.push({ file: name, line }) - 1}${LINE_MARK}`;
  const design = parseDesign(file, { ...context, warn, markLine });
  const random = new Random('check', design.name);
  const doubts = new Map<string, Diagnostic>();
  const failures = new Map<Place, string[]>();
  const assembled = new Set<Place>();
  let firstErrors: Diagnostic[] | undefined;
  for (let count = 0; count < INSTANCES_TO_CHECK; count++) {
    const { source, origins } = unmarked(instantiate(design, {}, random).source, places);
    const { warnings, errors } = checkInstance(hill, source);
    const placeOf = (line = 0): Place => origins[line - 1] ?? { file: file.name };
    for (const { line, message } of warnings) {
      // Numbers differ from instance to instance.
      const key = JSON.stringify([placeOf(line), message.replace(/-?\d+/g, '')]);
      doubts.set(key, { ...placeOf(line), message: `in an instance, ${message}` });
    }
    for (const [place, message] of new Map(
      errors.map(({ line, message }) => [placeOf(line), message]),
    )) {
      failures.set(place, [...(failures.get(place) ?? []), message]);
    }
    if (errors.length === 0) for (const place of origins) assembled.add(place);
    else {
      firstErrors ??= errors.map(({ line, message }) => ({ ...placeOf(line), message }));
      if (source.length > HUGE_INSTANCE_CHARACTERS) break;
    }
  }
  if (assembled.size === 0 && firstErrors) {
    const summary = {
      file: file.name,
      message: `no instance of this design assembles on hill ${hill.name}`,
    };
    throw new SourceError([
      ...new Map(firstErrors.map((each) => [formatDiagnostic(each), each])).values(),
      summary,
    ]);
  }
  for (const doubt of doubts.values()) warn(doubt);
  // A slip in one branch of an @either would take that branch out of the search.
  for (const [place, messages] of failures) {
    if (place.line === undefined || assembled.has(place) || messages.length < FAILURES_TO_WARN)
      continue;
    warn({
      ...place,
      message: `no instance that was tried with this line assembles: ${messages[0]}`,
    });
  }
}
