import { readFileSync } from 'node:fs';
import { messageOf } from '@hearthwatch/validation';
import { z } from 'zod';

type BackEnd = 'KAFKA' | 'MQTT' | 'REDIS';
type TlsName<B extends BackEnd> = `${B}_TLS_${'CA' | 'CERT' | 'KEY'}_FILE`;

export interface TlsFiles {
  readonly ca?: Buffer;
  readonly cert?: Buffer;
  readonly key?: Buffer;
}

/** The setting is a path; its value is the file's content. */
const pemFile = z
  .string()
  .transform((path, context) => {
    try {
      const content = readFileSync(path);
      if (!content.includes('-----BEGIN ')) context.addIssue('is not a PEM file');
      return content;
    } catch (error) {
      // The rest of the message quotes the path, which may be a key pasted in by mistake.
      context.addIssue(`cannot be read: ${messageOf(error).split(',', 1).join('')}`);
      return z.NEVER;
    }
  })
  .optional();

export function tlsSettings<B extends BackEnd>(backEnd: B): Record<TlsName<B>, typeof pemFile> {
  const entries = ['CA', 'CERT', 'KEY'].map((part) => [`${backEnd}_TLS_${part}_FILE`, pemFile]);
  return Object.fromEntries(entries) as Record<TlsName<B>, typeof pemFile>;
}

export function tlsFiles(
  settings: Partial<Record<TlsName<BackEnd>, Buffer>>,
  backEnd: BackEnd,
): TlsFiles | undefined {
  const ca = settings[`${backEnd}_TLS_CA_FILE`];
  const cert = settings[`${backEnd}_TLS_CERT_FILE`];
  return (ca ?? cert) && { ca, cert, key: settings[`${backEnd}_TLS_KEY_FILE`] };
}
