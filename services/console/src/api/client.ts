import createClient from 'openapi-fetch';
import type { components, paths } from '../generated/api.js';
import { token } from './token.js';

export type Schemas = components['schemas'];

export const API_URL = new URL('..', location.href).href.replace(/\/$/, '');

const TIMEOUT_MS = 15_000;
const UPLOAD_TIMEOUT_MS = 120_000;

/** A refusal by the server, or with status 0 the lack of an answer. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly errors: NonNullable<Schemas['Problem']['errors']> = [],
  ) {
    super(message);
  }
}

export const api = createClient<paths>({
  baseUrl: API_URL,
  fetch: async (request) => {
    const sent = token.get();
    if (sent !== null) request.headers.set('Authorization', `Bearer ${sent}`);
    const isUpload = request.headers.get('Content-Type')?.startsWith('multipart/');
    const signal = AbortSignal.timeout(isUpload ? UPLOAD_TIMEOUT_MS : TIMEOUT_MS);
    const response = await fetch(request, { signal }).catch(() => {
      throw new ApiError(0, 'The server cannot be reached.');
    });
    if (response.ok) return response;
    if (response.status === 401 && sent !== null && token.get() === sent) token.expire();
    const problem = (await response.json().catch(() => ({}))) as Partial<Schemas['Problem']>;
    const detail = problem.detail ?? `The server answered ${response.status}.`;
    throw new ApiError(response.status, detail, problem.errors);
  },
});

/** The body of an answer. A refusal has already been thrown as an ApiError. */
export async function dataOf<T>(answer: Promise<{ data?: T }>): Promise<T> {
  return (await answer).data as T;
}

interface Page<T> {
  readonly items: T[];
  readonly nextCursor: string | null;
}

/** Every item of a list, across its pages. */
export async function allOf<T>(
  page: (cursor?: string) => Promise<{ data?: Page<T> }>,
): Promise<T[]> {
  const items: T[] = [];
  let cursor: string | undefined;
  do {
    const next = await dataOf(page(cursor));
    items.push(...next.items);
    cursor = next.nextCursor ?? undefined;
  } while (cursor !== undefined);
  return items;
}
