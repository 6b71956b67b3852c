import { isId } from '@hearthwatch/validation';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { validate as isUuid } from 'uuid';
import type { AuthenticatedRequest } from '../access/caller.js';
import { clientAddress } from '../http/client-address.js';
import type { AuditEvent, AuditLog } from './audit-log.js';
import { auditNotes, noteForAudit } from './audit-notes.js';

const MOST_FIELDS = 30;

function idIn(holder: unknown, name: string): string | undefined {
  const value: unknown = typeof holder === 'object' && holder !== null && Reflect.get(holder, name);
  return typeof value === 'string' && isId(value) ? value : undefined;
}

function kindOf(request: FastifyRequest, status: number): AuditEvent['kind'] {
  if (status >= 400) return status >= 500 ? 'failure' : 'refusal';
  if (auditNotes(request).login) return 'login';
  return ['GET', 'HEAD'].includes(request.method) ? 'read' : 'change';
}

/** A refused path may hold anything, such as a key pasted in place of its id. */
function targetOf({ params }: FastifyRequest, status: number): string | undefined {
  return Object.keys(params ?? {})
    .filter((name) => name !== 'home' && name !== 'resident')
    .map((name) => idIn(params, name))
    .find((id) => id !== undefined && (status < 400 || isUuid(id)));
}

/** Names and ids only: no value from a body, and from a query just the home and the resident. */
function eventOf(
  request: AuthenticatedRequest,
  status: number,
  address: string,
): AuditEvent | undefined {
  const { caller, method, params, query, body, routeOptions } = request;
  const notes = auditNotes(request);
  if (routeOptions.url === undefined || !(caller ?? notes.login ?? status === 401))
    return undefined;
  const kind = kindOf(request, status);
  const action = `${method} ${routeOptions.url.replace(/:(\w+)/g, '{$1}')}`;
  const event = { kind, action, status, address, fields: [] };
  // A stranger's paths are left out, or each guess would take a row of its own.
  if (!caller) return { ...event, actorId: notes.login?.id, actorName: notes.login?.name };
  const { credential } = caller;
  const hasFields = kind === 'change' && typeof body === 'object' && body !== null;
  return {
    ...event,
    actorId: credential.kind === 'key' ? credential.id : (caller.userId ?? undefined),
    actorName: caller.name,
    credential: credential.kind,
    homeId: notes.home ?? idIn(params, 'home') ?? idIn(query, 'home'),
    residentId: notes.resident ?? idIn(params, 'resident') ?? idIn(query, 'resident'),
    target: notes.target ?? targetOf(request, status),
    fields: hasFields ? Object.keys(body).filter(isId).slice(0, MOST_FIELDS) : [],
  };
}

/** Puts every request but the public ones in the audit log, with no help from its route. */
export function auditRequests(fastify: FastifyInstance, log: AuditLog): void {
  fastify.addHook('onRequest', (request, { raw }, done) => {
    // Read now: a socket that has closed no longer has an address.
    const address = clientAddress(request);
    // Fastify's own hooks miss a stream, which bypasses `onSend` and may not end for hours.
    const writeHead = raw.writeHead.bind(raw) as (...given: unknown[]) => typeof raw;
    raw.writeHead = (status: number, ...rest: unknown[]) => {
      const event = eventOf(request, status, address);
      if (event) {
        log.record(event);
        for (const subject of auditNotes(request).each ?? []) log.record({ ...event, ...subject });
      }
      return writeHead(status, ...rest);
    };
    done();
  });
  fastify.addHook('preSerialization', (request, { statusCode }, payload, done) => {
    if (statusCode === 201) noteForAudit(request, { target: idIn(payload, 'id') });
    done(null, payload);
  });
}
