import { z } from 'zod';
import { NAME_THE_AUTHORITY } from './channel-checks.js';
import type { Check } from './check.js';
import { counted, fix, ok } from './verdict.js';

const keySet = z.object({ keys: z.array(z.object({ kty: z.string() })).min(1) });

export function oidcCheck(jwksUrl: string): Check {
  const { host } = new URL(jwksUrl);
  return {
    subject: 'OIDC',
    target: host,
    remedies: [NAME_THE_AUTHORITY],
    async *run() {
      // A login follows no redirect either.
      const answer = await fetch(jwksUrl, { redirect: 'manual' });
      const keys = keySet.safeParse(await answer.json().catch(() => undefined)).data?.keys;
      yield answer.ok && keys
        ? ok(`${host} publishes ${counted(keys.length, 'key')}`)
        : fix(
            `${host} answered ${answer.status}, with no keys`,
            "Set OIDC_JWKS_URL to the jwks_uri in the provider's /.well-known/openid-configuration.",
          );
    },
  };
}
