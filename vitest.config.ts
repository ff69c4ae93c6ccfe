import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { normalizePath } from 'vite';
import { defineConfig } from 'vitest/config';
import { skipReporter } from './test/support/skip-reporter.ts';

const ROOT = normalizePath(fileURLToPath(new URL('.', import.meta.url)));
/** The viewer's pages use Vite's `import.meta.glob`. */
const NATIVE_MODULES = new RegExp(`^${RegExp.escape(ROOT)}(src(?!/viewer/pages/)|dist)/`);

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    reporters: ['default', skipReporter],
    setupFiles: ['test/support/seed.ts'],
    // Many tests wait on a child process, so even two cores have room for two workers.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // No test changes a module, and loading all the machines again for each file is slow.
    isolate: false,
    // Vitest's own module runner makes each use of an import a call, which slows the engines.
    server: { deps: { external: [NATIVE_MODULES] } },
    // A guard against hangs, not a measure of speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
