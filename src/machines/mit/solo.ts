import type { SourceFile } from '../../program/text.ts';
import { refuseFile } from '../assembly/formats.ts';
import type { SoloOptions, SoloResult } from '../contract/hill.ts';
import type { StackMachine } from './core/stack-machine.ts';
import { WordFormat } from './core/word.ts';
import { codeInFile } from './formats.ts';
import { describeStatus, type FamilySettings, type Version } from './version.ts';

const TRACED_STACK_WORDS = 8;

function plain(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

function topOfStack({ stack }: StackMachine): string {
  const shown = stack.slice(-TRACED_STACK_WORDS).join(' ');
  return `[${stack.length > TRACED_STACK_WORDS ? '... ' : ''}${shown}]`;
}

/** Loads a file at address 0 of a machine with no host, and runs it as the spec says. */
export function runAlone(
  file: SourceFile,
  { maxSteps, trace }: SoloOptions,
  version: Version,
  { wordBytes, endianness, soloMemory, soloStack }: FamilySettings,
): SoloResult {
  const word = new WordFormat(wordBytes, endianness);
  const code = codeInFile(file, version, word);
  const memoryBytes = Math.min(soloMemory * wordBytes, 2 ** word.bits);
  if (code.length > memoryBytes) {
    refuseFile(file, `its ${code.length} bytes do not fit in a memory of ${memoryBytes}`);
  }
  const machine = version.createMachine({
    wordBytes,
    endianness,
    memoryBytes,
    stackWords: soloStack,
  });
  machine.memory.bytes.set(code);

  let status: bigint | undefined;
  let steps = 0;
  for (; status === undefined && steps < maxSteps; steps++) {
    const line = trace && `${String(machine.location).padStart(6)}  ${machine.nextInstruction}`;
    status = machine.step();
    trace?.(`${line?.padEnd(30)} ${topOfStack(machine)}`);
  }

  const registers = Object.entries({
    ...machine.registers,
    ...(status !== undefined && { status }),
  });
  const state = {
    ...Object.fromEntries(registers.map(([name, value]) => [name, plain(value)])),
    stack: machine.stack.map(plain),
  };
  if (status === undefined) return { status: 'step limit', reachedLimit: true, steps, state };
  return { status: describeStatus(version, status), reachedLimit: false, steps, state };
}
