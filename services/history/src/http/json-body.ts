import { describeJsonError, parseLenientJson } from '@hearthwatch/validation';
import type { FastifyInstance } from 'fastify';
import { ApiProblem } from './problem.js';
import { Upload, uploadLimitOf } from './upload.js';

export const MAX_BODY_BYTES = 1024 * 1024;

const utf8 = new TextDecoder('utf-8', { fatal: true });

export function bodyTooLarge(limitBytes = MAX_BODY_BYTES): ApiProblem {
  return ApiProblem.ofField(413, 'body', `is over the limit of ${limitBytes} bytes`);
}

function parse(body: Buffer): unknown {
  let text: string;
  try {
    text = utf8.decode(body);
  } catch {
    throw ApiProblem.ofField(400, 'body', 'is not UTF-8');
  }
  try {
    return text.trim() === '' ? undefined : parseLenientJson(text);
  } catch (error) {
    throw ApiProblem.ofField(400, 'body', describeJsonError(error));
  }
}

/** Every body but an upload is read as JSON, whatever type it claims: `curl -d` calls it a form. */
export function readBodiesAsJson(fastify: FastifyInstance): void {
  fastify.removeAllContentTypeParsers();
  fastify.addHook('onRoute', (route) => {
    route.bodyLimit ??= uploadLimitOf(route.config);
  });
  fastify.addContentTypeParser<Buffer>('*', { parseAs: 'buffer' }, (request, body, done) => {
    try {
      const isUpload = uploadLimitOf(request.routeOptions.config) !== undefined;
      done(null, isUpload ? new Upload(body, request.headers['content-type']) : parse(body));
    } catch (error) {
      done(error as Error);
    }
  });
}
