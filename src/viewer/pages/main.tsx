import 'uplot/dist/uPlot.min.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/parts.css';
import './styles/battle.css';
import './styles/run.css';
import './styles/strategies.css';
import './styles/compare.css';
import './styles/lineage.css';
import { render } from 'preact';
import { SITE_ELEMENT_ID, type Site } from '../data.ts';
import { App } from './app.tsx';
import { unpackReplays } from './archive.ts';
import { confirmUnloadWithUnsavedDrafts } from './drafts.ts';
import { messageOf } from './format.ts';
import { Problem } from './parts.tsx';

async function start(root: HTMLElement): Promise<void> {
  try {
    const site: Site = JSON.parse(document.getElementById(SITE_ELEMENT_ID)?.textContent ?? '');
    const replays = site.replay === undefined ? undefined : await unpackReplays(site.replay);
    render(<App site={site} replays={replays} />, root);
  } catch (error) {
    render(<Problem message={`This page is damaged: ${messageOf(error)}`} />, root);
  }
}

confirmUnloadWithUnsavedDrafts();
start(document.body.appendChild(document.createElement('div')));
