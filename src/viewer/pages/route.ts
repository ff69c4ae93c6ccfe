/** All that a page shows is named after the # of its address, which also works from disk. */
import { useLayoutEffect, useState } from 'preact/hooks';

export interface Route {
  readonly page: string;
  readonly query: URLSearchParams;
}

const lastRoutes = new Map<string, Route>();

function visit(link: string): Route {
  const [page, query] = link.slice(1).split('?');
  const route = { page, query: new URLSearchParams(query) };
  lastRoutes.set(page, route);
  return route;
}

/** Where the user left a page. */
export function lastRouteOn(page: string): Route | undefined {
  return lastRoutes.get(page);
}

export function linkTo(page: string, values: Readonly<Record<string, number | string>>): string {
  const pairs = Object.entries(values).map(([name, value]) => [name, String(value)]);
  return `#${page}?${new URLSearchParams(pairs)}`;
}

/** Adds a history entry. */
export function go(link: string, state: unknown = null): void {
  history.pushState(state, '', link);
  dispatchEvent(new PopStateEvent('popstate'));
}

/** Keeps the address true to what is shown, without adding to the history. */
export function remember(link: string): void {
  history.replaceState(history.state, '', link);
  visit(link);
}

/** Goes on to another page, in a way that Back does not return from. */
export function redirect(link: string, state: unknown = null): void {
  history.replaceState(state, '', link);
  dispatchEvent(new PopStateEvent('popstate'));
}

export function useRoute(home: string): Route {
  const current = (): Route => visit(location.hash || home);
  const [route, setRoute] = useState(current);
  useLayoutEffect(() => {
    const follow = (): void => setRoute(current());
    addEventListener('popstate', follow);
    return () => removeEventListener('popstate', follow);
  }, []);
  return route;
}

/** Browsers limit how often the address may change. */
const REST_MS = 200;

/** Puts a link in the address once it has stopped changing, or before a click can lead away. */
export function useRestingLink(link: string | undefined): void {
  useLayoutEffect(() => {
    if (link === undefined) return;
    const listening = new AbortController();
    const cancel = (): void => {
      clearTimeout(timer);
      listening.abort();
    };
    const keep = (): void => {
      cancel();
      remember(link);
    };
    const timer = setTimeout(keep, REST_MS);
    addEventListener('click', keep, { capture: true, signal: listening.signal });
    return cancel;
  }, [link]);
}
