// Prepares a clone to run, and skips the steps that are up to date.
//   --for-tests   also checks the requirements of the tests; as root, it installs the missing ones
//   --build       only builds, unconditionally; npm runs this after an install and before packing
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findProgram } from './programs.mjs';
import { findMissingRequirements, formatRequirements } from './test-requirements.mjs';

const BUILD_STAMP = 'dist/.sources';

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

function runCommand(command, env = {}) {
  // Its output is progress, so it goes to stderr.
  const options = { shell: true, stdio: ['ignore', 2, 2], env: { ...process.env, ...env } };
  if (spawnSync(command, options).status !== 0) throw new Error(`"${command}" failed.`);
}

function checkNodeVersion() {
  const minimum = Number(readJson('package.json').engines.node.replace('>=', ''));
  if (Number.parseInt(process.versions.node, 10) >= minimum) return;
  throw new Error(`corebreeder needs Node.js ${minimum} or later, not ${process.versions.node}.`);
}

function installTestPrograms() {
  const packages = findMissingRequirements().flatMap(({ debianPackage }) => debianPackage ?? []);
  if (packages.length === 0 || process.getuid?.() !== 0 || !findProgram('apt-get')) return;
  console.error(`Installing on this system, for the tests: ${packages.join(', ')}.`);
  runCommand(
    `apt-get update && apt-get install --yes --no-install-recommends ${packages.join(' ')}`,
    { DEBIAN_FRONTEND: 'noninteractive' },
  );
}

function checkTestRequirements() {
  const missing = findMissingRequirements();
  if (!process.env.CI || missing.length === 0) return;
  throw new Error(`CI is set, so these tests may not be skipped:\n${formatRequirements(missing)}`);
}

function hasPackages() {
  const installed = readJson('node_modules/.package-lock.json')?.packages ?? {};
  // npm leaves out an optional package that does not fit this system.
  const isInstalled = ([path, { version, optional, devOptional }]) =>
    path === '' ||
    (installed[path] ? installed[path].version === version : optional || devOptional);
  return Object.entries(readJson('package-lock.json').packages).every(isInstalled);
}

function installPackages() {
  // A linked directory belongs to another clone, and `npm ci` would empty it.
  const isLinked = lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLinked || hasPackages()) return;
  console.error('Installing the dependencies.');
  // All native code comes prebuilt, so no install script is needed.
  runCommand('npm ci --include=dev --include=optional --no-audit --no-fund --ignore-scripts');
}

function hashSources() {
  const paths = [
    ...readdirSync('.').filter((name) => /^(package|tsconfig|vite\.)/.test(name)),
    'scripts/bundle-cli.mjs',
    ...readdirSync('src', { recursive: true }).map((name) => join('src', name)),
  ];
  const hash = createHash('sha256');
  for (const path of paths.sort()) {
    if (lstatSync(path).isFile()) hash.update(path).update(readFileSync(path));
  }
  return hash.digest('hex');
}

function buildPackage() {
  const sourceHash = hashSources();
  // The output of a deleted source must not be shipped.
  rmSync('dist', { recursive: true, force: true });
  runCommand('npm run --silent build');
  writeFileSync(BUILD_STAMP, sourceHash);
}

function isBuilt() {
  return existsSync(BUILD_STAMP) && readFileSync(BUILD_STAMP, 'utf8') === hashSources();
}

try {
  // Not `import.meta.dirname`: an old Node.js must get as far as the version check.
  process.chdir(fileURLToPath(new URL('..', import.meta.url)));
  checkNodeVersion();
  if (process.argv.includes('--for-tests')) {
    installTestPrograms();
    checkTestRequirements();
  }
  if (process.argv.includes('--build')) buildPackage();
  else {
    installPackages();
    if (!isBuilt()) buildPackage();
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
