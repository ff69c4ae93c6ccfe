import {
  ADD,
  aModeOf,
  bModeOf,
  CMP,
  DAT,
  DJN,
  IMMEDIATE,
  JMN,
  JMP,
  JMZ,
  MOV,
  opcodeOf,
  SUB,
  wordOf,
} from '../word.ts';
import { duelRules } from './duel.ts';
import { Mars, plus } from './mars.ts';
import type { TaskQueue } from './task-queue.ts';

const DATA = wordOf(DAT, IMMEDIATE, IMMEDIATE);

/** An immediate has no cell to change or to jump to, so using it that way ends the task. */
function isFatal(word: number): boolean {
  const opcode = opcodeOf(word);
  const jumps = [JMP, JMZ, JMN, DJN].includes(opcode);
  const writes = [MOV, ADD, SUB, DJN].includes(opcode);
  return (jumps && aModeOf(word) === IMMEDIATE) || (writes && bModeOf(word) === IMMEDIATE);
}

/** Dewdney's machine: one task per warrior, and a cell's value is its B-field. */
export class Mars84 extends Mars {
  readonly blankWord = DATA;
  protected readonly duelRules = duelRules(1984, isFatal);

  protected execute(tasks: TaskQueue): boolean {
    const { words, aFields, bFields, size } = this;
    const { warrior } = tasks;
    const pc = tasks.popFront();
    const word = words[pc];
    const aIsImmediate = aModeOf(word) === IMMEDIATE;
    const bField = bFields[pc];

    // A is read before B is looked at, so a decrement in B cannot change it.
    const source = this.locate(pc, aModeOf(word), aFields[pc], warrior);
    const a = aIsImmediate ? aFields[pc] : bFields[source];
    const target = this.locate(pc, bModeOf(word), bField, warrior);
    const b = bModeOf(word) === IMMEDIATE ? bField : bFields[target];

    if (isFatal(word)) return false;
    this.reportReads(word, source, target);
    let next = plus(pc, 1, size);
    switch (opcodeOf(word)) {
      case MOV:
        if (aIsImmediate) this.writeCell(target, DATA, 0, a, warrior);
        else this.writeCell(target, words[source], aFields[source], a, warrior);
        break;
      case DJN:
        if (this.decrement(target, warrior) !== 0) next = source;
        break;
      case CMP:
        if (a === b) next = plus(next, 1, size);
        break;
      default: {
        const onward = this.operate(opcodeOf(word), { next, source, target, a, b }, warrior);
        if (onward === undefined) return false;
        next = onward;
      }
    }
    tasks.pushBack(next);
    return true;
  }
}
