import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '@hearthwatch/validation';

const PACKAGES = {
  java: { apt: 'openjdk-17-jre-headless', brew: 'openjdk' },
  mvn: { apt: 'maven', brew: 'maven' },
  mosquitto: { apt: 'mosquitto', brew: 'mosquitto' },
  'redis-server': { apt: 'redis-server', brew: 'redis' },
  chromium: { apt: 'chromium', brew: 'chromium' },
  kcat: { apt: 'kcat', brew: 'kcat' },
  openssl: { apt: 'openssl', brew: 'openssl' },
  promtool: { apt: 'prometheus', brew: 'prometheus' },
} as const;

/** Mosquitto is installed where an ordinary user's PATH does not look. */
const DAEMON_FOLDERS = ['/usr/sbin', '/usr/local/sbin', '/opt/homebrew/sbin'];

export function findProgram(name: keyof typeof PACKAGES, searchPath = process.env.PATH): string {
  const folders = [...(searchPath ?? '').split(path.delimiter), ...DAEMON_FOLDERS];
  const found = folders.map((folder) => path.join(folder, name)).find(existsSync);
  if (found !== undefined) return found;
  const { apt, brew } = PACKAGES[name];
  throw new InputError(
    `${name} is not installed. Install it with "sudo apt-get install ${apt}" or "brew install ${brew}".`,
  );
}

/** Runs a program to its end. If it fails, the error has the end of its output. */
export async function run(program: string, args: string[], failure: string): Promise<void> {
  await promisify(execFile)(program, args).catch((error: unknown) => {
    const { stdout, stderr } = error as { stdout?: string; stderr?: string };
    throw new InputError(`${failure}\n${`${stdout ?? ''}${stderr ?? ''}`.slice(-3000)}`);
  });
}
