import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createSimulator } from '../../../../src/machines/redcode/engine/index.ts';
import { PlainSimulator } from '../../../../src/machines/redcode/engine/plain-simulator.ts';
import { getHill } from '../../../../src/machines/registry.ts';
import { corpusFile, corpusRows, describeCorpus } from '../../../support/corpus.ts';
import {
  coresAfter,
  ENGINES,
  flagValue,
  generatedCase,
  kothRows,
  playPrograms,
} from '../../../support/redcode-cases.ts';

function agreeWithGenerated(readRows) {
  it('leave the same core on both engines', () => {
    for (const row of readRows()) {
      expect(coresAfter(row.cycles, generatedCase(row)), row.args.join(' ')).toEqual([
        row.core,
        row.core,
        row.core,
      ]);
    }
  });

  it.each(ENGINES)('end the same on %s', (_, create) => {
    // One simulator per set of rules, loaded before any match, so that the kernel compiles once.
    const simulators = new Map();
    const cases = readRows().map((row) => {
      const { rules, programs, match } = generatedCase(row);
      const key = JSON.stringify(rules);
      if (!simulators.has(key)) simulators.set(key, create(rules));
      const simulator = simulators.get(key);
      return {
        row,
        simulator,
        match,
        fighters: programs.map((program) => simulator.load(program)),
      };
    });
    for (const { row, simulator, match, fighters } of cases) {
      const { standings } = simulator.playMatch(fighters, match);
      expect(kothRows(standings), row.args.join(' ')).toEqual(row.koth);
    }
  });
}

describe('a sample of generated warriors, recorded from pMARS', () => {
  const path = new URL('../../../fixtures/redcode/generated.jsonl', import.meta.url);
  agreeWithGenerated(() =>
    readFileSync(path, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  );
});

describeCorpus('the generated warriors, recorded from pMARS', () => {
  agreeWithGenerated(() => corpusRows('redcode', 'random.jsonl'));
});

describeCorpus('the battles of public warriors, recorded from pMARS', () => {
  const BATTLES = { '94nop': 100, 94: 100, 88: 100, '94x': 20, lp: 100, tiny: 100, nano: 100 };

  describe.each([
    ['the interpreter', (rules) => new PlainSimulator(rules)],
    ['the kernel', createSimulator],
  ])('on %s', (_, create) => {
    it.each(Object.entries(BATTLES))('end the same on hill %s', (name, count) => {
      const hill = getHill(name);
      const simulator = create(hill.settings);
      const rows = corpusRows('redcode', 'battles.jsonl').filter((row) => row.hill === name);
      expect(rows).toHaveLength(count);
      for (const { args, files, koth } of rows) {
        const match = hill.referee.matchOptions(hill, {
          rounds: flagValue(args, '-r'),
          position: flagValue(args, '-F'),
          everyPlacement: args.includes('-P'),
        });
        const facts = { rounds: match.rounds, warriors: files.length };
        const programs = files.map(
          (file) => hill.files.read(corpusFile('redcode', 'warriors', file), facts).program,
        );
        const { standings } = playPrograms(simulator, programs, match);
        expect(kothRows(standings), files.join(' ')).toEqual(koth);
      }
    });
  });
});
