import {
  ADD,
  aModeOf,
  bModeOf,
  CMP,
  DAT,
  DIRECT,
  DJN,
  IMMEDIATE,
  JMN,
  JMP,
  JMZ,
  MOV,
  opcodeOf,
  PCT,
  SLT,
  SPL,
  SUB,
  wordOf,
  XCH,
} from '../word.ts';
import { duelRules } from './duel.ts';
import { Mars, minus, plus } from './mars.ts';
import type { TaskQueue } from './task-queue.ts';

/** Extended '88 has no registers: every value is read from the core at the moment it is needed. */
export class Mars88x extends Mars {
  readonly blankWord = wordOf(DAT, DIRECT, DIRECT);
  protected readonly duelRules = duelRules(1988);

  private exchange(address: number, warrior: number): void {
    const word = this.words[address];
    const swapped = wordOf(opcodeOf(word), bModeOf(word), aModeOf(word));
    this.writeCell(address, swapped, this.bFields[address], this.aFields[address], warrior);
  }

  protected execute(tasks: TaskQueue): boolean {
    const { words, aFields, bFields, size } = this;
    const { warrior } = tasks;
    const pc = tasks.popFront();
    const word = words[pc];
    const source = this.locate(pc, aModeOf(word), aFields[pc], warrior);
    const target = this.locate(pc, bModeOf(word), bFields[pc], warrior);
    const a = aModeOf(word) === IMMEDIATE ? aFields[pc] : bFields[source];
    const onFields = aModeOf(word) === IMMEDIATE || bModeOf(word) === IMMEDIATE;
    this.reportReads(word, source, target);

    let next = plus(pc, 1, size);
    switch (opcodeOf(word)) {
      case MOV:
        if (onFields) this.writeB(target, a, warrior);
        else if (this.marks[target] === 1) this.marks[target] = 0;
        else this.writeCell(target, words[source], aFields[source], a, warrior);
        break;
      case ADD:
        if (!onFields) aFields[target] = plus(aFields[target], aFields[source], size);
        this.writeB(target, plus(bFields[target], a, size), warrior);
        break;
      case SUB:
        if (!onFields) aFields[target] = minus(aFields[target], aFields[source], size);
        this.writeB(target, minus(bFields[target], a, size), warrior);
        break;
      case JMP:
        next = source;
        break;
      case JMZ:
        if (bFields[target] === 0) next = source;
        break;
      case JMN:
        if (bFields[target] !== 0) next = source;
        break;
      case DJN:
        if (this.decrement(target, warrior) !== 0) next = source;
        break;
      case CMP:
        if (a !== bFields[target]) break;
        if (onFields || this.agreeApartFromB(source, target)) next = plus(next, 1, size);
        break;
      case SLT:
        if (a < bFields[target]) next = plus(next, 1, size);
        break;
      case SPL:
        tasks.pushBack(next);
        if (tasks.hasRoom) tasks.pushBack(source);
        return true;
      case XCH:
        this.exchange(source, warrior);
        break;
      case PCT:
        this.marks[source] = 1;
        break;
      default:
        return false;
    }
    tasks.pushBack(next);
    return true;
  }
}
