import { readFileSync } from 'node:fs';
import { applyPatch } from 'diff';
import { describe, expect, test } from 'vitest';
import { assemble, getHill, readRun } from '../../dist/index.js';
import { readBenchmark } from '../../dist/runs/inputs/benchmark.js';
import { QUICK_SEARCH, sandbox } from '../support/cli.ts';

const box = sandbox();
const read = (name) => readFileSync(box.path(name), 'utf8');
const config = box.write('quick.toml', QUICK_SEARCH);
const RED = `;redcode-nano\r
;name Mine\r
;author Me\r
;assert CORESIZE==80\r
step    equ 1           ; a poor step\r
\r
loop    add #step, bomb ; aim\r
        mov bomb, @bomb\r
        jmp loop\r
\r
bomb    dat #0, #1\r
        end loop\r
`;
const CHAMPION = `.name "mine"
.comment "a student's"

# Sign the live.
	sti r1, %:alive, %1
	ld %0, r2
alive:	live %1		# forever
	st r1, 100
	zjmp %:alive
`;

describe.each([
  ['nano', 'mine.red', RED, [';name Mine', ';author Me', '; a poor step']],
  ['42', 'mine.s', CHAMPION, ['.name "mine"', '# Sign the live.']],
])('evolve --from on %s', (hillName, file, text, keptTexts) => {
  const hill = getHill(hillName);
  const [db, output] = [`${hillName}.db`, `better-${file}`];

  test("writes the person's source with the champion's code, and --diff leads to it", async () => {
    const flags = ['--hill', hillName, '--seed=1', '--generations=3', '--threads=1', '--db', db];
    const { stderr } = box.run(
      'evolve',
      config,
      '--from',
      box.write(file, text),
      ...flags,
      '-o',
      output,
    );
    expect(stderr).toContain('against the built-in benchmark');
    const patched = read(output);
    for (const kept of keptTexts) expect(patched).toContain(kept);
    expect(patched).toMatch(/(Evolved by|A founder in) corebreeder/);

    const [{ id, source, diff }] = box.json('export', '--diff', '--db', db, '--threads=1');
    expect(source).toBe(patched.trimEnd());
    expect(applyPatch(text, diff.text)).toBe(patched);
    const { archive, latest } = await readRun({ db: box.path(db) });
    const { program } = id === latest.champion.id ? archive[0] : assemble(hill, text);
    expect(hill.files.image(assemble(hill, patched).program)).toEqual(hill.files.image(program));
    expect(diff.gain.margin).toBe(0);
    expect(diff.gain.score > 0).toBe(diff.changes.length > 0);
  });
});

test('a run from a patched export replaces the note of the earlier run', () => {
  const flags = ['--hill=nano', '--seed=2', '--generations=1', '--threads=1', '--db=again.db'];
  const source = box.ok('evolve', config, '--from=better-mine.red', ...flags);
  expect(source.match(/ corebreeder.*run \d/g)).toHaveLength(1);
  expect(source).toContain('; a poor step');
});

test('tune refuses a source with no numbers', () => {
  const { stderr } = box.run('tune', box.write('idle.red', 'top jmp top\n'), '--hill=nano');
  expect(stderr).toContain('idle.red: the code has no numbers');
});

describe('explain', () => {
  test('has a CSV row per instruction and per stage, in the words of the source', () => {
    const rows = box
      .ok('explain', 'mine.red', '--csv', '--games=48', '--threads=1')
      .trim()
      .split('\n');
    expect(rows[0]).toBe('kind,index,line,stage,label,source,text,loss,margin,marginLoss,untested');
    expect(rows[1]).toMatch(/^instruction,0,7,loop,loop,"add #step, bomb","ADD.AB #1, \$3",/);
    expect(rows.slice(5).map((row) => row.split(',', 4).join())).toEqual([
      'stage,,,loop',
      'stage,,,bomb',
    ]);
  });

  test("gives a p-space warrior score's result, with an interval", () => {
    const code = 'top ldp.ab #0, #0\njmz.b 0, top\nspl #11, <30\nmov.i -1, {-1\ndjn.f -1, <20\n';
    const flags = [box.write('switch.red', code), '--hill=nano', '--threads=1'];
    const [[explained], [scored]] = [box.json('explain', ...flags), box.json('score', ...flags)];
    expect(explained.margin).toBeGreaterThan(0);
    expect(Math.abs(explained.score - scored.score)).toBeLessThan(explained.margin + scored.margin);
  });
});

describe('the built-in benchmark', () => {
  test.each(['nano', 'tiny', '94nop', '94', '88', 'lp', '94x', '42'])(
    'of %s is legal there',
    (name) => {
      const rows = JSON.parse(readFileSync(`populations/${name}/benchmark.json`, 'utf8'));
      expect(readBenchmark(getHill(name))).toHaveLength(rows.length);
    },
  );

  test('is named by score, and gives way to the starters in another core', () => {
    const score = (...flags) =>
      box.run('score', box.write('imp.red', 'mov 0, 1\n'), '--hill=nano', '--rounds=1', ...flags)
        .stderr;
    expect(score()).toContain('Against the built-in benchmark of 48 warriors.');
    expect(readBenchmark(getHill('nano', { coreSize: 82 }))).toBeUndefined();
  });
});
