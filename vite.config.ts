import { defineConfig } from 'vite';

// One classic script and one style sheet, so that a replay page can hold both and open from disk.
export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  build: {
    outDir: 'dist/viewer/assets',
    lib: {
      entry: 'src/viewer/pages/main.tsx',
      formats: ['iife'],
      name: 'viewer',
      fileName: () => 'viewer.js',
      cssFileName: 'viewer',
    },
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
  },
});
