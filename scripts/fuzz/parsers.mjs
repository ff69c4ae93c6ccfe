// What the fuzzer reads: each parser with its samples, and pieces of its language.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Random } from '../../dist/battle/random.js';
import { battleFlags, hillAmong } from '../../dist/cli/battle-flags.js';
import { BattleInput } from '../../dist/cli/battle-input.js';
import { parseSettings } from '../../dist/cli/command.js';
import { getHill, hills } from '../../dist/machines/registry.js';
import { InputError } from '../../dist/program/diagnostics.js';
import { extensionOf, textFile } from '../../dist/program/text.js';
import { parseConfig } from '../../dist/runs/inputs/config.js';
import { parseDuration } from '../../dist/runs/inputs/duration.js';
import { filesUnder, readSourceFile } from '../../dist/runs/inputs/files.js';
import { packagePath } from '../../dist/runs/inputs/package.js';
import { parseRefereeArguments } from '../../dist/runs/inputs/referee-flags.js';
import { parseRedisUrl } from '../../dist/runs/redis-options.js';
import { instantiate } from '../../dist/variation/designs/instance.js';
import { parseDesign } from '../../dist/variation/designs/parser.js';
import { battleLink, newBattle, readBattleLink } from '../../dist/viewer/battle-link.js';
import { scratchFolder } from '../measure.mjs';

const ignore = () => {};
const words = (text) => text.split(' ').map((word) => word.replaceAll('~', ' '));
const shipped = (...folder) =>
  filesUnder(packagePath(...folder)).map((path) => ({
    ...readSourceFile(path),
    name: basename(path),
  }));
const withExtension = (files, extension) =>
  files.filter(({ name }) => extensionOf(name) === extension);

const SOURCE_PIECES = {
  '.red': words(
    '~equ~ \nequ~ \nfor~2\n \ni~for~ \nfor~0\n \nrof\n \nend \norg~ \npin~ \n;redcode\n \n;assert~ ' +
      'CURLINE CORESIZE &i a= == && ! ( ) * / % + , : .ab # @ < { \\\n top ~mov~ ~dat~ ~space~',
  ),
  '.s': words(
    '.name .comment~" \n.extend\n \n.code~ %: % : , + # ; r1 r99 0x l1 \nl1: ~live~ ~sti~',
  ),
};
const ASSEMBLY_PIECES = words('L0 L0: : , + ( ) [ ] # ; . 0x 0b \n.');

/** Macros and their like, which no starter has. */
const MACROS = textFile(
  'macros.red',
  ';redcode\n;assert CORESIZE > 9\nstep equ 2*3\ntwo equ jmp top\n equ jmp step\ntop two\n' +
    'i for 2\nx&i jmp i+CURLINE\n rof\n for 0\nwords\n rof\n end\n',
);

function warriorSamples(hill) {
  const { files } = hill;
  const starters = shipped('populations', hill.startersFrom ?? hill.name, 'starters');
  const converted = starters.flatMap((file) =>
    files.extensions.map((extension) => ({
      name: `warrior${extension}`,
      bytes: files.write(files.read(file), extension),
    })),
  );
  const macros = files.sourceExtension === '.red' ? [MACROS, MACROS, MACROS] : [];
  return [...starters, ...converted, ...macros].map((file) => ({ ...file, hill }));
}

function readWarrior(bytes, { name, hill: { files } }) {
  const warrior = files.read({ name, bytes }, { warn: ignore });
  files.list(warrior.program);
  files.image(warrior.program);
  for (const extension of files.extensions) files.write(warrior, extension);
}

/** One for each extension, over all the hills that read it. */
function warriorParsers() {
  const all = hills.flatMap(warriorSamples);
  const extensions = new Set(all.map(({ name }) => extensionOf(name)));
  // The same assembler reads it as .red.
  extensions.delete('.rc');
  return Array.from(extensions, (extension) => {
    const samples = withExtension(all, extension);
    const ownWords = samples.flatMap(
      ({ bytes }) => Buffer.from(bytes).toString().match(/\w+/g) ?? [],
    );
    const pieces = SOURCE_PIECES[extension] ?? [...ASSEMBLY_PIECES, ...new Set(ownWords)];
    return [extension, { samples, pieces, parse: readWarrior }];
  });
}

const designFiles = shipped('designs');

function include(stage) {
  const file = designFiles.find(({ name }) => name === `${stage}.stage`);
  if (file) return file;
  throw new InputError('there is no such stage');
}

const ofText = (texts, pieces, parse) => ({
  samples: texts.map((text) => textFile('input.txt', text)),
  pieces: words(pieces),
  parse: (bytes) => parse(bytes.toString()),
});

let flagFile;

function readFlagFile(text) {
  flagFile ??= join(scratchFolder(), 'flags.opt');
  // Another -@ could name any file, or wait on stdin.
  writeFileSync(flagFile, text.replaceAll('@', ''));
  const found = new BattleInput().expand([{ text: '-@' }, { text: flagFile }]);
  parseRefereeArguments(found, battleFlags(hillAmong(found.map((word) => word.text))));
}

export const PARSERS = {
  ...Object.fromEntries(warriorParsers()),
  design: {
    samples: withExtension(designFiles, '.design'),
    pieces: words(
      '{{ }} | .. :~ any {{1..9}} \n@either\n \n@or\n \n@end\n \n@repeat~1..9\n \n@include~',
    ),
    parse(bytes, { name }) {
      instantiate(
        parseDesign({ name, bytes }, { memorySize: 8000, include, warn: ignore }),
        {},
        new Random(name),
      );
    },
  },
  config: {
    samples: withExtension(shipped('configs'), '.toml'),
    pieces: words(
      '[ ] { } \' """ = . , # nan true 1994-01-03 \n[rules]\n \n[search]\n \ndesign~=~[',
    ),
    parse: (bytes, { name }) => parseConfig({ name, bytes }, ignore),
  },
  setting: {
    samples: hills.flatMap((hill) =>
      Object.entries(hill.settings).flatMap(([key, value]) =>
        // Those that hold text have grammars of their own.
        Array(typeof value === 'string' ? 8 : 1).fill({
          ...textFile('setting.txt', `${key}=${value}`),
          hill,
        }),
      ),
    ),
    pieces: words('= true RANDOM . , $ # ( ) * / % == W S'),
    parse: (bytes, { hill }) => hill.withSettings(parseSettings([bytes.toString()])),
  },
  flags: ofText(
    [
      ';nano\n-s 80 -bkr9\n-= "S == 1" --set=pspace=false a.red 2-\n',
      '--hill epitech -n 2 -a 99 a.cor -dump 5 b.cor',
    ],
    "~- ~--~ ~$~ = ; ' ~-F ~-P ~-v ~--hill~ ~--seed~",
    readFlagFile,
  ),
  time: ofText(['1h30m', '1.5 hours', '2d 45s'], 'd h m s . 9', parseDuration),
  redis: ofText(
    ['redis://ann:a%2Fb@localhost:6379/1', 'rediss://[::1]'],
    ': / @ % [ ? #',
    parseRedisUrl,
  ),
  link: ofText(
    [battleLink(newBattle({ name: '94', settings: { coreSize: 800 } }, [MACROS])).split('?')[1]],
    '& = % %22 %7B null &file= &code= &position= &settings=',
    (query) => {
      const { hill } = readBattleLink(new URLSearchParams(query));
      getHill(hill.name, hill.settings);
    },
  ),
};
