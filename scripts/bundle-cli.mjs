// The last step of the build: makes bin.cjs, and the chunks and bytecode that src/cli/bundle-loader.ts loads.
import { spawnSync } from 'node:child_process';
import { chmodSync, globSync, readdirSync, readFileSync } from 'node:fs';
import { posix, resolve, sep } from 'node:path';
import { loadBundle, loadChunk, writeBytecode } from '../dist/cli/bundle-loader.js';

const BUNDLE_DIRECTORY = 'dist/cli/bundle';
/** These load files of their own, or only long-running commands use them. */
const EXTERNAL_PACKAGES = /^(better-sqlite3|piscina|bullmq|ioredis|@?hono|ml-pca)\b/;

const getChunkName = (module) => module.replaceAll('/', '-');

/** The modules that a thread imports by URL: its program, and every job. Paths have no extension. */
function findThreadModules() {
  const jobs = globSync('**/*.ts', { cwd: 'src' })
    .filter((path) => readFileSync(`src/${path}`, 'utf8').includes('module: import.meta.url'))
    .map((path) => path.replaceAll(sep, '/').slice(0, -'.ts'.length));
  return ['battle/pool-worker', ...jobs.sort()];
}

/** An ES module with the exports of a chunk, so that threads load bytecode too. */
function formatThreadModule(module, exportNames) {
  const loaderPath = posix.relative(posix.dirname(`bundle/${module}`), 'bundle-loader.js');
  return [
    `import { loadChunk } from '${loaderPath}';`,
    `const chunk = loadChunk('${getChunkName(module)}.cjs');`,
    ...exportNames.map((name) =>
      name === 'default'
        ? 'export default chunk.default;'
        : `export const ${name} = chunk.${name};`,
    ),
  ].join('\n');
}

/** Adapts modules to the parameters that `loadChunk` passes to a chunk. */
function createChunkPlugin(sourceDirectory, threadModules) {
  const escapeCharacter = (text) => `\\u${text.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return {
    name: 'chunk-format',
    enforce: 'pre',
    transform(code, id) {
      const isSource = id.startsWith(sourceDirectory);
      const module = isSource ? id.slice(sourceDirectory.length + 1, -'.ts'.length) : 'cli/main';
      // The pool finds the threads' program beside itself.
      const isForThreads = module === 'battle/pool' || threadModules.includes(module);
      const importMeta = `getImportMeta('${isForThreads ? 'cli/bundle/' : ''}${module}.js')`;
      const adapted = code.replaceAll('import.meta', importMeta);
      // Any specifier but a relative path is a URL that is known only at run time.
      return isSource ? adapted.replace(/\bimport\((?!['`]\.)/g, 'importModule(') : adapted;
    },
    generateBundle(_, bundle) {
      for (const chunk of Object.values(bundle).filter(({ type }) => type === 'chunk')) {
        // In ASCII, V8 takes the text without decoding or copying it.
        const code = chunk.code.replace(/[\u0080-\uffff]/g, escapeCharacter);
        chunk.code = `(function (exports, require, getImportMeta, importModule) {'use strict';${code}\n})`;
      }
      for (const module of threadModules) {
        const source = formatThreadModule(module, bundle[`${getChunkName(module)}.cjs`].exports);
        this.emitFile({ type: 'asset', fileName: `${module}.js`, source });
      }
    },
  };
}

/**
 * yargs lays out its help on every run, and `string-width` takes 30 ms to load Unicode tables for it.
 * No character in the help is wide, which test/cli/help.test.ts checks.
 */
const narrowTextPlugin = {
  name: 'narrow-text',
  enforce: 'pre',
  resolveId: (specifier, importer) =>
    specifier === 'string-width' && /\/(yargs|cliui|wrap-ansi)\//.test(importer)
      ? '\0text-length'
      : undefined,
  load: (id) => (id === '\0text-length' ? 'export default (text) => text.length;' : undefined),
};

async function buildBundles() {
  const { build, normalizePath } = await import('vite');
  const config = { configFile: false, logLevel: 'warn', publicDir: false };
  const threadModules = findThreadModules();
  const threadEntries = threadModules.map((module) => [getChunkName(module), `src/${module}.ts`]);
  await build({
    ...config,
    ssr: { noExternal: true },
    plugins: [createChunkPlugin(normalizePath(resolve('src')), threadModules), narrowTextPlugin],
    build: {
      ssr: true,
      ssrEmitAssets: true,
      outDir: BUNDLE_DIRECTORY,
      license: { fileName: 'licenses.md' },
      rolldownOptions: {
        input: { dispatch: 'src/cli/dispatch.ts', ...Object.fromEntries(threadEntries) },
        external: EXTERNAL_PACKAGES,
        output: {
          format: 'cjs',
          exports: 'named',
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name].cjs',
          dynamicImportInCjs: false,
          codeSplitting: { groups: [{ name: 'machines', test: /[\\/]src[\\/]machines[\\/]/ }] },
          // V8 folds a `const` into the hot loops, but not a `var`.
          topLevelVar: false,
        },
      },
    },
  });
  await build({
    ...config,
    build: {
      ssr: 'src/cli/main.ts',
      outDir: 'dist/cli',
      emptyOutDir: false,
      rolldownOptions: { output: { format: 'cjs', entryFileNames: 'bin.cjs' } },
    },
  });
  for (const command of ['bin.cjs', 'main.js']) chmodSync(`dist/cli/${command}`, 0o755);
}

async function recordBytecode() {
  const getStarter = (hill, name) => `populations/${hill}/starters/${name}.red`;
  const [bomber, scanner] = ['bomber', 'scanner'].map((name) => getStarter('94', name));
  const { runCommand } = loadBundle();
  await runCommand(['battle', '-r', '2', bomber, scanner]);
  await runCommand(['score', bomber, '--opponents', scanner, '--hill=94', '--threads=1']);
  for (const name of readdirSync(BUNDLE_DIRECTORY)) {
    // The threads' program cannot load outside a thread.
    if (name.endsWith('.cjs') && !name.includes('pool-worker')) loadChunk(name);
  }
  writeBytecode();
}

if (process.argv.includes('--bytecode')) await recordBytecode();
else {
  await buildBundles();
  // In a process of its own, whose output is discarded.
  const stdio = ['ignore', 'ignore', 'inherit'];
  process.exit(spawnSync(process.execPath, [process.argv[1], '--bytecode'], { stdio }).status ?? 1);
}
