import { InputError } from '@hearthwatch/validation';
import type { Settings, SourceSettings } from './settings.js';
import { readSmallFile } from './small-file.js';
import { isLoopback } from '../loopback.js';

export interface Address {
  readonly url: string;
  readonly username?: string;
  readonly password?: string;
  readonly ca?: string;
}

type Environment = Partial<Record<string, string>>;

/** With its port spelt out, and nothing after it. */
function brokerUrl(name: string, text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['mqtt:', 'mqtts:'].includes(url.protocol) || url.hostname === '') {
    throw new InputError(`${name}: must be a URL that starts with mqtts:// or mqtt://`);
  }
  if (url.username !== '' || url.password !== '') {
    throw new InputError(`${name}: must hold no login, as other users could read it there`);
  }
  const port = url.port || (url.protocol === 'mqtts:' ? 8883 : 1883);
  return new URL(`${url.protocol}//${url.hostname}:${port}`);
}

async function readPassword(file: string): Promise<string> {
  return (await readSmallFile(file)).trim();
}

async function authority(url: URL, file: string | undefined): Promise<string | undefined> {
  if (file === undefined) return undefined;
  if (url.protocol !== 'mqtts:') throw new InputError(`--ca: needs mqtts://, not ${url.href}`);
  const pem = await readSmallFile(file);
  if (!pem.includes('-----BEGIN CERTIFICATE'))
    throw new InputError(`${file}: is not a PEM certificate`);
  return pem;
}

export async function serverAddress(
  settings: Settings,
  environment: Environment,
): Promise<Address> {
  const { home, server, allowPlain, passwordFile, sources } = settings;
  if (server === undefined) throw new InputError('--server: is required, unless --print is given');
  const url = brokerUrl('--server', server);
  if (url.protocol === 'mqtt:' && !isLoopback(url.hostname) && !allowPlain) {
    throw new InputError(
      '--server: mqtt:// would send the password and health data unencrypted. ' +
        'Use mqtts://, or --allow-plain inside a VPN',
    );
  }
  for (const { localBroker } of sources) {
    const local = localBroker === undefined ? undefined : brokerUrl('--local-broker', localBroker);
    const isSameHost =
      local &&
      (local.host === url.host || (isLoopback(local.hostname) && isLoopback(url.hostname)));
    if (isSameHost && local.port === url.port) {
      throw new InputError(
        '--local-broker: is the server itself, so messages would go round for ever',
      );
    }
  }
  const password = passwordFile
    ? await readPassword(passwordFile)
    : environment.HEARTHWATCH_MQTT_PASSWORD;
  if (!password) {
    throw new InputError(
      "Put the home's MQTT password in HEARTHWATCH_MQTT_PASSWORD or --password-file",
    );
  }
  const username = settings.username ?? `home-${home}`;
  return { url: url.href, username, password, ca: await authority(url, settings.ca) };
}

export async function localAddress(localBroker: string, source: SourceSettings): Promise<Address> {
  const url = brokerUrl('--local-broker', localBroker);
  const { username, passwordFile, ca } = source;
  if (passwordFile !== undefined && username === undefined) {
    throw new InputError(`${url.href}: a passwordFile needs a username`);
  }
  const password = passwordFile && (await readPassword(passwordFile));
  return { url: url.href, username, password, ca: await authority(url, ca) };
}
