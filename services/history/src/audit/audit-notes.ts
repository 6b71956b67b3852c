import type { FastifyRequest } from 'fastify';

/** What a request was about, where its path does not say. Ids only. */
export interface AuditNotes {
  readonly home?: string;
  readonly resident?: string;
  readonly target?: string;
  /** What one request changed across homes. Each gets an entry of its own, beside the request's. */
  readonly each?: readonly { readonly homeId: string; readonly residentId?: string }[];
  /** An attempt to log in, and to whose account if there is one. */
  readonly login?: { readonly id?: string; readonly name?: string };
}

const notes = new WeakMap<FastifyRequest, AuditNotes>();

export function noteForAudit(request: FastifyRequest, more: AuditNotes): void {
  notes.set(request, { ...notes.get(request), ...more });
}

export function auditNotes(request: FastifyRequest): AuditNotes {
  return notes.get(request) ?? {};
}
