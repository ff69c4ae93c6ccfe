import { once } from 'node:events';
import { copyFileSync, cpSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { projectPath, QUICK_SEARCH, sandbox } from '../support/cli.ts';
import { writeFolder } from '../support/stored-runs.ts';
import { startViewer } from '../support/viewer.ts';
import { eventually, textOf, useBrowser } from './browser.ts';
import { BOMBER, HOSTILE, MARKUP, SPLITTER } from './warriors.ts';

const box = sandbox();
let page: Page;
let viewer: Awaited<ReturnType<typeof startViewer>>;
const { card, figure, link, open, tabTo } = useBrowser((opened) => {
  page = opened;
});

/** Runs 1 and 2 are of format 1. Runs 3 and 4 meet the same opponents, and run 5 is in self-play. */
beforeAll(async () => {
  copyFileSync(projectPath('test/fixtures/databases/format-1.sqlite'), box.path('corebreeder.db'));
  const foes = { 'bomber.red': BOMBER, 'splitter.red': SPLITTER, 'hostile.red': HOSTILE };
  writeFolder(box, 'foes', foes);
  // Opponents of many kinds, so that the founders are of several strategies.
  cpSync(projectPath('populations/nano/starters'), box.path('foes/starters'), { recursive: true });
  const evolve = ['evolve', box.write('quick.toml', QUICK_SEARCH), '--hill=nano', '--threads=1'];
  box.ok(...evolve, '--opponents=foes', '--from=starters', '--generations=6', '--seed=1');
  box.ok(
    ...evolve,
    '--opponents=foes',
    '--from=foes/hostile.red',
    '--generations=1',
    '--seed=2',
    '--borrow=foes/bomber.red',
  );
  box.ok(...evolve, '--generations=0', '--seed=3');
  viewer = await startViewer(box, '--run', 3);
});
afterAll(() => viewer?.stop());

const statusOf = (run) => box.json('status', '--run', run)[0];
const series = () => page.locator('.u-series .u-label').allInnerTexts();

test('the map has every elite, and each opens, by a click or from the keyboard', async () => {
  const { archive, islands } = statusOf(3);
  expect(archive.length).toBeGreaterThan(1);
  await open(viewer.url);
  await textOf(page.locator('h1 .tag')).toBe('finished');
  await eventually(() => card('Strategies').locator('.score').allInnerTexts()).toEqual(
    archive.map(({ score }) => expect.stringContaining(score.toFixed(1))),
  );
  const marks = page.locator('.plane a');
  await eventually(() => marks.count()).toBe(archive.length);
  expect(await card('Strategies').innerText()).toMatch(/← better against \S.*→ better against \S/s);

  await marks.nth(1).click();
  await textOf(card('Elite')).toContain(`warrior ${archive[1].id}`);
  await textOf(card('Against each opponent')).toContain(`warrior ${archive[1].id}, 142 rounds`);
  const swatches = await page
    .locator('.outcome-key i')
    .evaluateAll((all) => all.map((each) => getComputedStyle(each).backgroundColor));
  expect(new Set(swatches).size).toBe(3);

  await page.goBack();
  await textOf(card('Against each opponent')).toContain(`warrior ${archive[0].id}, 142 rounds`);
  const last = archive.at(-1).id;
  await tabTo(link(`Open warrior ${last}`));
  await page.keyboard.press('Enter');
  await textOf(card('Elite')).toContain(`warrior ${last}`);

  expect(await card('Active islands').locator('tbody td:first-child').allInnerTexts()).toEqual(
    islands.map(({ line }) => String(line + 1)),
  );
  expect(await card('Islands').count()).toBe(0);
});

test("a founder file's credit is given, as text", async () => {
  await open(`${viewer.url}#run?run=4&elite=1`);
  await textOf(card('Elite')).toContain('Not evolved: a founder');
  expect(await card('Elite').innerText()).toContain(`The unchanged code of "${MARKUP}`);
  await card('Elite').getByText('Ancestry').click();
  await textOf(card('Warrior 1')).toContain('by <!--<script> (hostile.red)');
  expect(await figure('Island').count()).toBe(1);
  expect(await page.locator('img, b').count()).toBe(0);
  expect(await page.locator('main').textContent()).not.toMatch(/[^\P{Cc}\n\t]|\u202e/u);
});

test('a run of format 1 has islands and no map', async () => {
  await open(`${viewer.url}#run?run=1`);
  await eventually(() => card('Islands').locator('.table tbody tr').count()).toBe(
    statusOf(1).islands.length,
  );
  await textOf(card('Against each opponent')).toContain('rounds each');
  expect([await card('Strategies').count(), await card('Active islands').count()]).toEqual([0, 0]);
  await link('Lineage').click();
  await figure('Island').waitFor();
  await page.locator('.ascent .x-tick').first().waitFor();
  expect(await page.locator('.ascent .y-tick').count()).toBeGreaterThan(1);
  expect(await page.locator('.ascent .x-tick').count()).toBeGreaterThan(0);
});

test('runs are overlaid, with a warning if they measure different things', async () => {
  const caveats = page.getByRole('status');
  await open(viewer.url);
  await link('Compare').click();
  await eventually(series).toEqual(['CPU time', 'Run 3', 'Run 4']);
  expect(await page.locator('.u-value').last().innerText()).toBe(
    statusOf(4).champion.score.toFixed(1),
  );
  expect(await caveats.innerText()).toBe('');
  expect(await card('Runs').locator('th').allInnerTexts()).toContain('Founders');

  await tabTo(page.getByLabel('Overlay run 1'));
  await page.keyboard.press('Space');
  await textOf(caveats).toContain('These scores are not comparable.');
  expect(await caveats.innerText()).toContain('Hill and rules: smite (run 1); nano (runs 3, 4).');
  expect(await caveats.innerText()).toContain('CPU time is missing for run 1');

  await page.getByLabel('Time', { exact: true }).selectOption('Clock time');
  await page.reload();
  await eventually(series).toEqual(['Clock time', 'Run 1', 'Run 3', 'Run 4']);
  await page.getByLabel('Measure').selectOption('Holdout score');
  await eventually(series).toEqual(['Clock time', 'Run 1']);
  expect(await caveats.innerText()).toContain('No holdout score for runs 3, 4.');
});

test('the compare page names settings, keeps colours, and reports an unknown run', async () => {
  await open(`${viewer.url}#compare?runs=3+4+77`);
  await textOf(page.getByRole('alert')).toBe('This database has no readable run 77.');
  const text = await card('Runs').innerText();
  expect(text).toMatch(/Borrows from.*8 in foes, foes\/starters\s+bomber\.red.*Aim\s*all/s);
  const getColour = () =>
    page
      .locator('.u-marker')
      .last()
      .evaluate((marker) => marker.style.borderColor);
  await eventually(series).toEqual(['CPU time', 'Run 3', 'Run 4']);
  const colour = await getColour();
  await page.getByLabel('Overlay run 3').click();
  await eventually(series).toEqual(['CPU time', 'Run 4']);
  expect(await getColour()).toBe(colour);
});

test('both pages say what self-play does to a score', async () => {
  await open(`${viewer.url}#run?run=5`);
  await textOf(card('Score')).toContain('a better one may score less');
  await page.goto(`${viewer.url}#compare?runs=4+5`);
  await textOf(page.getByRole('status')).toContain('meets its own league (run 5)');
});

test.each([
  ['#run?run=3&elite=1', '.worst-rival'],
  ['#run?run=1', '.worst-rival'],
  ['#lineage?run=3', '.ascent'],
  ['#compare?runs=1+3', '.chart canvas'],
])('at 390 pixels nothing sticks out of %s', async (address, last) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await open(viewer.url + address);
  await page.locator(last).waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test('a resumed run of format 1 is running, gains a map, and is then stopped', async () => {
  const child = box.start('resume', '--run=2', '--time=1h', '--threads=1');
  const closed = once(child, 'close');
  try {
    await open(`${viewer.url}#run?run=2`);
    await textOf(page.locator('h1 .tag')).toBe('running');
    await link(/^Open warrior/)
      .first()
      .waitFor();
    expect(await card('Islands').count()).toBe(0);
  } finally {
    child.kill('SIGKILL');
    await closed;
  }
  await textOf(page.locator('h1 .tag')).toMatch(/stopped/);
});
