import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import type { ImportReport } from '@hearthwatch/history';
import { IMPORT_LIMITS, importSizeProblem } from '@hearthwatch/home';
import { InputError, messageOf, type Problem } from '@hearthwatch/validation';
import type { ImportFlags } from './import.command.js';
import { describeReport } from './report-text.js';

const PATIENCE_MS = 120_000;
const BAD_ROWS = 422;

type Answer = Partial<ImportReport & { detail: string; errors: Problem[] }>;

async function formOf(paths: readonly string[]): Promise<FormData> {
  const form = new FormData();
  const sizesBytes: number[] = [];
  for (const path of paths) {
    // One byte past the limit is enough to refuse a file of any size.
    const bytes = await buffer(createReadStream(path, { end: IMPORT_LIMITS.bytes })).catch(
      (error: unknown) => {
        const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
        throw new InputError(`${path}: ${isMissing ? 'no such file' : messageOf(error)}`);
      },
    );
    sizesBytes.push(bytes.length);
    const tooLarge = importSizeProblem(sizesBytes);
    if (tooLarge !== undefined) throw new InputError(`${path}: ${tooLarge}`);
    form.append('file', new Blob([bytes]), path);
  }
  return form;
}

function routeOf({ url, dryRun = false }: ImportFlags): URL {
  if (!/^https?:\/\/[^@?#]+$/i.test(url) || !URL.canParse(url)) {
    throw new InputError('--url: must be an address such as https://care.example.org');
  }
  return new URL(`${url.replace(/\/+$/, '')}/v1/import?dryRun=${String(dryRun)}`);
}

async function send(paths: readonly string[], flags: ImportFlags): Promise<Response> {
  const route = routeOf(flags);
  const token = flags.token?.trim() ?? '';
  if (!/^[ -~]+$/.test(token)) {
    throw new InputError('give a token in HEARTHWATCH_TOKEN or with --token');
  }
  return fetch(route, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}` },
    body: await formOf(paths),
    // Residents' names go to the address that was given, and to no other.
    redirect: 'manual',
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch((error: unknown) => {
    const cause = messageOf((error as Error).cause ?? error);
    throw new InputError(`no answer from ${flags.url}: ${cause}. It is safe to run this again.`);
  });
}

/** Gives the report as text, or throws a refusal that names every bad row. */
export async function importFiles(
  paths: readonly string[],
  flags: ImportFlags,
  warn: (line: string) => void,
): Promise<string> {
  const response = await send(paths, flags);
  const answer = ((await response.json().catch(() => null)) ?? {}) as Answer;
  if (response.ok && answer.counts) {
    for (const warning of answer.warnings ?? []) warn(`warning: ${warning}`);
    return describeReport(answer as ImportReport);
  }
  // Any other refusal has its fields in its detail.
  const problems = response.status === BAD_ROWS ? (answer.errors ?? []) : [];
  const rows = problems.map(({ field, message }) => `\n${field}: ${message}`);
  const detail = answer.detail ?? `${flags.url} answered ${response.status}, and not with a report`;
  throw new InputError(detail + rows.join(''));
}
