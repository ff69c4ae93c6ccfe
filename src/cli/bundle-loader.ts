/**
 * Loading the ES modules of a command takes longer than a short command runs. So the build bundles the
 * commands into chunks, and stores V8's bytecode beside each (scripts/bundle-cli.mjs). Another version of
 * Node rejects the bytecode, and compiles the chunk as usual. Node's own compile cache is slower.
 */
import type { Script } from 'node:vm';
import type * as dispatch from './dispatch.ts';

// An `import` of node:fs would load all its streams too.
const fs = process.getBuiltinModule('node:fs');
const vm = process.getBuiltinModule('node:vm');
const { fileURLToPath } = process.getBuiltinModule('node:url');

const chunks = new Map<string, { readonly script: Script; readonly exports: object }>();

const getChunkUrl = (name: string): URL => new URL(`./bundle/${name}`, import.meta.url);
const getBytecodeUrl = (name: string): URL => getChunkUrl(`${name}.bytecode`);

/** The build replaces each `import.meta` in bundled code with a call to this. */
function getImportMeta(pathInDist: string): { url: string; filename: string } {
  const url = new URL(`../${pathInDist}`, import.meta.url);
  return { url: url.href, filename: fileURLToPath(url) };
}

function requireModule(specifier: string): unknown {
  if (specifier.startsWith('./')) return loadChunk(specifier.slice('./'.length));
  return (
    process.getBuiltinModule(specifier) ??
    process.getBuiltinModule('node:module').createRequire(import.meta.url)(specifier)
  );
}

export function loadChunk(name: string): object {
  const loaded = chunks.get(name);
  if (loaded) return loaded.exports;
  const [url, bytecodeUrl] = [getChunkUrl(name), getBytecodeUrl(name)];
  const script = new vm.Script(fs.readFileSync(url, 'latin1'), {
    filename: url.href,
    cachedData: fs.existsSync(bytecodeUrl) ? fs.readFileSync(bytecodeUrl) : undefined,
  });
  const exports = {};
  chunks.set(name, { script, exports });
  script.runInThisContext()(exports, requireModule, getImportMeta, (path: string) => import(path));
  return exports;
}

export function loadBundle(): typeof dispatch {
  return loadChunk('dispatch.cjs') as typeof dispatch;
}

/** V8 has bytecode only for the functions that have run. */
export function writeBytecode(): void {
  for (const [name, { script }] of chunks) {
    fs.writeFileSync(getBytecodeUrl(name), script.createCachedData());
  }
}
