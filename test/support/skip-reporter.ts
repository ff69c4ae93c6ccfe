import { findMissingRequirements, formatRequirements } from '../../scripts/test-requirements.mjs';

/** A vitest reporter that lists the missing requirements last, where a user sees them. */
export const skipReporter = {
  onTestRunEnd() {
    const missing = findMissingRequirements();
    if (missing.length === 0) return;
    console.error(`These tests are skipped on this system:\n${formatRequirements(missing)}\n`);
  },
};
