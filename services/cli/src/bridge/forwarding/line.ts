import type { Connection } from '../connection.js';

/** As much of a connection as a sender needs. */
export type Line = Pick<Connection, 'isUp' | 'publish'>;
