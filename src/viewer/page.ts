import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { InputError } from '../program/diagnostics.ts';
import { SITE_ELEMENT_ID, type Site } from './data.ts';

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 0h4v4H0zM5 5h4v4H5z" fill="#e69f00"/><path d="M5 0h4v4H5zM0 5h4v4H0z" fill="#56b4e9"/></svg>`;

function readAsset(name: string): string {
  const url = new URL(`./assets/${name}`, import.meta.url);
  if (!existsSync(url)) throw new InputError('the pages are not built; "npm run build" does it');
  return readFileSync(url, 'utf8');
}

function permit(inlineText: string): string {
  return `'sha256-${createHash('sha256').update(inlineText).digest('base64')}'`;
}

/**
 * The whole viewer as one HTML document. Its policy lets no script or style run but these two,
 * and lets it reach no address but its own server, if it has one.
 */
export function pageFor(site: Site): string {
  // Inside a script element, HTML gives a meaning to these sequences alone.
  const script = readAsset('viewer.js').replace(/<(?=\/?script|!--)/gi, '\\x3c');
  const servedAt = site.run === undefined ? undefined : new Date().toISOString();
  const style = readAsset('viewer.css');
  const policy = [
    "default-src 'none'",
    // The match runs on a worker that the script holds, and the simulators compile WebAssembly.
    `script-src ${permit(script)} 'wasm-unsafe-eval'`,
    'worker-src blob:',
    `style-src ${permit(style)}`,
    'img-src data:',
    "base-uri 'none'",
    ...(site.replay ? [] : ["connect-src 'self'"]),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<title>corebreeder</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<style>${style}</style>
</head>
<body>
<noscript>These pages need JavaScript.</noscript>
<script type="application/json" id="${SITE_ELEMENT_ID}">${JSON.stringify({ ...site, servedAt }).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
<!--
${readAsset('licenses.md').replace(/--!?>/g, '')}
-->
</body>
</html>
`;
}
