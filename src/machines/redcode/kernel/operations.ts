/** The code of each opcode, once its operands are evaluated. Compare engine/interpreter.ts. */

import * as wasm from '../../parts/wasm.ts';
import {
  add,
  and,
  type Code,
  equal,
  isZero,
  load,
  or,
  type Value,
  when,
} from '../../parts/wasm.ts';
import type { Word } from '../cell.ts';
import { type FieldPair, fieldPairs } from '../engine/fields.ts';
import { type Layout, SEAT } from './layout.ts';
import type { Numbers } from './numbers.ts';
import type { Operand, Part } from './operand.ts';

/** The running warrior, as its loop presents it to an operation. */
export interface Turn {
  readonly pc: Value;
  readonly seat: Value;
  /** Queues the process again. This and `split` and `die` end the turn. */
  goTo(address: Value): Code;
  split(first: Value, second: Value): Code;
  readonly die: Code;
}

export interface Registers {
  readonly layout: Layout;
  readonly numbers: Numbers;
  /** The A operand. */
  readonly source: Operand;
  /** The B operand. */
  readonly target: Operand;
}

export interface Operation {
  readonly sourceParts: readonly Part[];
  readonly targetParts: readonly Part[];
  readonly code: Code;
}

export function operationOf(word: Word, registers: Registers, turn: Turn): Operation {
  const { numbers, source, target } = registers;
  const { opcode, modifier } = word;
  const pairs = fieldPairs(word);
  const sourceFields = pairs.map(({ from }) => from);
  const targetFields = pairs.map(({ to }) => to);
  const next = add(turn.pc, numbers.one);
  const proceed = turn.goTo(next);

  const operation = (sourceParts: Part[], targetParts: Part[], ...code: Code[]): Operation => ({
    sourceParts,
    targetParts,
    code,
  });
  const write = ({ to }: FieldPair, value: Value): Code =>
    numbers.write(target.writeAddress, to, value);
  const jumpIf = (test: Value): Code => [when(test, turn.goTo(source.readAddress)), proceed];
  const skipIf = (test: Value): Code => [
    when(test, turn.goTo(add(turn.pc, 2 * numbers.one))),
    proceed,
  ];
  const arithmetic = (combine: (left: Value, right: Value) => Value): Operation =>
    operation(
      sourceFields,
      [...targetFields, 'writeAddress'],
      pairs.map((pair) => write(pair, combine(target[pair.to], source[pair.from]))),
      proceed,
    );
  const division = (combine: (left: Value, right: Value) => Value): Operation =>
    operation(
      sourceFields,
      [...targetFields, 'writeAddress'],
      pairs.map((pair) =>
        when(source[pair.from], write(pair, combine(target[pair.to], source[pair.from]))),
      ),
      pairs.map(({ from }) => when(isZero(source[from]), turn.die)),
      proceed,
    );
  const anyTargetField = targetFields.map((field): Value => target[field]).reduce(or);

  switch (opcode) {
    case 'DAT':
      return operation([], [], turn.die);
    case 'NOP':
      return operation([], [], proceed);
    case 'MOV': {
      if (modifier === 'I') {
        return operation(
          ['wholeCell'],
          ['writeAddress'],
          source.writeCellTo(target.writeAddress),
          proceed,
        );
      }
      const writes = pairs.map((pair) => write(pair, source[pair.from]));
      return operation(sourceFields, ['writeAddress'], writes, proceed);
    }
    case 'ADD':
      return arithmetic((left, right) => numbers.sum(left, right));
    case 'SUB':
      return arithmetic((left, right) => numbers.difference(left, right));
    case 'MUL':
      return arithmetic((left, right) => numbers.product(left, right));
    case 'DIV':
      return division((left, right) => numbers.quotient(left, right));
    case 'MOD':
      return division(wasm.remainder);
    case 'JMP':
      return operation(['readAddress'], [], turn.goTo(source.readAddress));
    case 'SPL':
      return operation(['readAddress'], [], turn.split(next, source.readAddress));
    case 'JMZ':
      return operation(['readAddress'], targetFields, jumpIf(isZero(anyTargetField)));
    case 'JMN':
      return operation(['readAddress'], targetFields, jumpIf(anyTargetField));
    case 'DJN': {
      const decrements = pairs.map((pair) => {
        const counter = numbers.read(target.writeAddress, pair.to);
        return write(pair, numbers.difference(counter, numbers.one));
      });
      const goesOn = targetFields
        .map((field) => wasm.notEqual(target[field], numbers.one))
        .reduce(or);
      return operation(
        ['readAddress'],
        [...targetFields, 'writeAddress'],
        decrements,
        jumpIf(goesOn),
      );
    }
    case 'SLT': {
      const isLess = pairs.map(({ from, to }) => wasm.below(source[from], target[to])).reduce(and);
      return operation(sourceFields, targetFields, skipIf(isLess));
    }
    case 'CMP':
    case 'SEQ':
    case 'SNE': {
      const skipOn = (same: Value): Code => skipIf(opcode === 'SNE' ? isZero(same) : same);
      if (modifier === 'I') {
        return operation(['wholeCell'], ['wholeCell'], skipOn(source.hasSameCellAs(target)));
      }
      const same = pairs.map(({ from, to }) => equal(source[from], target[to])).reduce(and);
      return operation(sourceFields, targetFields, skipOn(same));
    }
    case 'LDP': {
      const value = load(4, pspaceAddress(registers.layout, turn, source[pairs[0].from]));
      return operation(sourceFields, ['writeAddress'], write(pairs[0], value), proceed);
    }
    case 'STP': {
      const address = pspaceAddress(registers.layout, turn, target[pairs[0].to]);
      return operation(
        sourceFields,
        targetFields,
        wasm.store(4, address, 0, source[pairs[0].from]),
        proceed,
      );
    }
  }
}

function pspaceAddress({ cellBytes, rules }: Layout, { seat }: Turn, number: Value): Value {
  const index = wasm.remainder(wasm.divide(number, cellBytes), rules.pspaceSize);
  const shared = add(load(4, seat, SEAT.pspace), wasm.multiply(index, 4));
  return wasm.select(index, shared, add(seat, SEAT.lastResult));
}
