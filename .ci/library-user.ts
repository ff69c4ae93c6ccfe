// Compiled and run against the installed package.
import { assemble, type Estimate, type Fitness, getHill, readRun, score } from 'corebreeder';

const hill = getHill('nano');
const imp = assemble(hill, 'mov.i 0, 1\n').program;
const corpse = assemble(hill, 'dat 0, 0\n').program;
const result: Estimate = await score(hill, imp, [corpse, corpse], { rounds: 4, threads: 2 });
if (result.score !== 300) throw new Error(`an imp scored ${result.score} against a corpse`);

export const fitness: Fitness = ({ instructions }, round) =>
  round === 'win' ? instructions.length : 0;
const { state } = await readRun();
if (state !== 'finished') throw new Error(`a finished run is ${state}`);

// @ts-expect-error: this would pass if the types were missing.
export const wrong: string = result.score;
