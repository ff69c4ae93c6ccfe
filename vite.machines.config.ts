import { defineConfig } from 'vite';

// The library and each of its threads start by loading the registry. As one file in place of some two
// hundred, that is several times quicker.
export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  build: {
    ssr: 'src/machines/registry.ts',
    outDir: 'dist/machines',
    emptyOutDir: false,
    rolldownOptions: {
      // These stay shared, so that an InputError is one class everywhere.
      external: /\/program\/[\w-]+\.ts$/,
      output: {
        // V8 builds a module's constants into the hot loops, which halves their time; a `var` it cannot.
        topLevelVar: false,
        paths: (path) => path.replace(/.*\/(program\/.*)\.ts$/, '../$1.js'),
      },
    },
  },
});
