// npm runs this after every install in a checkout, where there is nothing to do, and before it
// packs one: for `npm pack`, and for an install from a git URL. A package needs the build.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';

const { env } = process;
/** Flags that were meant for the command that called us. */
const INHERITED =
  /^npm_config_(global|location|prefix|dry_run|json|omit|package_lock|workspaces?)$/i;

function run(command, cwd = '.') {
  const { status } = spawnSync(command, {
    cwd,
    env: Object.fromEntries(Object.entries(env).filter(([name]) => !INHERITED.test(name))),
    // The standard output of `npm pack` is the tarball's name.
    stdio: ['ignore', process.stderr, process.stderr],
    shell: true,
  });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * For `npm install -g git+…`, npm prepares a temporary clone with an inner install that inherits
 * the -g. That replaces the package's new folder by a link to the clone, which is then deleted,
 * and npm reports success. So put back the folder, with the dependencies that were in it.
 */
function undoGlobalLink() {
  const { name, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const folder = `${env.npm_config_global_prefix}/lib/node_modules/${name}`;
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync('.')) return;
  unlinkSync(folder);
  mkdirSync(folder);
  writeFileSync(`${folder}/package.json`, JSON.stringify({ dependencies }));
  run('npm install --ignore-scripts --no-audit --no-package-lock', folder);
}

const isInnerInstall = env._PACOTE_NO_PREPARE_ !== undefined;
const isPacking = env.npm_package_resolved !== undefined;
// npm 10 runs this even under --ignore-scripts.
const isUnwanted = env.npm_config_ignore_scripts === 'true' && existsSync('dist');

if (isInnerInstall && env.npm_config_global === 'true') undoGlobalLink();
if (isPacking && !isUnwanted) run('node tools/install.js && npm run build');
