// Where the command's own files are. It always runs from dist/js.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const CONSOLE_FOLDER = fileURLToPath(new URL('../console', import.meta.url));
export const SOLVER_SCRIPT = new URL('solver-thread.js', import.meta.url);

export function productVersion(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
