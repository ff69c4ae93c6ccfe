import { mkdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { projectPath, QUICK_SEARCH, sandbox } from '../support/cli.ts';
import { startViewer } from '../support/viewer.ts';
import { eventually, textOf, useBrowser } from './browser.ts';
import { BOMBER, HOSTILE, MARKUP, PAINTER, SITTER, SPLITTER } from './warriors.ts';

const box = sandbox();
let page: Page;
let viewer: Awaited<ReturnType<typeof startViewer>>;
let ancestors: { id: number; parents: number[] }[];
const { button, card, figure, open } = useBrowser((opened) => {
  page = opened;
});

beforeAll(async () => {
  mkdirSync(box.path('foes'));
  box.write('foes/bomber.red', BOMBER);
  box.write('foes/splitter.red', SPLITTER);
  box.write('foes/hostile.red', HOSTILE);
  box.ok(
    ...['evolve', box.write('quick.toml', QUICK_SEARCH), '--hill', 'nano', '--opponents', 'foes'],
    ...['--designs', 'off', '--generations', 4, '--seed', 1, '--threads', 1],
    ...['--search', 'population=2'],
  );
  ancestors = box.json('lineage');
  viewer = await startViewer(box);
});
afterAll(() => viewer?.stop());

const picture = () => page.locator('.core-map').evaluate((canvas) => canvas.toDataURL());

async function addWarriors(...names) {
  await page.locator('[type=file]').setInputFiles(names.map((name) => box.path(name)));
}

/** Holds the page's verdict to that of `battle` with these words. */
async function expectResultOf(...words) {
  const [{ warriors }] = box.json('battle', ...words);
  await textOf(page.locator('.verdict')).not.toBe('');
  const names = await page.locator('.contender .name').allTextContents();
  const left = names.filter((_, at) => warriors[at].losses === 0);
  const verdict = left.length === 1 ? `${left[0]} wins` : `${left.join(' and ')} tie`;
  expect(await page.locator('.verdict').textContent()).toContain(`${verdict} after`);
}

const codeOf = ({ source }) => source.replace(/^;.*\n/gm, '');

async function stepThroughLineage() {
  const byId = new Map(ancestors.map((ancestor) => [ancestor.id, ancestor]));
  const line = [ancestors.at(-1)];
  while (line[0].parents.length > 0) line.unshift(byId.get(line[0].parents[0]));
  expect(line.length).toBeGreaterThan(2);

  await card(`Warrior ${line.at(-1).id}`).waitFor();
  await page.keyboard.press('Home');
  await textOf(card('Code')).toContain('a founder');
  for (const { id, parents, generation, operators, measured, change } of line.slice(1, 4)) {
    await button('Next').click();
    await textOf(card('Code')).toContain(`changes from warrior ${parents[0]}`);
    await textOf(figure('Score')).toContain(measured.score.toFixed(1));
    expect(Number.parseFloat(await figure('From its parent').innerText())).toBeCloseTo(
      change.score,
      0,
    );
    expect(await figure('Generation').innerText()).toBe(String(generation));
    expect(await figure('Operators').innerText()).toBe(operators.join(', '));
    const isSame = codeOf(byId.get(id)) === codeOf(byId.get(parents[0]));
    expect((await page.locator('.diff .added, .diff .removed').count()) === 0).toBe(isSame);
    expect((await card('Code').innerText()).includes('no changes')).toBe(isSame);
  }
  await button(`Warrior ${line[1].id}`).click();

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button('Download .red').click(),
  ]);
  box.ok('export', line[1].id, '-o', 'ancestor.red');
  expect(download.suggestedFilename()).toBe(`warrior-${line[1].id}.red`);
  expect(readFileSync(await download.path())).toEqual(readFileSync(box.path('ancestor.red')));

  await page.getByLabel('Opponent').selectOption('Drummer');
  await page.getByText('Play its battle').click();
  await button('Start').waitFor();
  await page.keyboard.press('End');
  await expectResultOf('--hill', 'nano', 'ancestor.red', 'foes/bomber.red');
  await page.goBack();
  await card(`Warrior ${line[1].id}`).waitFor();
}

describe('a stored run', () => {
  const EVERY_PLACEMENT = ['--hill=nano', '--opponents=foes', '--rounds=142', '--threads=1'];

  test('shows its figures, and each opponent by name, as text', async () => {
    const [{ champion, operators }] = box.json('status');
    await open(viewer.url);
    await textOf(figure('Best score')).toContain(champion.score.toFixed(1));
    await eventually(() => page.locator('.chart canvas').count()).toBe(2);
    expect(await card('Operators').locator('tbody tr').count()).toBe(Object.keys(operators).length);
    const rivals = card('Against each opponent');
    await textOf(rivals).toContain('142 rounds each');
    expect(await rivals.innerText()).toContain(MARKUP);
    const scores = await rivals.locator('.score').allInnerTexts();
    box.ok('export', '-o', 'champion.red');
    const [{ score }] = box.json('score', 'champion.red', ...EVERY_PLACEMENT);
    expect(scores.reduce((sum, each) => sum + Number(each), 0) / 3).toBeCloseTo(score, 0);
    expect(await page.locator('img, b').count()).toBe(0);
  });

  test('steps through its lineage, and on to a battle', async () => {
    await open(viewer.url);
    await page.getByRole('link', { name: 'Lineage' }).click();
    await stepThroughLineage();
  });

  test('opens from disk with no network', async () => {
    box.ok('replay', '--threads', 1, '--html', 'replay.html');
    const requests = [];
    const record = (request) => requests.push(request.url());
    const address = pathToFileURL(box.path('replay.html')).href;
    page.on('request', record);
    await open(address);
    await textOf(page.getByLabel('Opponent')).toContain(MARKUP);
    await stepThroughLineage();
    page.off('request', record);
    expect(requests.filter((url) => !url.startsWith('blob:'))).toEqual([address]);
  });

  test('is followed as it grows', async () => {
    await open(viewer.url);
    await textOf(figure('Generation')).toBe('4');
    box.ok('resume', '--generations', 5, '--threads', 1);
    await textOf(figure('Generation')).toBe('5');
  });
});

