import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { getHill } from '../../../src/machines/registry.ts';
import { corpusFile, corpusPath, corpusRows, describeCorpus } from '../../support/corpus.ts';
import { battle, corFile, startRound, stepTo } from './support.ts';

const championFile = (path) => corpusFile('corewar', 'champions', path);
const sha256 = (hex) => createHash('sha256').update(hex, 'hex').digest('hex');
const same = (a, b) => Buffer.compare(a, b) === 0;

function warriorsOf(hill, { players }) {
  return players.map(({ file, hex }) =>
    hill.files.read(file ? championFile(file) : corFile(Buffer.from(hex, 'hex'))),
  );
}

function expectFastPath(hill, row, { winner, lastCycle, memorySha256 }) {
  const warriors = warriorsOf(hill, row);
  expect(battle(hill, warriors), row.id).toMatchObject({ winner, lastCycle });
  for (const [cycle, hash] of Object.entries(memorySha256)) {
    const { memory } = battle(hill, warriors, { dump: Number(cycle) });
    expect(sha256(memory), `${row.id} after cycle ${cycle}`).toBe(hash);
  }
}

describeCorpus('the public champions', () => {
  const paths = (school, extension) =>
    readdirSync(corpusPath('corewar', 'champions', school), { recursive: true })
      .filter((path) => path.endsWith(extension))
      .map((path) => `${school}/${path}`);

  test.each(['42', 'epitech'])("assemble as %s's assembler does, with no false alarm", (school) => {
    const { files } = getHill(school);
    const sources = paths(school, '.s').filter((path) =>
      existsSync(corpusPath('corewar', 'champions', path.replace(/s$/, 'cor'))),
    );
    expect(sources.length).toBeGreaterThanOrEqual(20);
    for (const path of sources) {
      const warnings = [];
      const warrior = files.read(championFile(path), { warn: (it) => warnings.push(it.message) });
      const expected = championFile(path.replace(/s$/, 'cor')).bytes;
      expect.soft(same(files.write(warrior, '.cor'), expected), path).toBe(true);
      const refusals = warnings.filter((message) => message.includes('would refuse'));
      expect.soft(refusals.length > 0, `${path}: ${refusals[0]}`).toBe(path.includes('legacy'));
    }
  });

  test.each(['42', 'epitech'])('of %s survive disassembly and export', (school) => {
    const { files } = getHill(school);
    for (const path of paths(school, '.cor')) {
      const file = championFile(path);
      const warrior = files.read(file);
      expect.soft(same(files.write(warrior, '.cor'), file.bytes), path).toBe(true);
      const again = files.read({ name: 'again.s', bytes: files.write(warrior, '.s') });
      expect(files.image(again.program), path).toEqual(files.image(warrior.program));
    }
  });
});

describeCorpus('the recorded battles', () => {
  const recordings = [
    ['42', 'battles-42.jsonl', 560],
    ['epitech-ref', 'battles-epitech.jsonl', 550],
  ];

  test.each(recordings)('of hill %s agree on the fast path', (name, file, count) => {
    const rows = corpusRows('corewar', file);
    expect(rows).toHaveLength(count);
    for (const row of rows) expectFastPath(getHill(name), row, row);
  });

  test('agree on hill 42-2018', () => {
    const hill = getHill('42-2018');
    for (const row of corpusRows('corewar', 'battles-42.jsonl')) {
      if (row.vm2018) expectFastPath(hill, row, row.vm2018);
      else {
        const { winner, lastCycle } = row;
        expect(battle(hill, warriorsOf(hill, row)), row.id).toMatchObject({ winner, lastCycle });
      }
    }
  });

  test.each(recordings)('of hill %s begin alike on the plain engine', (name, file) => {
    const hill = getHill(name);
    for (const row of corpusRows('corewar', file)) {
      const round = startRound(hill, warriorsOf(hill, row));
      for (const [cycle, hash] of Object.entries(row.memorySha256)) {
        if (Number(cycle) > 5000) break;
        expect(sha256(stepTo(round, Number(cycle)).dump().memory), row.id).toBe(hash);
      }
    }
  });
});
