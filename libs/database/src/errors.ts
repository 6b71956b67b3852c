import pg from 'pg';
import { Prisma } from './generated/client.js';

function field(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;
}

/** The SQLSTATE behind an error from Prisma, its adapter or the driver. */
function sqlState(error: unknown): string | undefined {
  if (error instanceof pg.DatabaseError) return error.code;
  const adapterError = field(field(error, 'meta'), 'driverAdapterError') ?? error;
  const code = field(field(adapterError, 'cause'), 'originalCode');
  return typeof code === 'string' ? code : undefined;
}

/** Data exception, integrity constraint violation and program limit exceeded. */
const DATA_ERROR_CLASSES = /^(22|23|54)/;

/** Whether the values were refused, as opposed to the database being out of order. */
export function isDataError(error: unknown): boolean {
  return (
    error instanceof Prisma.PrismaClientValidationError ||
    field(error, 'code') === 'InvalidArg' ||
    DATA_ERROR_CLASSES.test(sqlState(error) ?? '')
  );
}

/** Connection exception, deadlock, insufficient resources and operator intervention. */
const OUTAGE_CLASSES = /^(08|40|53|57)/;
/** Prisma's codes for an unreachable server or an exhausted pool, and the socket's own. */
const OUTAGE_CODES =
  /^(P10\d\d|P2024|P2028|P2034|P2037|ECONN\w+|ETIMEDOUT|EPIPE|ENOTFOUND|EAI_AGAIN)$/;
/** The driver gives these no code. */
const OUTAGE_MESSAGES = /Connection terminated|not queryable|timeout|Can't reach database server/i;

export function isUnavailable(error: unknown): boolean {
  return (
    OUTAGE_CLASSES.test(sqlState(error) ?? '') ||
    OUTAGE_CODES.test(String(field(error, 'code'))) ||
    OUTAGE_MESSAGES.test(String(field(error, 'message')))
  );
}
