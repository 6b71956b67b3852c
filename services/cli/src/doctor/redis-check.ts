import { RedisCache } from '@hearthwatch/cache';
import { messageOf } from '@hearthwatch/validation';
import type { Settings } from '../runtime/settings.js';
import { tlsFiles, type TlsFiles } from '../runtime/tls-settings.js';
import { serverCertificateVerdicts } from './certificates.js';
import { UNTRUSTED, type Check } from './check.js';
import { ok, type Verdict } from './verdict.js';

/** The adapter gives a command half a second, which a busy machine can miss once. */
const TRIES = 3;

/** The adapter carries on without Redis, and only reports its errors. The first is the cause. */
async function firstError(url: string, tls: TlsFiles | undefined): Promise<Error | undefined> {
  const errors: unknown[] = [];
  const cache = await RedisCache.connect({ url, tls, onError: (error) => errors.push(error) });
  await cache.get('doctor');
  await cache.close();
  return errors.length > 0 ? new Error(messageOf(errors[0])) : undefined;
}

async function* verdicts(settings: Settings, url: URL): AsyncIterable<Verdict> {
  const tls = tlsFiles(settings, 'REDIS');
  let error = await firstError(url.href, tls);
  for (let tries = 1; tries < TRIES && error?.message.includes('timed out'); tries++) {
    error = await firstError(url.href, tls);
  }
  if (error) throw error;
  yield ok(`Read from ${url.host}`);
  if (url.protocol === 'rediss:') yield* serverCertificateVerdicts(url, 6379, tls);
}

export function redisCheck(settings: Settings, given: string): Check {
  const url = new URL(given);
  return {
    subject: 'Redis',
    target: url.host,
    remedies: [
      [/WRONGPASS|NOAUTH|AUTH/, 'Correct the login in REDIS_URL.'],
      [/NOPERM/, 'Let this user GET and SET the keys hearthwatch:*.'],
      [
        /certificate required|ECONNRESET|EPIPE|is closed|isn't writeable/,
        'If that port has TLS, use rediss://. If it wants a client certificate, set REDIS_TLS_CERT_FILE and REDIS_TLS_KEY_FILE.',
      ],
      [UNTRUSTED, 'Name its authority in REDIS_TLS_CA_FILE.'],
    ],
    run: () => verdicts(settings, url),
  };
}
