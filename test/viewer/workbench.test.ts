import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { sandbox } from '../support/cli.ts';
import { startViewer } from '../support/viewer.ts';
import { eventually, textOf, useBrowser } from './browser.ts';
import { BOMBER, FORGER, SITTER, SPLITTER } from './warriors.ts';

/** It only ever bombs every 400th cell. */
const CHAMPION = `;redcode
;name Champion
loop  add.ab #400, shell
      mov.i  shell, @shell
      jmp    loop
shell dat.f  #0, #4
`;

const box = sandbox();
let page: Page;
let viewer: Awaited<ReturnType<typeof startViewer>>;
// Hooks of this kind run last first, so the page has left by then.
afterEach(() => viewer?.stop());
const { button, card, figure, link, tabTo } = useBrowser((opened) => {
  page = opened;
});

beforeAll(() => {
  box.write('champion.red', CHAMPION);
  box.write('bomber.red', BOMBER);
  box.write('splitter.red', SPLITTER);
});

const editor = () => page.locator('.editor:not([hidden])');
const stop = () => page.locator('.stop');

async function view(...words) {
  viewer = await startViewer(box, ...words);
  await page.goto(viewer.url);
  await button('Start').waitFor();
}

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function retype(old, text) {
  await editor().locator('.cm-line', { hasText: old }).click();
  await press('End', 'Shift+Home');
  await page.keyboard.type(text);
}

async function save(label) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(label).click()]);
  return box.write(`saved-${download.suggestedFilename()}`, readFileSync(await download.path()));
}

/** The first warrior's wins, ties and losses, once all rounds are played. */
const tally = async () =>
  (await page.locator('.tally[aria-busy=false] tbody tr:first-child button').allInnerTexts()).map(
    Number,
  );

function resultOf(...words) {
  const [{ wins, ties, losses }] = box.json('battle', ...words)[0].warriors;
  return [wins, ties, losses];
}

test("a user opens a champion's loss, finds the bomb, edits a line, and sees the score change", async () => {
  const MATCH = ['--hill', 'tiny', '-r', 100];
  await view('--hill', 'tiny', 'champion.red', 'bomber.red');
  const before = resultOf(...MATCH, 'champion.red', 'bomber.red');
  await eventually(tally).toEqual(before);

  const loss = page.locator('.distances .losses button').last();
  const [, round, distance] = /Round (\d+), distance (\d+)/.exec(await loss.getAttribute('title'));
  await loss.click();
  await eventually(() => page.getByLabel('Round', { exact: true }).inputValue()).toBe(round);
  await button('Why did it die?').click();
  await textOf(stop()).toContain(
    `Drummer ran “MOV.I $2, @2” at ${Number(distance) + 1} (line 4 of Drummer)`,
  );
  const [, line] = /turned \d \(line (\d) of Champion\) from .* into “DAT/.exec(
    await stop().innerText(),
  );
  await textOf(page.locator('.listing .hit')).toContain('DAT.F #0');
  await eventually(() => editor().locator('.cm-hit').textContent()).toBe(
    CHAMPION.split('\n')[line - 1],
  );

  await retype('add.ab', 'loop add.ab #step, shell');
  await textOf(page.getByRole('alert')).toMatch(/champion\.red:3:\d+: "step" is not defined/);
  await textOf(editor().locator('.cm-lintRange-error')).toContain('step');
  expect(await tally()).toEqual(before);

  await retype('add.ab', 'loop add.ab #93, shell');
  await textOf(page.locator('.tally small').first()).toMatch(/\+\d/);
  expect(await figure('Cycles done').innerText()).toBe('0');
  const saved = await save('Save .red');
  expect(readFileSync(box.path(saved), 'utf8')).toBe(
    CHAMPION.replace('  add.ab #400', ' add.ab #93'),
  );
  const after = resultOf(...MATCH, saved, 'bomber.red');
  expect(after[0]).toBeGreaterThan(before[0]);
  await eventually(tally).toEqual(after);

  await page.reload();
  await eventually(tally).toEqual(after);
}, 180_000);

test('a user does the same with two .cor files', async () => {
  box.ok('assemble', box.write('sitter.s', SITTER), '-o', 'sitter.cor');
  box.ok('assemble', box.write('forger.s', FORGER), '-o', 'forger.cor');
  await view('--hill', '42', 'sitter.cor', 'forger.cor');
  await eventually(tally).toEqual([0, 0, 2]);
  expect(await figure('Cycle to die').innerText()).toBe('1,536');

  await page.getByTitle('Open the next of the losses of Sitter').click();
  await eventually(() => page.getByLabel('Round', { exact: true }).inputValue()).toBe('2');
  await page.locator('.tally[aria-busy=false]').waitFor();
  await page
    .locator('.roster > li')
    .first()
    .getByRole('button', { name: 'Why did it die?' })
    .click();
  await textOf(stop()).toMatch(
    /Forger ran “sti r1.* turned 0x080e .* from “live %-2” into “live %-1”/,
  );
  await textOf(page.locator('.listing .hit')).toMatch(/0x080e\s+l1\s+live %-1\s+01ffffffff/);
  await textOf(card('Registers')).toMatch(/carry\s+1.*r1\s+fffffffe/s);

  // Only the intruder comes with its carry set, so only it takes this jump.
  await retype('sti r1', 'zjmp %-100\nsti r1, %:l1, %1');
  await eventually(tally).toEqual([2, 0, 0]);
  const [source, binary] = [await save('Save .s'), await save('Save .cor')];
  box.ok('assemble', source, '-o', 'again.cor');
  expect(readFileSync(box.path(binary))).toEqual(readFileSync(box.path('again.cor')));
  expect(resultOf('--hill', '42', binary, 'forger.cor')).toEqual([1, 0, 0]);
}, 180_000);

