import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { textFile } from '../../src/program/text.ts';
import { battleLink, newBattle } from '../../src/viewer/battle-link.ts';
import { sandbox } from '../support/cli.ts';
import { corpusFile, describeCorpus } from '../support/corpus.ts';
import { startViewer } from '../support/viewer.ts';
import { eventually, textOf, useBrowser } from './browser.ts';
import { BOMBER, PAINTER, SITTER, SPLITTER } from './warriors.ts';

const box = sandbox();
let page: Page;
let viewer: Awaited<ReturnType<typeof startViewer>>;
const { button, card, figure, open } = useBrowser((opened) => {
  page = opened;
});
beforeAll(async () => {
  viewer = await startViewer(box, '--hill', 'nano');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
});
afterEach(() => page.evaluate(() => localStorage.clear()));
afterAll(() => viewer?.stop());

const DUEL = [textFile('bomber.red', BOMBER), textFile('splitter.red', SPLITTER)];
const COR_DUEL = [textFile('sitter.s', SITTER), textFile('painter.s', PAINTER)];
const getAddress = (name, files, settings = {}) =>
  viewer.url + battleLink(newBattle({ name, settings }, files));
const getEditor = () => page.locator('.editor:not([hidden]) .cm-content');
const getScores = async () =>
  (await page.locator('.tally[aria-busy=false] .score').allInnerTexts()).map(Number);

async function openBattle(name = 'nano', files = DUEL, settings = {}) {
  await open(getAddress(name, files, settings));
  await button('Start').waitFor();
}

async function appendText(text) {
  await getEditor().click();
  await page.keyboard.press('Control+End');
  await page.keyboard.insertText(text);
}

async function download(control) {
  const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFileSync(await file.path(), 'utf8');
}

/** Whether the page would ask before its tab is closed. */
const blocksUnload = () =>
  page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

describe('an unsaved edit', () => {
  test('survives Back, and a reload that follows the last key at once', async () => {
    await openBattle();
    await page.keyboard.press('.');
    await eventually(() => page.url()).toContain('round=2');
    await appendText('; first');
    await page.goBack();
    await eventually(() => page.getByLabel('Round', { exact: true }).inputValue()).toBe('1');
    await textOf(getEditor()).toContain('; first');
    await appendText(' second');
    await page.reload();
    await textOf(getEditor()).toContain('; first second');
    expect(await page.locator('.draft').count()).toBe(0);
  });

  test('makes the browser ask before closing, and is offered again in a new tab', async () => {
    await openBattle();
    expect(await blocksUnload()).toBe(false);
    await appendText('; kept');
    expect(await blocksUnload()).toBe(true);
    await openBattle();
    expect(await getEditor().innerText()).not.toContain('; kept');
    await textOf(page.locator('.draft')).toContain('bomber.red has unsaved edits');
    expect(await download(button('Save'))).toBe(`${BOMBER}; kept`);
    await eventually(() => page.locator('.draft').count()).toBe(0);
    expect(await blocksUnload()).toBe(false);
  });

  test.each(['Wipe', 'Remove'])('can be restored after %s, until it is discarded', async (name) => {
    await openBattle();
    await appendText('; kept');
    await button(name).click();
    await button('Restore').click();
    await textOf(getEditor()).toContain('; kept');
    await button(name).click();
    await button('Discard').click();
    expect(await blocksUnload()).toBe(false);
  });

  test('is saved by a slow click, during which its errors appear', async () => {
    await openBattle();
    await appendText('mov nowhere, 1');
    const slowClick = { click: () => button('Save .red').click({ delay: 400 }) };
    const before = await button('Save .red').boundingBox();
    expect(await download(slowClick)).toBe(`${BOMBER}mov nowhere, 1`);
    await textOf(page.getByRole('alert')).toContain('nowhere');
    expect(await button('Save .red').boundingBox()).toEqual(before);
  });
});

test('a file that is dropped on the editor is added, and not pasted', async () => {
  await openBattle('nano', DUEL.slice(0, 1));
  const { x, y } = await getEditor().boundingBox();
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'dropped.red'));
    return transfer;
  }, SPLITTER);
  await getEditor().dispatchEvent('drop', { dataTransfer, clientX: x + 20, clientY: y + 10 });
  await eventually(getScores).toHaveLength(2);
  await page.locator('.tabs button').first().click();
  expect(await download(button('Save .red'))).toBe(BOMBER);
});

test('two files of one name have separate undo histories', async () => {
  await openBattle('nano', [textFile('same.red', BOMBER), textFile('same.red', SPLITTER)]);
  await button('Remove').click();
  await textOf(getEditor()).toContain('Crowd');
  await getEditor().click();
  await page.keyboard.press('Control+z');
  expect(await download(button('Save .red'))).toBe(SPLITTER);
});

test('a truncated link is refused', async () => {
  await open(getAddress('nano', DUEL).slice(0, -32));
  await textOf(page.getByRole('alert')).toContain('this link is truncated');
});

