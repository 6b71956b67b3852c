import {
  applyDecorators,
  Catch,
  Controller,
  UseFilters,
  type RpcExceptionFilter,
} from '@nestjs/common';
import { Server, type CustomTransportStrategy } from '@nestjs/microservices';
import { isObservable, lastValueFrom, throwError, type Observable } from 'rxjs';

/** Nest would replace a handler's error with a generic one; the transport needs the real one. */
@Catch()
class PassErrorOn implements RpcExceptionFilter<unknown> {
  catch(error: unknown): Observable<never> {
    return throwError(() => error);
  }
}

/** Marks a class whose `@EventPattern` methods a BatchServer feeds. */
export function BatchController(): ClassDecorator {
  return applyDecorators(Controller(), UseFilters(new PassErrorOn()));
}

/**
 * A Nest transport whose `@EventPattern` handlers take a batch, and which acknowledges only when
 * the handler has finished. Nest's own MQTT server acknowledges first, and its Kafka server goes
 * one message at a time.
 */
export abstract class BatchServer extends Server implements CustomTransportStrategy {
  override readonly propagatesEventHandlerErrors = true;

  protected abstract start(): Promise<void>;

  listen(started: (error?: unknown) => void): void {
    this.start().then(() => {
      started();
    }, started);
  }

  protected async dispatch(pattern: string, batch: object): Promise<void> {
    const handler = this.getHandlers().get(pattern);
    if (!handler) throw new Error(`Nothing handles ${pattern}`);
    const result: unknown = await handler(batch);
    if (isObservable(result)) await lastValueFrom(result, { defaultValue: undefined });
  }

  on(): never {
    throw new Error('This transport emits no status events');
  }

  unwrap(): never {
    throw new Error('This transport keeps its client to itself');
  }
}