describe('a battle', () => {
  const DUEL = ['foes/bomber.red', 'foes/splitter.red'];

  const starter = (name) => projectPath('populations/smite/starters', name);
  beforeAll(() => {
    box.write('sitter.s', SITTER);
    box.ok('assemble', box.write('painter.s', PAINTER), '-o', 'painter.cor');
  });

  test.each([
    ['94', DUEL],
    ['42', ['sitter.s', 'painter.cor']],
    ['smite', [starter('fuse.smt'), starter('sweeper.smt')]],
  ])('on %s plays to the result of `battle`', async (hill, files) => {
    const served = await startViewer(box, '--hill', hill, ...files);
    try {
      await open(served.url);
      await page.getByLabel('Speed').fill('5');
      await button('Start').click();
      await expectResultOf('--hill', hill, ...files);
    } finally {
      await served.stop();
    }
  });

  test('steps, goes back, lists memory, and reopens from its link', async () => {
    await open(`${viewer.url}#battle?hill=94`);
    await addWarriors(...DUEL);
    await button('Step').click();
    await textOf(figure('Cycles left')).toBe('79,999');
    expect(await card('Warriors').innerText()).toMatch(/Drummer\s+1 process.*Crowd\s+2 processes/s);

    await page.getByLabel('Cycle', { exact: true }).fill('301');
    await textOf(figure('Cycles done')).toBe('301');
    await page.keyboard.press('Shift+ArrowLeft');
    await textOf(figure('Cycles done')).toBe('201');
    const [{ core }] = box.json('battle', '--dump', 201, ...DUEL);
    await page.getByLabel('Address').fill('3');
    await textOf(page.locator('.listing li').first()).toContain(
      core[3].replace(/\d+/g, (field) => (field > 4000 ? field - 8000 : field)),
    );

    await page.locator('.core-map').click({ position: { x: 2, y: 2 } });
    await eventually(() => page.getByLabel('Address').inputValue()).toBe('0');
    const plain = await picture();
    await page.locator('.contender').first().hover();
    await eventually(picture).not.toBe(plain);
    await page.locator('h1').hover();

    await eventually(() => page.url()).toContain('cycle=201');
    await open(page.url());
    await textOf(figure('Cycles done')).toBe('201');
    await page.getByLabel('Address').fill('0');
    await eventually(picture).toBe(plain);
    await button('Wipe').click();
    await textOf(page.locator('main')).toContain('The core is empty');
  });

  test('checks its set-up, and plays by it', async () => {
    await open(`${viewer.url}#battle?hill=94`);
    await addWarriors(...DUEL);
    await button('Start').waitFor();
    await button('Set-up').click();
    await button('ICWS tournament').click();
    await eventually(() => page.getByLabel('Core size').inputValue()).toBe('8192');
    await button("KotH '94").click();
    await page.getByLabel('Core size').fill('many');
    await textOf(page.getByRole('alert')).toContain('“Core size” must be a whole number');
    expect(await button('OK').isDisabled()).toBe(true);
    await page.getByLabel('Core size').fill('800');
    await page.getByLabel('Position').fill('321');
    await button('OK').click();
    await eventually(() => page.url()).toContain('position=321');
    await page.getByLabel('Address').fill('321');
    await textOf(page.locator('.listing li').first()).toContain('SPL');
    await page.locator('h1').click();
    await page.keyboard.press('End');
    await expectResultOf('-s', 800, '-F', 321, ...DUEL);
  });

  test("shows assembly errors, and other people's text as text", async () => {
    await open(`${viewer.url}#battle?hill=94`);
    await addWarriors('foes/hostile.red', box.write('bad.red', 'jmp 0\nmov nowhere, 1\n'));
    await textOf(page.getByRole('alert')).toMatch(/bad\.red:2.*nowhere/);
    await textOf(page.getByLabel('Source of warrior 1')).toContain(`;name ${MARKUP}`);
    expect(await page.locator('.contender .name').textContent()).toContain(MARKUP);
    expect(await page.locator('main').textContent()).not.toMatch(/[^\P{Cc}\n\t]|\u202e/u);
    expect(await page.getByLabel('Source of warrior 1').textContent()).not.toMatch(
      /\p{Cc}|\u202e/u,
    );
    expect(await page.locator('img:not(.cm-widgetBuffer), b').count()).toBe(0);
    expect(await page.title()).toBe('corebreeder');
  });

  test('says what is wrong with a link, and recovers', async () => {
    await open(`${viewer.url}#battle?hill=nanu`);
    await textOf(page.getByRole('alert')).toContain('there is no hill "nanu"');
    await page.getByRole('link', { name: 'Run' }).click();
    await figure('Best score').waitFor();
  });
});