test("the tally follows the hill's score formula", async () => {
  await openBattle('nano', DUEL, { scoreFormula: '10/S' });
  const paths = [box.write('bomber.red', BOMBER), box.write('splitter.red', SPLITTER)];
  const flags = ['--hill=nano', '--set', 'scoreFormula=10/S', '-r', 100];
  const [{ warriors }] = box.json('battle', ...flags, ...paths);
  await eventually(getScores).toEqual(warriors.map(({ score }) => score));
});

test("an edit's effect is measured from the opened file, not from half-typed text", async () => {
  await openBattle('nano', [textFile('a.red', 'add #1, 1\nmov 2, 9\njmp -2\n'), DUEL[0]]);
  await eventually(getScores).toHaveLength(2);
  const scores = [(await getScores())[0]];
  await getEditor().click();
  await page.keyboard.press('Control+Home');
  for (const _ of 'add #1') await page.keyboard.press('ArrowRight');
  for (const digit of '71') {
    await page.keyboard.type(digit);
    await eventually(async () => (await getScores())[0] ?? scores.at(-1)).not.toBe(scores.at(-1));
    scores.push((await getScores())[0]);
  }
  const change = await page.locator('.tally small').first().innerText();
  expect(Number(change)).toBeCloseTo(scores[2] - scores[0]);
});

test('a user with no file opens an example, and writes a new warrior', async () => {
  await open(viewer.url);
  await button('Open an example').click();
  await eventually(getScores).toHaveLength(2);
  await button('New').click();
  await textOf(getEditor()).toContain(';name New');
  await eventually(getScores).toHaveLength(3);
});

test("a breakpoint follows its warrior's file as others come and go", async () => {
  await openBattle();
  await page.locator('.tabs button').last().click();
  await page.locator('.editor:not([hidden]) .cm-lineNumbers').getByText('4').click();
  await page.getByLabel('Cell').fill('17');
  await button('Add').click();
  const expected = /line 4 of Crowd runs.*17 runs/s;
  await button('New').click();
  await eventually(getScores).toHaveLength(3);
  await textOf(card('Breakpoints')).toMatch(expected);
  await page.locator('.tabs button').first().click();
  await button('Remove').click();
  await eventually(getScores).toHaveLength(2);
  await textOf(card('Breakpoints')).toMatch(expected);
});

test('a link copied while playing has the cycle, and a step ends the confirmation', async () => {
  await openBattle('94', [textFile('a.red', 'jmp 0\n'), textFile('b.red', 'jmp 0\n')]);
  await page.getByLabel('Speed').fill('1');
  await button('Start').click();
  await textOf(figure('Cycles done')).not.toBe('0');
  await button('Copy link').click();
  await button('Copied').waitFor();
  await page.keyboard.press('ArrowRight');
  expect(await page.locator('.copy-link').innerText()).toBe('Copy link');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/&cycle=[1-9]/);
});

test('a file of another machine offers its hill', async () => {
  await openBattle();
  await page.locator('[type=file]').setInputFiles(box.path(box.write('sitter.s', SITTER)));
  await textOf(card('Source')).toContain('Hill nano does not read .s files');
  await button('Switch to hill 42').click();
  await textOf(card('Warriors')).toContain('Sitter');
});

test("Set-up's errors name its fields", async () => {
  await openBattle();
  await button('Set-up').click();
  await page.getByLabel('Position').fill('1');
  await textOf(page.getByRole('alert')).toMatch(/^“Position of warrior 2” must be .* to \d+$/);
  await page.getByLabel('Distance').fill('2');
  await textOf(page.getByRole('alert')).toBe('“Distance” (2) must be at least “Max length” (5)');
});

describe('on hill 42', () => {
  test('removing a champion in the last round opens the new last round', async () => {
    await openBattle('42', [...COR_DUEL, COR_DUEL[0]]);
    await page.keyboard.press(',');
    const getRound = () => page.getByLabel('Round', { exact: true }).inputValue();
    await eventually(getRound).toBe('3');
    await button('Remove').click();
    await eventually(getRound).toBe('2');
  });

  describeCorpus('two champions with many processes', () => {
    test('get their tally without the stepping engine, which needs minutes', async () => {
      const files = ['Gagnant.cor', 'Octobre_Rouge_V4.2.cor'].map((name) => ({
        ...corpusFile('corewar/champions/42/classic', name),
        name,
      }));
      await openBattle('42', files);
      await eventually(getScores).toEqual([0, 300]);
    });
  });

  test('the source, its errors and the map are on a screen of 1,280 by 800', async () => {
    await page.setViewportSize({ width: 1280, height: 800 });
    await openBattle('42', COR_DUEL);
    await appendText('lvie %1');
    for (const part of [page.getByRole('alert'), page.locator('.editor:not([hidden])')]) {
      const { y, height } = await part.boundingBox();
      expect([y > 0, y + height < 800]).toEqual([true, true]);
    }
    expect(await page.evaluate(() => scrollY)).toBe(0);
    expect((await page.locator('.core-map').boundingBox()).y).toBeLessThan(400);
  });
});
