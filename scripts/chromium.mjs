// The system's own Chromium, for the tests and the benchmark of the pages.
import { chromium } from 'playwright-core';
import { findChromium } from './programs.mjs';

export function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) {
    throw new Error(
      'This needs Chromium. Install it (on Debian: apt-get install chromium), or set CHROMIUM to the path of its program.',
    );
  }
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
