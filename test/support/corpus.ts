import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'vitest';
import { REQUIREMENTS } from '../../scripts/test-requirements.mjs';

const root = process.env.COREBREEDER_CORPUS;

/** A suite that needs the conformance data, and says so when it is skipped. */
export function describeCorpus(title, body) {
  if (REQUIREMENTS.corpus.isAvailable()) describe(title, body);
  else describe.todo(`${title} (skipped: ${REQUIREMENTS.corpus.remedy})`);
}

export const corpusPath = (...parts) => join(root, ...parts);

export const corpusFile = (...parts) => ({
  name: parts.join('/'),
  bytes: readFileSync(corpusPath(...parts)),
});

export const corpusRows = (...parts) =>
  readFileSync(corpusPath(...parts), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
