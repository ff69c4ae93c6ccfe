import { expect, test } from 'vitest';
import { Mit2019, Mit2020, Smite } from '../../../src/machines/mit/library.ts';
import { corpusRows, describeCorpus } from '../../support/corpus.ts';

function start(Machine, row) {
  const machine = new Machine({
    wordBytes: row.word_bytes,
    endianness: row.endian === 'be' ? 'big' : 'little',
    memoryBytes: row.memory_bytes,
    memoryBase: BigInt(row.memory_base ?? 0),
    stackWords: row.stack_words,
    popTakesCount: row.needs === 'pop-takes-count',
  });
  for (const [address, hex] of row.mem ?? []) {
    machine.memory.bytes.set(Buffer.from(hex, 'hex'), address - (row.memory_base ?? 0));
  }
  for (const name of ['pc', 'ir', 'bad']) if (name in row) machine[name] = BigInt(row[name]);
  machine.stack = (row.stack ?? []).map(BigInt);
  return machine;
}

/** Follows a row's steps. `fieldsOf` names what the row vouches for in each. */
function follow(Machine, row, fieldsOf) {
  const machine = start(Machine, row);
  const memory = Buffer.from(machine.memory.bytes);
  row.steps.forEach((step, index) => {
    const status = String(machine.singleStep());
    const { pc, ir, bad, stack } = machine;
    const actual = { status, pc: `${pc}`, ir: `${ir}`, bad: `${bad}`, stack: stack.map(String) };
    for (const field of fieldsOf(step)) {
      expect(actual[field], `${row.name}, step ${index + 1}, ${field}`).toEqual(step[field]);
    }
    for (const [address, byte] of step.writes ?? []) {
      memory[address - (row.memory_base ?? 0)] = byte;
      expect(machine.memory.load(BigInt(address), 1), row.name).toBe(BigInt(byte));
    }
  });
  expect(memory.equals(machine.memory.bytes), `${row.name}, memory`).toBe(true);
  return machine;
}

describeCorpus("the traces of the author's interpreters", () => {
  test('SMite', () => {
    const rows = corpusRows('vectors', 'smite.jsonl');
    expect(rows).toHaveLength(118);
    for (const row of rows) {
      follow(Smite, row, (step) =>
        step.status === '-257' ? ['status', 'pc', 'stack'] : ['status'],
      );
    }
  });

  test('Mit 2019', () => {
    const rows = corpusRows('vectors', 'mit-2019.jsonl');
    expect(rows).toHaveLength(111);
    for (const row of rows) follow(Mit2019, row, () => ['status', 'pc', 'ir', 'bad', 'stack']);
  });

  test('Mit 2020, but for the row that exchanges catch and throw', () => {
    const rows = corpusRows('vectors', 'mit-2020.jsonl').filter((row) => !row.needs);
    expect(rows).toHaveLength(66);
    for (const row of rows) {
      const machine = follow(Mit2020, row, () => ['pc', 'ir', 'stack']);
      expect(machine.halted, row.name).toBe(false);
      if ('final_status' in row) expect(`${machine.step()}`, row.name).toBe(`${row.final_status}`);
    }
  });

  test('object modules', () => {
    const rows = corpusRows('vectors', 'object-modules.jsonl');
    expect(rows).toHaveLength(16);
    for (const row of rows) {
      const machine = start(row.machine === 'smite' ? Smite : Mit2019, row);
      const result = machine.loadObject(Buffer.from(row.file, 'hex'));
      expect(result, `${row.machine}: ${row.name}`).toBe(row.result);
    }
  });
});
