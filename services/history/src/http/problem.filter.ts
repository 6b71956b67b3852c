import { STATUS_CODES } from 'node:http';
import { isUnavailable } from '@hearthwatch/database';
import { BrokerError } from '@hearthwatch/mqtt-link';
import { causeOf, type Logger } from '@hearthwatch/service-kit';
import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { bodyTooLarge } from './json-body.js';
import { ApiProblem, TooManyAttempts } from './problem.js';

export function sendProblem(reply: FastifyReply, problem: ApiProblem): void {
  const { status, message, errors } = problem;
  if (problem instanceof TooManyAttempts)
    void reply.header('Retry-After', problem.retryAfterSeconds);
  if (status === 401) void reply.header('WWW-Authenticate', 'Bearer');
  void reply
    .status(status)
    .type('application/problem+json')
    .send({ type: 'about:blank', title: STATUS_CODES[status], status, detail: message, errors });
}

/** Every error leaves as a problem document. */
@Catch()
export class ProblemFilter implements ExceptionFilter<unknown> {
  constructor(private readonly logger: Logger) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    sendProblem(reply, this.problemOf(error, reply));
  }

  private problemOf(error: unknown, { request }: FastifyReply): ApiProblem {
    if (error instanceof ApiProblem) return error;
    if (error instanceof HttpException) {
      const status = error.getStatus();
      return status === 413
        ? bodyTooLarge(request.routeOptions.bodyLimit)
        : new ApiProblem(status, error.message);
    }
    if (error instanceof BrokerError) {
      return new ApiProblem(503, `The MQTT broker did not do as asked: ${error.message}`);
    }
    if (isUnavailable(error)) {
      this.logger.warn('A request found the database unavailable', { cause: causeOf(error) });
      return new ApiProblem(503, 'The database is unavailable. Try again shortly.');
    }
    this.logger.error('A request failed', error);
    return new ApiProblem(500, 'The request failed. The cause is in the server log.');
  }
}
