import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { MIGRATIONS } from '@hearthwatch/database';
import { messageOf } from '@hearthwatch/validation';
import { CONSOLE_FOLDER, productVersion } from '../installation.js';
import { requirePort, type PortFlag } from '../runtime/ports.js';
import { counted, fix, ok, warn, type Verdict } from './verdict.js';
import { isLoopback } from '../loopback.js';

const REBUILD = 'Run "npm run build" in a checkout, or install the package again.';
/** Enough for 3,000 homes with a gateway and a few devices each, and for their caregivers. */
const AMPLE_OPEN_FILES = 16_384;

function hasConsole(): boolean {
  const page = path.join(CONSOLE_FOLDER, 'index.html');
  if (!existsSync(page)) return false;
  const links = [...readFileSync(page, 'utf8').matchAll(/(?:src|href)="(\.\/[^"]+)"/g)];
  return links.every(([, link = '']) => existsSync(path.join(CONSOLE_FOLDER, link)));
}

/** bin/hearthwatch.js has already refused a Node that is too old, and a missing build. */
export function* installationVerdicts(): Iterable<Verdict> {
  yield ok(`Hearthwatch ${productVersion()} on Node ${process.versions.node}`);
  if (!hasConsole()) yield fix('The console is missing or incomplete', REBUILD);
  if (!existsSync(MIGRATIONS)) yield fix('The migrations are missing', REBUILD);
}

/** Each connection to the embedded broker is an open file. Node takes the hard limit at start. */
export function* openFileVerdicts(): Iterable<Verdict> {
  if (process.platform === 'win32') return;
  const limit = execFileSync('/bin/sh', ['-c', 'ulimit -n'], { encoding: 'utf8' }).trim();
  if (limit === 'unlimited') yield ok('There is no limit');
  else if (Number(limit) >= AMPLE_OPEN_FILES) yield ok(`Up to ${counted(Number(limit), 'file')}`);
  else {
    yield warn(
      `Only ${counted(Number(limit), 'file')} may be open, and each connected device takes one`,
      'Raise the hard limit: LimitNOFILE=65536 in systemd, or --ulimit nofile=65536 in Docker.',
    );
  }
}

export interface Listening {
  readonly host: string;
  readonly ports: readonly (readonly [PortFlag, number])[];
  /** Hearthwatch is running on the data folder, so it may well be the one on the ports. */
  readonly isRunning: boolean;
}

export async function* portVerdicts({ host, ports, isRunning }: Listening): AsyncIterable<Verdict> {
  for (const [index, [flag, port]] of ports.entries()) {
    const twin = ports.slice(0, index).find(([, other]) => other === port && port !== 0);
    if (twin) {
      yield fix(`${twin[0]} and ${flag} are both ${port}`, 'Give each its own port.');
      continue;
    }
    yield await requirePort(flag, host, port).then(
      () => ok(`${flag} ${port} is free on ${host}`),
      (error: unknown) => {
        const [problem = '', remedy = ''] = messageOf(error).split(/\. (?=Ch)/);
        return isRunning && problem.endsWith('in use')
          ? warn(problem, 'That is as it should be, if the running Hearthwatch has it.')
          : fix(problem, remedy);
      },
    );
  }
  if (!isLoopback(host) && ports.some(([flag]) => flag !== '--ops-port')) {
    yield warn(
      `Other machines can reach ${host}, and these ports speak no TLS`,
      'Let only a TLS proxy reach them, and list it in HEARTHWATCH_TRUSTED_PROXIES.',
    );
  }
}
