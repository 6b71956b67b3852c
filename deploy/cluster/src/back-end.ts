import type { Certificate } from './certificate.js';
import type { Part } from './child.js';

export type Environment = Readonly<Record<string, string>>;

/** Tests send little and restart often. A benchmark does the opposite. */
export type Tuning = 'start-up' | 'throughput';

/** V8's optimising compilers cost more than they gain in a short or quiet run. */
export const NODE_FLAGS: Record<Tuning, readonly string[]> = {
  'start-up': ['--no-opt', '--liftoff-only'],
  throughput: [],
};

export interface Site {
  readonly folder: string;
  readonly certificate: Certificate;
  readonly tuning: Tuning;
}

export interface BackEnd {
  readonly part: Part;
  /** Hearthwatch's settings for its plain listener, and for the one with TLS. */
  readonly plain: Environment;
  readonly secure: Environment;
}
