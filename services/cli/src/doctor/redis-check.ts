import { RedisCache } from '@hearthwatch/cache';
import type { Settings } from '../runtime/settings.js';
import { tlsFiles } from '../runtime/tls-settings.js';
import { serverCertificateVerdicts } from './certificates.js';
import { UNTRUSTED, type Check } from './check.js';
import { ok, type Verdict } from './verdict.js';

async function* verdicts(settings: Settings, url: URL): AsyncIterable<Verdict> {
  const tls = tlsFiles(settings, 'REDIS');
  // The adapter carries on without Redis, so its errors come this way. The first is the cause.
  const errors: unknown[] = [];
  const cache = await RedisCache.connect({ url: url.href, tls, onError: (e) => errors.push(e) });
  await cache.get('doctor');
  await cache.close();
  if (errors.length > 0) throw errors[0];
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
      [/certificate required/, 'Set REDIS_TLS_CERT_FILE and REDIS_TLS_KEY_FILE.'],
      [UNTRUSTED, 'Name its authority in REDIS_TLS_CA_FILE.'],
    ],
    run: () => verdicts(settings, url),
  };
}
