import { Random } from '../../battle/random.ts';
import { formatEstimate } from '../../battle/tally.ts';
import type { Generation } from '../../evolution/records.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import { InputError, UsageError } from '../../program/diagnostics.ts';
import { checkDecodable } from '../../program/saved-form.ts';
import { decodeVerbatim, encodeLike, extensionOf } from '../../program/text.ts';
import { describeOpponents } from '../../runs/inputs/benchmark.ts';
import { parseDuration } from '../../runs/inputs/duration.ts';
import { isSameFile, readSourceFile } from '../../runs/inputs/files.ts';
import { startersFolder } from '../../runs/inputs/warriors.ts';
import { tune } from '../../runs/tuning.ts';
import { instantiate } from '../../variation/designs/instance.ts';
import { createSourceDesign } from '../../variation/designs/source-design.ts';
import {
  defineCommand,
  listOption,
  MAX_SEED,
  numberOption,
  parsedOption,
  selectHill,
  textOption,
  threadsFrom,
  threadsOption,
} from '../command.ts';
import { openDisplay } from '../display.ts';
import { checkNotAmong } from '../opponent-files.ts';
import { note, plural, print, printJson } from '../output.ts';
import { checkWritable, writeWhole } from '../output-files.ts';
import { untilStopped } from '../signals.ts';
import { readOpponents } from '../warriors.ts';

const DEFAULT_SECONDS = 120;

/** The result is the user's own text, which must not pass for one of the hill's other formats. */
function checkSourcePath({ files }: Hill, output: string, input: string): void {
  const extension = extensionOf(output);
  const isSource = [files.sourceExtension, extensionOf(input)].includes(extension);
  if (!isSource && files.extensions.includes(extension)) {
    throw new UsageError(
      `${output}: tune writes a ${files.sourceExtension} source; "corebreeder assemble" converts it`,
    );
  }
  checkWritable(output);
}

export const command = defineCommand(
  (parser) =>
    parser
      .positional('file', {
        type: 'string',
        demandOption: true,
        describe: 'The source of a warrior',
      })
      .options({
        opponents: listOption("A file or folder of warriors to beat (the hill's benchmark)"),
        time: parsedOption('Stop after this long (2m)', parseDuration),
        generations: numberOption('--generations', 'Stop after this many generations', 0),
        seed: numberOption('--seed', 'Seeds the search (1)', 0, MAX_SEED),
        threads: threadsOption,
        output: { ...textOption('The file to write (the standard output)'), alias: 'o' },
      })
      .epilogue(
        'Only numbers change: the layout, the labels and the comments stay as they are. A comment with @pin keeps the numbers of its line.',
      ),

  async (args) => {
    const hill = selectHill(args, [args.file]);
    const file = readSourceFile(args.file);
    checkDecodable(file);
    const warrior = hill.files.read(file, { warriors: hill.players });
    const { design, values } = createSourceDesign(hill, file.name, decodeVerbatim(file));
    const count = Object.keys(values).length;
    if (count === 0) throw new InputError(`${file.name}: the code has no numbers to tune`);
    const founder = { ...warrior, file: file.name, design: { name: design.name, values } };
    const opponents = readOpponents(hill, args.opponents);
    if (args.output !== undefined) {
      checkSourcePath(hill, args.output, args.file);
      // Tuning a file in place is what was asked for, also where it lies among its opponents.
      if (!isSameFile(args.file, args.output))
        checkNotAmong(args.output, args.opponents ?? [startersFolder(hill)]);
    }
    const { generations } = args;
    const allowed = args.time ?? (generations === undefined ? DEFAULT_SECONDS : undefined);
    const limits = { generations, seconds: allowed && Math.max(0.1, allowed - process.uptime()) };
    note(
      `Tuning ${plural(count, 'number')} on hill ${hill.name} against ${describeOpponents(opponents)}.`,
    );

    const display = openDisplay(limits);
    const onGeneration = (each: Generation): void =>
      display.show({ ...each, generation: each.number, seconds: process.uptime() });
    const tuning = { ...limits, opponents, seed: args.seed ?? 1, threads: threadsFrom(args) };
    const {
      genome: tuned,
      before,
      after,
    } = await untilStopped((stop) =>
      tune(hill, founder, design, { ...tuning, stop, onGeneration }),
    ).finally(() => display.close());
    const hasGained = after.score > before.score;
    const chosenValues = (hasGained && tuned.design?.values) || values;
    const { source } = instantiate(design, chosenValues, new Random('every value is given'));
    if (args.output !== undefined) writeWhole(args.output, encodeLike(file, source));
    const outcome = hasGained
      ? `with the new numbers ${formatEstimate(after)}`
      : 'and no better numbers were found';
    note(`On fresh games it scored ${formatEstimate(before)}, ${outcome}.`);
    const { score, margin } = hasGained ? after : before;
    if (args.json)
      printJson({ file: args.file, hill: hill.name, before: before.score, score, margin, source });
    else if (args.output === undefined) print(source.trimEnd());
    else note(`Wrote ${args.output}`);
  },
);
