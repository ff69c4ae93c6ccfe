import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { openEvaluator } from '../../src/index.ts';
import { sandbox } from '../support/cli.ts';
import { startViewer } from '../support/viewer.ts';
import { textOf, useBrowser } from './browser.ts';

const box = sandbox();
let page: Page;
const { card, figure, link, open } = useBrowser((opened) => {
  page = opened;
});

test('an external run has a run page and a lineage page', async ({ onTestFinished }) => {
  await using evaluator = await openEvaluator({ hill: 'nano', db: box.path('corebreeder.db') });
  await evaluator.evaluate([
    { id: 'root', source: 'dat 0, 0' },
    { id: 'child', source: 'mov 0, 1', parents: ['root'], note: 'rewrite' },
  ]);
  const viewer = await startViewer(box);
  onTestFinished(() => viewer.stop());
  await open(viewer.url);
  await textOf(card('Champion')).toContain('From an external search, as "child": rewrite');
  expect(await page.locator('main').innerText()).not.toMatch(/Operators|NaN/);
  await link('Ancestry').click();
  await textOf(figure('Made by')).toContain('an external search');
});
