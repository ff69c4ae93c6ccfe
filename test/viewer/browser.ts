import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../../scripts/chromium.mjs';
import { requireFeature } from '../support/requirements.ts';

export const eventually = (read) => expect.poll(read, { timeout: 45_000 });
export const textOf = (locator) => eventually(() => locator.innerText());

/** One page of Chromium for a file's tests, each of which fails if the page reports an error. */
export function useBrowser(onPage: (page: Page) => void) {
  let browser: Browser;
  let page: Page;
  const faults: string[] = [];
  const hasChromium = requireFeature('chromium');
  beforeAll(async () => {
    if (!hasChromium) return;
    browser = await launchChromium();
    page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    onPage(page);
  });
  afterEach(async () => {
    // The run's pages poll their server, which the next test must not hear.
    await page?.goto('about:blank');
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());
  return {
    button: (name) => page.getByRole('button', { name, exact: true }),
    link: (name) => page.getByRole('link', { name, exact: true }),
    card: (name) => page.getByRole('region', { name, exact: true }),
    figure: (label) => page.locator(`dt:text-is("${label}") + dd`),
    async open(address) {
      await page.goto('about:blank');
      await page.goto(address);
    },
    async tabTo(locator) {
      for (let tabs = 0; !(await locator.evaluate((each) => each.matches(':focus'))); tabs++) {
        expect(tabs).toBeLessThan(40);
        await page.keyboard.press('Tab');
      }
    },
  };
}
