// The optional requirements of the tests. It imports no package, so it runs before `npm ci`.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium, findProgram } from './programs.mjs';

const describeProgram = (name, tests, isAvailable = () => findProgram(name)) => ({
  tests,
  isAvailable,
  debianPackage: name,
  remedy: `install ${name} (on Debian: sudo apt-get install ${name})`,
});

export const REQUIREMENTS = {
  chromium: describeProgram('chromium', "the viewer's pages", findChromium),
  redis: describeProgram('redis-server', 'runs on many machines'),
  openssl: describeProgram('openssl', 'Redis over TLS'),
  python: describeProgram('python3', 'terminal output and file locks'),
  namespaces: {
    tests: 'read-only mounts and full disks',
    isAvailable: () => spawnSync('unshare', ['--map-root-user', '--mount', 'true']).status === 0,
    remedy: 'use Linux, with unprivileged user namespaces enabled',
  },
  corpus: {
    tests: 'conformance with the reference simulators',
    isAvailable: () => {
      const directory = process.env.COREBREEDER_CORPUS;
      return directory && existsSync(join(directory, 'redcode'));
    },
    remedy: 'set COREBREEDER_CORPUS to the directory of the conformance data',
  },
};

export function findMissingRequirements() {
  return Object.values(REQUIREMENTS).filter(({ isAvailable }) => !isAvailable());
}

export function formatRequirements(requirements) {
  return requirements.map(({ tests, remedy }) => `  ${tests}: ${remedy}`).join('\n');
}
