import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const folder = new URL('../scripts/', import.meta.url);
const scripts = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.mjs'));

// Benchmarks are too slow to run here, and no type checker sees them.
test('all that the scripts import from the build is still there', async () => {
  const missing = [];
  let checked = 0;
  for (const script of scripts) {
    const url = new URL(script, folder);
    const imports = readFileSync(url, 'utf8').matchAll(
      /import \{([^}]+)\} from '([./]+dist\/.+)'/g,
    );
    for (const [, names, path] of imports) {
      const module = await import(new URL(path, url).href);
      const wanted = names.split(',').flatMap((each) => each.match(/\w+/) ?? []);
      checked += wanted.length;
      missing.push(
        ...wanted.filter((name) => !(name in module)).map((name) => `${script}: ${name}`),
      );
    }
  }
  expect(checked).toBeGreaterThan(0);
  expect(missing).toEqual([]);
});
