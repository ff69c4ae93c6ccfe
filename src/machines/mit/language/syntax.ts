import type { OperandReader } from '../../assembly/operand-reader.ts';
import type { Syntax } from '../../assembly/syntax.ts';
import type { WordFormat } from '../core/word.ts';
import type { Bounds, Dialect, Value } from './dialect.ts';
import { encodeProgram, MODE, operandOf, toInstruction } from './operations.ts';
import { vocabularyOf } from './vocabulary.ts';

export function syntaxOf(dialect: Dialect, word: WordFormat): Syntax {
  const vocabulary = vocabularyOf(dialect);
  return {
    commentMarks: [';', '#'],
    mnemonics: [...vocabulary.keys()],
    parse(name, reader) {
      const usage = vocabulary.get(name);
      if (!usage) return undefined;
      const { bare, operand } = usage;
      if (!operand || (bare && reader.atEnd)) return toInstruction({ name }, word);
      const read = () => toInstruction({ name, value: readValue(reader, operand, word) }, word);
      return name.startsWith('.') ? reader.list(read) : read();
    },
    print(instruction, show) {
      const value = operandOf(instruction);
      if (value === undefined) return instruction.opcode;
      return `${instruction.opcode} ${typeof value === 'bigint' ? value : show(value)}`;
    },
    faults: (program) => encodeProgram(program, dialect, word).faults,
  };
}

function readValue(reader: OperandReader, bounds: Bounds | 'word', word: WordFormat): Value {
  if (bounds !== 'word' && bounds.kind === 'number') return BigInt(reader.number(bounds));
  if (reader.atLabel) {
    const label = reader.address({ name: MODE, min: 0, max: 0 });
    if (label.kind === 'reference') return label;
  }
  if (reader.atEnd) reader.failExpecting('a number or a label');
  if (bounds !== 'word') return BigInt(reader.number(bounds));
  const start = reader.next;
  const value = reader.bigNumber();
  if (value !== word.signed(value) && value !== word.unsigned(value)) {
    reader.fail(`${value} does not fit in a word of ${word.bytes} bytes`, start);
  }
  return word.signed(value);
}
