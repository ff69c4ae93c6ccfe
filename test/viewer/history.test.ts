import { readFileSync, renameSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { connect } from '../../src/store/sqlite.ts';
import { getValueRange } from '../../src/viewer/pages/chart-range.ts';
import { projectPath, QUICK_SEARCH, sandbox } from '../support/cli.ts';
import { alteredCopy } from '../support/stored-runs.ts';
import { startViewer } from '../support/viewer.ts';
import { eventually, textOf, useBrowser } from './browser.ts';

const box = sandbox();
let page: Page;
let viewer: Awaited<ReturnType<typeof startViewer>>;
const { button, card, figure, link, open } = useBrowser((opened) => {
  page = opened;
});
const EVOLVE = ['evolve', box.write('quick.toml', QUICK_SEARCH), '--seed=1', '--threads=1'];
const OPPONENTS = ['--hill=nano', '--opponents', projectPath('populations/nano/starters')];

async function view(...words) {
  await viewer?.stop();
  viewer = await startViewer(box, ...words);
}

beforeAll(() => box.ok(...EVOLVE, ...OPPONENTS, '--generations=3', '--comment=For the club'));
afterAll(() => viewer?.stop());

describe('a lineage that begins in an earlier run', () => {
  const getReplayAddress = () => pathToFileURL(box.path('replay.html')).href;
  beforeAll(async () => {
    box.ok(...EVOLVE, '--from', box.path('corebreeder.db'), '--generations=0', '--db=later.db');
    box.ok('replay', '--db=later.db', '--threads=1', '--html=replay.html');
    await view('--db=later.db');
  });

  test.each([
    ['the lineage page', () => `${viewer.url}#lineage?run=1`],
    ['the replay file', getReplayAddress],
  ])('is shown by %s, where an ancestor downloads as its export', async (_, getAddress) => {
    const line = box.json('lineage', '--main-line');
    expect(line.length).toBeGreaterThan(1);
    await open(getAddress());
    await page.getByText(`Earlier: warrior ${line.at(-1).id} of run 1 in corebreeder.db`).click();
    await textOf(card('Score along the main line')).toContain(`step ${line.length} of`);
    await textOf(figure('Score')).toContain(line.at(-1).measured.score.toFixed(1));

    await page.keyboard.press('Home');
    await card(`Warrior ${line[0].id}`).waitFor();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button('Download .red').click(),
    ]);
    const expected = box.ok('export', line[0].id);
    expect(expected).toContain("beyond the design's parameters");
    expect(expected).toContain(';strategy For the club');
    expect(readFileSync(await download.path(), 'utf8')).toBe(expected);

    await page.getByText('Play its battle').click();
    await textOf(card('Source')).toContain(`warrior-${line[0].id}.red`);
    await page.goBack();
    await page.getByText('Later: ').click();
    await page.getByText('Earlier: ').waitFor();
  });

  test('leaves no directory in the replay file, which refuses an unknown warrior', async () => {
    const [, packed] = /"replay":"([^"]+)"/.exec(readFileSync(box.path('replay.html'), 'utf8'));
    expect(String(gunzipSync(Buffer.from(packed, 'base64url')))).not.toContain(box.path());
    await open(`${getReplayAddress()}#lineage?id=777`);
    await textOf(page.getByRole('alert')).toContain('not of 777');
  });

  test('says so if that run is gone', async () => {
    renameSync(box.path('corebreeder.db'), box.path('moved.db'));
    try {
      await open(`${viewer.url}#lineage?run=1`);
      await textOf(page.locator('.run-links')).toContain('which is not here as it was');
    } finally {
      renameSync(box.path('moved.db'), box.path('corebreeder.db'));
    }
  });
});

describe('the run page', () => {
  test('dates the champion and zooms to single generations, in a run of 1,000', async () => {
    const db = alteredCopy(box, 'DELETE FROM generations WHERE number < 3');
    // Each generation takes 10 seconds, and the champion changes in generation 701.
    connect(db)
      .exec(`CREATE TEMP TABLE copies AS
          WITH RECURSIVE numbers(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n < 1000)
          SELECT generations.* FROM generations, numbers;
        UPDATE copies SET number = rowid - 1, seconds = 10 * (rowid - 1);
        UPDATE copies SET champion = iif(champion = 1, 2, 1) WHERE number < 701;
        DELETE FROM generations;
        INSERT INTO generations SELECT * FROM copies`)
      .close();
    await view('--db', db);
    await open(viewer.url);
    await textOf(figure('Champion since')).toBe('1:56:50 generation 701');

    const getShownTimes = async () => {
      const { x, y, width } = await card('Score').locator('.u-over').boundingBox();
      const times = new Set();
      for (let offset = 0; offset < 60; offset += 3) {
        await page.mouse.move(x + width / 2 + offset, y + 50);
        times.add(await card('Score').locator('.u-value').first().innerText());
      }
      return [...times];
    };
    const { x, y, width } = await card('Score').locator('.u-over').boundingBox();
    await page.mouse.move(x + 0.69 * width, y + 50);
    await page.mouse.down();
    await page.mouse.move(x + 0.71 * width, y + 50, { steps: 3 });
    await page.mouse.up();
    await textOf(card('Score')).toMatch(/1:5\d:\d\d to 1:5\d:\d\d/);
    // The overview has only every eighth generation.
    await eventually(getShownTimes).toContain('1:56:50');
    await button('Reset').click();
    await textOf(card('Score')).toContain('points per 100 rounds');
  });

  test("fits its chart's scale to what follows the first generation, or to the zoom", () => {
    const [seconds, scores] = [
      [1, 50, 75, 100],
      [10, 150, 155, 160],
    ];
    expect(getValueRange(seconds, [scores])).toEqual([149, 161]);
    expect(getValueRange(seconds, [scores], [0, 50])).toEqual([-4, 164]);
  });

  test('ranks the opponents on request, and then gives the place that `status` gives', async () => {
    await view();
    await open(viewer.url);
    await button('Rank opponents').click();
    await textOf(figure('Place on the hill')).toMatch(/^\d of 6$/);
    expect(await figure('Place on the hill').innerText()).toBe(
      `${box.json('status')[0].place} of 6`,
    );
  });

  test('plays its opponents once an unreachable server answers again', async () => {
    await view();
    // A page of its own, because the aborted request logs an error to the console.
    const failingPage = await page.context().browser().newPage();
    await failingPage.route('**/matchups/2', (route) => route.abort(), { times: 1 });
    await failingPage.goto(viewer.url);
    const rivals = failingPage.getByRole('region', { name: 'Against each opponent' });
    await textOf(rivals).toContain('The server does not answer');
    await textOf(rivals).toContain('142 rounds each');
    expect(await rivals.locator('tbody tr').count()).toBe(5);
    expect(await rivals.getByRole('alert').count()).toBe(0);
    await failingPage.close();
  });

  test('follows the runs of --seeds, unless its address names a run', async () => {
    await view();
    await open(viewer.url);
    await textOf(page.locator('h1')).toContain('Run 1 ');
    box.ok('evolve', 'quick.toml', ...OPPONENTS, '--seeds=5,6', '--generations=0', '--threads=1');
    await textOf(page.locator('h1')).toContain('Run 3 ');
    await link('Lineage').click();
    await textOf(page.locator('h1')).toContain('run 3 ');
    await open(`${viewer.url}#run?run=1`);
    await figure('Champion since').waitFor();
    expect(await page.locator('h1').innerText()).toContain('Run 1 ');
  });
});
