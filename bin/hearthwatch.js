#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';

const inPackage = (file) => new URL(`../${file}`, import.meta.url);

function refuse(reason) {
  console.error(`hearthwatch: ${reason}`);
  process.exit(1);
}

// Checked here, because an older Node fails on the build with an error that explains nothing.
const least = JSON.parse(readFileSync(inPackage('package.json'), 'utf8')).engines.node.slice(2);
if (process.versions.node.localeCompare(least, 'en', { numeric: true }) < 0) {
  refuse(`This is Node ${process.versions.node}. Install Node ${least} or later.`);
}
if (!existsSync(inPackage('dist/js/main.js'))) {
  refuse(
    existsSync(inPackage('tools'))
      ? 'It is not built yet: run "npm ci && npm run build" in its folder.'
      : 'This copy was packed or installed from git with --ignore-scripts, which skips its build. Install it again without that flag, or from the tarball that "npm pack" makes, which needs no scripts.',
  );
}
await import(inPackage('dist/js/main.js').href);
