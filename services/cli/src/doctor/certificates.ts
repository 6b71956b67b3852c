import { createPrivateKey, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { isIP } from 'node:net';
import { connect, TLSSocket, type ConnectionOptions } from 'node:tls';
import type { TlsFiles } from '../runtime/tls-settings.js';
import { fix, ok, warn, type Verdict } from './verdict.js';

const RENEW_WITHIN_MS = 14 * 86_400_000;
const PEM_CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g;

export function expiryVerdict(name: string, certificate: X509Certificate, nowMs: number): Verdict {
  const untilMs = Date.parse(certificate.validTo);
  const day = new Date(untilMs).toISOString().slice(0, 10);
  if (Date.parse(certificate.validFrom) > nowMs) {
    return fix(`${name} is not valid yet`, "Check this machine's clock.");
  }
  if (untilMs < nowMs) return fix(`${name} expired on ${day}`, 'Renew it.');
  return untilMs - nowMs < RENEW_WITHIN_MS
    ? warn(`${name} expires on ${day}`, 'Renew it: after that, no new connection can be made.')
    : ok(`${name} is valid until ${day}`);
}

function certificatesIn(pem: Buffer): X509Certificate[] {
  try {
    return (pem.toString().match(PEM_CERTIFICATE) ?? []).map((one) => new X509Certificate(one));
  } catch {
    return [];
  }
}

function* keyVerdicts(name: string, key: Buffer, certificate: X509Certificate): Iterable<Verdict> {
  try {
    if (certificate.checkPrivateKey(createPrivateKey(key))) return;
    yield fix(`${name} is the key of another certificate`, 'Name the pair that was made together.');
  } catch {
    yield fix(`${name} holds no key that can be read`, 'Name a private key with no passphrase.');
  }
}

/** `nameOf` gives the setting that names each file. */
export function* fileVerdicts(
  files: TlsFiles,
  nameOf: (part: keyof TlsFiles) => string,
  nowMs: number,
): Iterable<Verdict> {
  for (const part of ['ca', 'cert'] as const) {
    const pem = files[part];
    if (!pem) continue;
    const all = certificatesIn(pem);
    // A chain starts with its own certificate. A bundle of authorities may well hold old ones.
    if (part === 'ca') all.sort((a, b) => Date.parse(b.validTo) - Date.parse(a.validTo));
    const [certificate] = all;
    if (!certificate) {
      yield fix(`${nameOf(part)} holds no certificate that can be read`, 'Name a PEM certificate.');
      continue;
    }
    yield expiryVerdict(nameOf(part), certificate, nowMs);
    if (part === 'cert' && files.key) yield* keyVerdicts(nameOf('key'), files.key, certificate);
  }
}

/** Nothing, for a connection without TLS. */
export function* peerVerdicts(socket: unknown): Iterable<Verdict> {
  const certificate = socket instanceof TLSSocket ? socket.getPeerX509Certificate() : undefined;
  if (certificate) yield expiryVerdict("The server's certificate", certificate, Date.now());
}

export function connectSecurely(host: string, port: number, tls?: ConnectionOptions): TLSSocket {
  const bare = host.replace(/^\[|\]$/g, '');
  return connect({ host: bare, port, servername: isIP(bare) ? undefined : bare, ...tls });
}

/** For a client that keeps its socket to itself. */
export async function* serverCertificateVerdicts(
  { hostname, port }: URL,
  usualPort: number,
  tls?: ConnectionOptions,
): AsyncIterable<Verdict> {
  const socket = connectSecurely(hostname, Number(port || usualPort), tls);
  try {
    await once(socket, 'secureConnect');
    yield* peerVerdicts(socket);
  } finally {
    socket.destroy();
  }
}
