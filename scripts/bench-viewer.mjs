// Times the battle page's frames and its steps back, in headless Chromium with no GPU.
// Build first, then: node scripts/bench-viewer.mjs
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { packagePath } from '../dist/runs/inputs/package.js';
import { battleLink, newBattle } from '../dist/viewer/battle-link.js';
import { serveViewer } from '../dist/viewer/server.js';
import { launchChromium } from './chromium.mjs';
import { median } from './measure.mjs';

const FRAMES = 300;
const STEPS_BACK = 20;

const fileOf = (path) => ({ name: basename(path), bytes: readFileSync(packagePath(path)) });
const planOf = (hill, cycle, ...paths) => ({
  ...newBattle({ name: hill, settings: {} }, paths.map(fileOf)),
  rounds: 2,
  cycle,
});
const REPLICATOR = 'populations/94/starters/replicator.red';
// Both fill memory with processes, and last to the end.
const PLANS = [
  planOf('94', 20_000, REPLICATOR, REPLICATOR),
  planOf('42', 10_000, 'populations/42/starters/brood.s', 'populations/42/starters/hedge.s'),
];

async function measure(page, plan) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busyMs = async () => {
    const { metrics } = await devTools.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'TaskDuration').value;
  };
  const rest = () => page.locator('.transport[aria-busy=false]').waitFor();

  await page.locator('.tally[aria-busy=false]').waitFor();
  await rest();
  await page.keyboard.press('Space');
  let before = await busyMs();
  const gaps = await page.evaluate(async (frames) => {
    const times = [];
    while (times.length <= frames) times.push(await new Promise(requestAnimationFrame));
    return times.slice(1).map((time, at) => time - times[at]);
  }, FRAMES);
  const frame = ((await busyMs()) - before) / FRAMES;
  if (await page.locator('.verdict').textContent()) throw new Error('the battle ended too soon');

  await page.keyboard.press('End');
  await rest();
  await page.keyboard.press('i');
  before = await busyMs();
  for (let step = 0; step < STEPS_BACK; step++) {
    await page.keyboard.press('ArrowLeft');
    await rest();
  }
  const back = ((await busyMs()) - before) / STEPS_BACK;

  const slow = gaps.toSorted((a, b) => a - b)[Math.floor(0.95 * FRAMES)];
  console.log(`hill ${plan.hill.name}
  between frames: median ${median(gaps).toFixed(1)} ms, 95% within ${slow.toFixed(1)} ms
  CPU time of the page's thread: ${frame.toFixed(1)} ms a frame, ${back.toFixed(0)} ms a step back from the end`);
}

const viewer = await serveViewer({ site: { battle: battleLink(PLANS[0]) }, port: 0 });
const browser = await launchChromium();
try {
  for (const plan of PLANS) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(viewer.url + battleLink(plan));
    await measure(page, plan);
    await page.close();
  }
} finally {
  await browser.close();
  await viewer.close();
}
