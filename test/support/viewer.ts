import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** Runs `view` in a sandbox, until `stop` gives its exit status. */
export async function startViewer(box, ...words) {
  const child = box.start('view', '--json', ...words);
  let complaints = '';
  child.stderr.on('data', (text) => {
    complaints += text;
  });
  const exit = once(child, 'close');
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exit]);
  if (typeof line !== 'string') throw new Error(`view ended at once: ${complaints}`);
  return {
    url: JSON.parse(line).url,
    async stop() {
      child.kill('SIGINT');
      return (await exit)[0];
    },
  };
}
