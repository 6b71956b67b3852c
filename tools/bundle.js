// Builds dist/: the command, its SQL migrations and the files of the API's page.
// Each subcommand is its own chunk, so that `locate` never loads Nest.
//
// Libraries are inlined, because finding and reading their thousands of files was most of the time
// that a start took. Only those under `dependencies` in package.json are left to be installed.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { licenceNotices } from './licence-notices.js';
import { rewrites } from './rewrites.js';

const SWAGGER_UI = 'node_modules/swagger-ui-dist';
const SWAGGER_UI_FILES = [
  'favicon-16x16.png',
  'favicon-32x32.png',
  'swagger-ui.css',
  'swagger-ui-bundle.js',
  'swagger-ui-bundle.js.LICENSE.txt',
  'swagger-ui-standalone-preset.js',
  'swagger-ui-standalone-preset.js.LICENSE.txt',
];

function onLog(level, log, report) {
  // Libraries try for optional packages, such as Nest's other transports, and do without them.
  if (log.id?.includes('node_modules')) return;
  // Or a workspace package that is not linked yet would be left out, and the result cached.
  report(log.code === 'UNRESOLVED_IMPORT' ? 'error' : level, log);
}

const installed = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies);

for (const folder of ['js', 'prisma', 'swagger-ui']) {
  rmSync(`dist/${folder}`, { recursive: true, force: true });
}
const { output } = await build({
  input: {
    main: 'services/cli/src/main.ts',
    'solver-thread': 'services/positioning/src/solving/thread.ts',
  },
  platform: 'node',
  tsconfig: 'tsconfig.json',
  external: installed.map((name) => new RegExp(`^${name}(/|$)`)),
  plugins: rewrites,
  onLog,
  // Nest names operations after their classes, and libraries tell errors apart by name.
  output: { dir: 'dist/js', format: 'esm', keepNames: true, comments: false },
});

// libs/database finds them at ../prisma/migrations, from its source and from the bundle alike.
cpSync('libs/database/prisma/migrations', 'dist/prisma/migrations', { recursive: true });
for (const file of SWAGGER_UI_FILES) cpSync(`${SWAGGER_UI}/${file}`, `dist/swagger-ui/${file}`);
const inlined = output.flatMap((chunk) => chunk.moduleIds ?? []);
writeFileSync('dist/js/LICENSES.txt', licenceNotices([...inlined, `${SWAGGER_UI}/package.json`]));
