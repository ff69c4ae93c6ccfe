import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import { InputError } from '../program/diagnostics.ts';
import type { Site } from './data.ts';
import { DatabaseRoutes } from './database-routes.ts';
import { pageFor } from './page.ts';

const ADDRESS = '127.0.0.1';
/** Any other name could be a site that pointed its DNS here. Any port will do, as a tunnel's may. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

export interface ViewerOptions {
  readonly site: Site;
  readonly databasePath?: string;
  /** 0 picks a free one. */
  readonly port: number;
}

export interface Viewer {
  readonly url: string;
  close(): Promise<void>;
}

/** No request reaches the file system: there is one page, built beforehand, and the database. */
function createApp(site: Site, routes: DatabaseRoutes | undefined): Hono {
  const page = pageFor(site);
  const app = new Hono();
  app.use(secureHeaders({ strictTransportSecurity: false }));
  app.use(async ({ req, text, header }, next) => {
    header('Cache-Control', 'no-store');
    if (OWN_HOST.test(req.header('Host') ?? '')) return next();
    return text(`This server answers only to ${ADDRESS} and localhost.`, 403);
  });
  app.get('/', ({ html }) => html(page));
  if (routes) app.get('/api/runs/*', async ({ req }) => routes.fetch(req.raw));
  app.onError((error, { text }) => text(error.message, error instanceof InputError ? 404 : 500));
  return app;
}

export async function serveViewer(options: ViewerOptions): Promise<Viewer> {
  const { site, databasePath } = options;
  const routes = databasePath === undefined ? undefined : new DatabaseRoutes(databasePath);
  const server = createServer(getRequestListener(createApp(site, routes).fetch));
  try {
    await once(server.listen(options.port, ADDRESS), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'it is in use' : message;
    throw new InputError(`port ${options.port} cannot be opened: ${cause}`);
  }
  return {
    url: `http://${ADDRESS}:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close().closeAllConnections();
      await routes?.close();
    },
  };
}
