import { readdirSync, readFileSync } from 'node:fs';
import { Random } from '../../src/battle/random.ts';
import { drawProgram } from '../../src/variation/draw.ts';
import { projectPath } from './cli.ts';

export function starters(hill) {
  const folder = projectPath('populations', hill.startersFrom ?? hill.name, 'starters');
  return readdirSync(folder)
    .sort()
    .map((file) => ({
      ...hill.files.read({ name: file, bytes: readFileSync(`${folder}/${file}`) }),
      file,
    }));
}

export const randomProgram = (hill, ...seed) =>
  drawProgram({ set: hill.instructionSet, random: new Random(...seed) });

export const asWarrior = (program) => ({ name: 'Test', author: 'Tests', notes: [], program });