/** Opens the page of a run too short to have any champion but its founder. */
async function viewRun(hill, founder, opponent) {
  const db = `${founder}-${opponent}.db`;
  const config = box.write('short.toml', '[search]\ngenerationWork = 1000\n');
  const inputs = ['--hill', hill, '--from', founder, '--opponents', opponent];
  box.ok('evolve', config, ...inputs, '--generations=0', '--seed=1', '--threads=1', '--db', db);
  viewer = await startViewer(box, '--db', db);
  await page.goto(viewer.url);
  await textOf(card('Champion')).toContain(`Not evolved: a founder, from the file ${founder}`);
}

test("from a run's page, a user opens a loss, finds the bomb, and changes the score", async () => {
  const MATCH = ['--hill', 'tiny', '-r', 100];
  await viewRun('tiny', 'champion.red', 'bomber.red');
  await tabTo(link('Open a loss'));
  await press('Enter');
  const before = resultOf(...MATCH, 'champion.red', 'bomber.red');
  await eventually(tally).toEqual(before);
  expect(await page.locator('.distances .losses [aria-current=true]').count()).toBe(1);

  await button('Why did it die?').click();
  await textOf(stop()).toMatch(/Drummer ran “MOV.I \$2, @2” .* of Champion\) from .* into “DAT/);
  await textOf(page.locator('.listing .hit')).toContain('DAT.F #0');

  const line = await editor().locator('.cm-line', { hasText: 'ADD.AB' }).innerText();
  await retype('ADD.AB', line.replace('#400', '#93'));
  await textOf(page.locator('.tally small').first()).toMatch(/\+\d/);
  const after = resultOf(...MATCH, await save('Save .red'), 'bomber.red');
  expect(after[0]).toBeGreaterThan(before[0]);
  await eventually(tally).toEqual(after);

  await page.goBack();
  await card('Champion').waitFor();
});

test("from a run's page, a user does the same with a .cor duel", async () => {
  await viewRun('42', box.write('sitter.s', SITTER), box.write('forger.s', FORGER));
  await page.getByTitle('Open a loss to Forger').click();
  await eventually(tally).toEqual([0, 0, 2]);
  await page.getByRole('button', { name: 'Why did it die?' }).first().click();
  await textOf(stop()).toMatch(/Forger ran “sti r1.* from “live %-\d” into “live %-\d”/);
  await retype('sti r1', 'zjmp %-100\nsti r1, %:beat, %1');
  await eventually(tally).toEqual([2, 0, 0]);
});

test('a link to a loss says so if there is none', async () => {
  await viewRun('nano', 'bomber.red', box.write('doomed.red', 'jmp 1\ndat 0, 0\n'));
  await textOf(card('Against each opponent')).toContain('rounds each');
  expect(await link('Open a loss').count()).toBe(0);
  await page.goto(`${viewer.url}#loss?run=1&rival=0`);
  await textOf(page.locator('main')).toContain('It loses none of the 250 rounds');
  await link('Open the match').click();
  await eventually(tally).toEqual([100, 0, 0]);
});

test('the keyboard alone steps, sets breakpoints, and leaves the editor', async () => {
  await view('--hill', 'nano', 'splitter.red', 'bomber.red');
  const current = () => page.locator('.listing [aria-current=true]');
  await press('2', 'w', 'ArrowRight');
  await textOf(current()).toContain('MOV.I $2, @2');
  await press('ArrowRight');
  await textOf(current()).toContain('JMP.B $-2, $0');
  await textOf(editor().locator('.cm-next')).toContain('jmp    loop');
  await press('b', 'n');
  await textOf(stop()).toMatch(/Process 1 of Drummer is about to run \d+ \(line 5 of Drummer\)/);
  expect(await figure('Cycles done').innerText()).toBe('5');
  await eventually(() => page.url()).toContain('cycle=5&turn=1');
  await press('Shift+N');
  await textOf(figure('Cycles done')).toBe('2');
  await press('b', 'Home');

  // Tab leads to the editor, in which the page's keys are text, and out of it again.
  await tabTo(page.getByLabel('Source of warrior 2'));
  await press('Control+Home', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'F9', 'Control+Home', 'End');
  await textOf(card('Breakpoints')).toContain('line 4 of Drummer runs');
  await page.keyboard.type('\n; 1 new line');
  await press('Tab');
  await textOf(card('Breakpoints')).toContain('line 5 of Drummer runs');
  await textOf(editor().locator('.cm-lineNumbers .cm-breakpoint')).toBe('5');
  await eventually(() => page.url()).toContain(btoa(';redcode\n; 1 new').slice(0, 20));
  await press('n');
  await textOf(stop()).toContain('(line 5 of Drummer)');
  expect(await editor().locator('.cm-hit').innerText()).toContain('mov.i');
}, 120_000);

test('playing stops at a write, and at 390 pixels nothing sticks out', async () => {
  await view('--hill', 'tiny', 'champion.red', 'bomber.red');
  await page.getByLabel('Stop when').selectOption('a cell is written');
  await page.getByLabel('Cell').fill('shel');
  await button('Add').click();
  await textOf(page.getByRole('alert')).toContain('"shel" is neither an address nor a label');
  await page.getByLabel('Cell').fill('shell');
  await button('Add').click();
  await button('Start').click();
  await textOf(stop()).toBe(
    'Champion wrote to 3 (line 6 of Champion) from 0 (line 3 of Champion).',
  );
  await textOf(page.locator('.listing .hit')).toMatch(/3\s+shell\s+DAT.F #0, #-396/);

  await page.setViewportSize({ width: 390, height: 844 });
  await eventually(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
}, 120_000);
