import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Notify } from '../../battle/evaluator.ts';
import { Random } from '../../battle/random.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import { formatDiagnostic } from '../../program/diagnostics.ts';
import { extensionOf } from '../../program/text.ts';
import type { Design } from '../../variation/designs/design.ts';
import { drawFromDesign } from '../../variation/designs/instance.ts';
import { type DesignContext, parseDesign } from '../../variation/designs/parser.ts';
import { checkDesign } from '../../variation/designs/warnings.ts';
import { filesUnder, readSourceFile } from './files.ts';
import { packagePath } from './package.ts';

const INSTANCES_TO_TRY = 100;

/** The built-in stages, by the extension of the sources that they are written for. */
const STAGE_FOLDERS: Readonly<Record<string, string>> = {
  '.red': 'designs/redcode/stages',
  '.s': 'designs/corewar/stages',
};

function stagePath({ files }: Hill, name: string, folder: string): string {
  const builtIn = STAGE_FOLDERS[files.sourceExtension];
  const folders = [folder, join(folder, 'stages'), ...(builtIn ? [packagePath(builtIn)] : [])];
  const paths = folders.map((each) => join(each, `${name}.stage`));
  return paths.find(existsSync) ?? paths[0];
}

function contextOf(hill: Hill): DesignContext {
  return {
    memorySize: hill.instructionSet.memorySize,
    hill: hill.name,
    similarHill: hill.designsFrom,
    include: (name, from) => readSourceFile(stagePath(hill, name, dirname(from.name))),
  };
}

export function readDesign(hill: Hill, path: string): Design {
  return parseDesign(readSourceFile(path), contextOf(hill));
}

function canAssemble(hill: Hill, design: Design): boolean {
  const random = new Random('check', design.name);
  return Array.from({ length: INSTANCES_TO_TRY }).some(() => drawFromDesign(hill, design, random));
}

/** Those that name the hill or the one with the nearest rules, and fit its settings. */
export function builtInDesigns(hill: Hill): Design[] {
  return filesUnder(packagePath('designs'))
    .filter((path) => extensionOf(path) === '.design')
    .map((path) => readDesign(hill, path))
    .filter(
      (design) =>
        design.hills.some((name) => name === hill.name || name === hill.designsFrom) &&
        canAssemble(hill, design),
    );
}

export function userDesign(hill: Hill, path: string, notify?: Notify): Design {
  const file = readSourceFile(path);
  const design = parseDesign(file, contextOf(hill));
  checkDesign(hill, file, contextOf(hill), (warning) =>
    notify?.(`warning: ${formatDiagnostic(warning)}`),
  );
  return design;
}
