import { applyDecorators } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { ApiProblem } from './problem.js';

/** Room for the boundaries and headers of a multipart body. */
const FRAMING_BYTES = 16_384;
const LONGEST_NAME = 100;

export interface UploadedFile {
  readonly name: string;
  readonly bytes: Buffer;
}

/** Marks a route whose body is an `Upload`, with a size limit of its own. */
export function TakesFiles(mostBytes: number): MethodDecorator {
  const file = { type: 'array', items: { type: 'string', format: 'binary' } };
  return applyDecorators(
    RouteConfig({ uploadLimitBytes: mostBytes + FRAMING_BYTES }),
    ApiConsumes('multipart/form-data'),
    ApiBody({ schema: { type: 'object', required: ['file'], properties: { file } } }),
  );
}

export function uploadLimitOf(routeConfig: unknown): number | undefined {
  return (routeConfig as { uploadLimitBytes?: number } | undefined)?.uploadLimitBytes;
}

/** A body that is kept as bytes, so that nothing is spent on it before the caller is known. */
export class Upload {
  readonly #bytes: Buffer;
  readonly #contentType: string;

  constructor(bytes: Buffer, contentType = '') {
    this.#bytes = bytes;
    this.#contentType = contentType;
  }

  /** The files of a multipart form. Any other body is one file. */
  async files(): Promise<UploadedFile[]> {
    if (!/^multipart\//i.test(this.#contentType)) return [{ name: 'body', bytes: this.#bytes }];
    const body = new Response(this.#bytes, { headers: { 'content-type': this.#contentType } });
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Only for holding the whole body, which is bounded here.
    const form = await body.formData().catch(() => {
      throw ApiProblem.ofField(400, 'body', 'is not a valid multipart form');
    });
    const files: UploadedFile[] = [];
    for (const part of form.values()) {
      // A field such as dryRun must not be passed over.
      if (typeof part === 'string') {
        throw ApiProblem.ofField(
          400,
          'body',
          'has a part that is no file; options go in the query',
        );
      }
      const name = part.name.replaceAll(/\p{Cc}/gu, ' ').slice(-LONGEST_NAME);
      files.push({ name, bytes: Buffer.from(await part.arrayBuffer()) });
    }
    return files;
  }
}
