import { beforeEach } from 'vitest';
import { REQUIREMENTS } from '../../scripts/test-requirements.mjs';

/** Skips the tests of the enclosing suite if the requirement is missing. Returns whether it is met. */
export function requireFeature(name) {
  const { isAvailable, remedy } = REQUIREMENTS[name];
  const isMet = Boolean(isAvailable());
  if (!isMet) beforeEach(({ skip }) => skip(remedy));
  return isMet;
}
