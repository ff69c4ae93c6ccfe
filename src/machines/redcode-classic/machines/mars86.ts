import {
  aModeOf,
  bModeOf,
  CMP,
  DAT,
  DECREMENT,
  DIRECT,
  DJN,
  IMMEDIATE,
  MOV,
  opcodeOf,
  SPL,
  wordOf,
} from '../word.ts';
import { duelRules } from './duel.ts';
import { Mars, minus, plus } from './mars.ts';
import type { TaskQueue } from './task-queue.ts';

/** ICWS'86 as Durham reads it: both operands go into registers, and only then are pointers decremented. */
export class Mars86 extends Mars {
  readonly blankWord = wordOf(DAT, IMMEDIATE, IMMEDIATE);
  protected readonly duelRules = duelRules(1986);
  override readonly splitsToFront = true;

  /** Where an operand will point once its decrement is made. */
  private foresee(pc: number, mode: number, field: number): number {
    if (mode === IMMEDIATE) return pc;
    const pointer = plus(pc, field, this.size);
    if (mode === DIRECT) return pointer;
    this.observer?.read(pointer);
    const address = plus(pointer, this.bFields[pointer], this.size);
    return mode === DECREMENT ? minus(address, 1, this.size) : address;
  }

  protected execute(tasks: TaskQueue): boolean {
    const { words, aFields, bFields, size } = this;
    const { warrior } = tasks;
    const pc = tasks.popFront();
    const word = words[pc];
    const aMode = aModeOf(word);
    const bMode = bModeOf(word);
    const aField = aFields[pc];
    const bField = bFields[pc];

    // A decrement changes only a B-field, so nothing else needs a register.
    const source = this.foresee(pc, aMode, aField);
    const target = this.foresee(pc, bMode, bField);
    const a = aMode === IMMEDIATE ? aField : bFields[source];
    const b = bFields[target];
    this.reportReads(word, source, target);
    if (aMode === DECREMENT) this.decrement(plus(pc, aField, size), warrior);
    if (bMode === DECREMENT) this.decrement(plus(pc, bField, size), warrior);

    const onFields = aMode === IMMEDIATE || bMode === IMMEDIATE;
    let next = plus(pc, 1, size);
    switch (opcodeOf(word)) {
      case MOV:
        if (onFields) this.writeB(target, a, warrior);
        else this.writeCell(target, words[source], aFields[source], a, warrior);
        break;
      case DJN:
        this.decrement(target, warrior);
        if (b !== 1) next = source;
        break;
      case CMP:
        if (a === b && (onFields || this.agreeApartFromB(source, target)))
          next = plus(next, 1, size);
        break;
      case SPL:
        tasks.pushBack(next);
        if (tasks.hasRoom) tasks.pushFront(target);
        return true;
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
