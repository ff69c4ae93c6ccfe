import { expect, it } from 'vitest';
import { getHill } from '../../../../src/machines/registry.ts';
import { isLegal } from '../../../../src/program/instruction-set.ts';
import { corpusFile, corpusRows, describeCorpus } from '../../../support/corpus.ts';

describeCorpus('the public warriors', () => {
  it("assemble to pMARS's listings, and so do their exports", () => {
    const rows = corpusRows('redcode', 'listings.jsonl');
    expect(rows.length).toBeGreaterThan(0);
    for (const { file, hill, start, code } of rows) {
      const { files, instructionSet } = getHill(hill);
      const warrior = files.read(corpusFile('redcode', 'warriors', file));
      const exported = files.read({ name: file, bytes: files.write(warrior, '.red') });
      expect(files.image(warrior.program), file).toEqual({ start, code });
      expect(files.image(exported.program), file).toEqual({ start, code });
      expect(isLegal(instructionSet, warrior.program), file).toBe(true);
    }
  });
});
