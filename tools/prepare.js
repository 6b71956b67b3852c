// npm runs this after every install in a checkout, where there is nothing to do, and before it
// packs one: for `npm pack`, and for an install from a git URL. A package needs the build.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const { env } = process;
const isPacking = env.npm_package_resolved !== undefined;
// npm 10 runs this even under --ignore-scripts.
const isUnwanted = env.npm_config_ignore_scripts === 'true' && existsSync('dist');

if (isPacking && !isUnwanted) {
  // Flags such as --global, --dry-run and --json were meant for the command that called us.
  const inherited = /^npm_config_(global|location|dry_run|json|omit|package_lock|workspaces?)$/i;
  const { status } = spawnSync('node tools/install.js && npm run build', {
    env: Object.fromEntries(Object.entries(env).filter(([name]) => !inherited.test(name))),
    // The standard output of `npm pack` is the tarball's name.
    stdio: ['ignore', process.stderr, process.stderr],
    shell: true,
  });
  process.exit(status ?? 1);
}
