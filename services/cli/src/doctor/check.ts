import { causeOf } from '@hearthwatch/service-kit';
import { fix, type Verdict, type Verdicts } from './verdict.js';

/** Longer than the 5 s that our adapters give a connection, whose own error says more. */
export const CHECK_WITHIN_MS = 8000;

export type Remedies = readonly (readonly [cause: RegExp, remedy: string])[];

export interface Check {
  readonly subject: string;
  /** What is being tried, for when it throws. Never a whole URL, which may hold a login. */
  readonly target?: string;
  /** The first whose pattern fits an error is shown, or else one of the usual ones. */
  readonly remedies?: Remedies;
  run(): Verdicts;
}

export interface Outcome {
  readonly subject: string;
  readonly verdicts: readonly Verdict[];
}

const USUAL_REMEDIES: Remedies = [
  [/ECONNREFUSED/, 'Start the server, or correct its host and port.'],
  [/ENOTFOUND|EAI_AGAIN/, "Correct the host name, or this machine's DNS."],
  [/certificate has expired/, "Renew the server's certificate, or correct this machine's clock."],
  [/altnames/, "Use a host name that the server's certificate lists."],
  [
    /wrong version number|before secure TLS/,
    'That port speaks no TLS. Correct the port or scheme.',
  ],
  [
    /URI malformed|Invalid URL/,
    'Percent-encode the login in the URL: write % as %25, and # as %23.',
  ],
  [/EACCES|EPERM/, 'Run it as the user who owns the files, or give this user the rights.'],
  [/./, 'Check the address, any firewall on the way, and whether that port expects TLS.'],
];

/** What Node says of a certificate from an unknown authority. */
export const UNTRUSTED = /self.signed|unable to (verify|get)/;

function failure({ target = 'It', remedies = [] }: Check, error: unknown): Verdict {
  // `fetch` keeps the reason one level down.
  const cause = causeOf(error instanceof TypeError ? (error.cause ?? error) : error);
  const remedy = [...remedies, ...USUAL_REMEDIES].find(([pattern]) => pattern.test(cause))?.[1];
  return { ...fix(`${target} cannot be used`, remedy ?? 'Look in its log.'), cause };
}

/** Never rejects. A check that throws or hangs keeps what it had found by then. */
export async function runCheck(check: Check, withinMs = CHECK_WITHIN_MS): Promise<Outcome> {
  const verdicts: Verdict[] = [];
  const collect = async (): Promise<void> => {
    for await (const verdict of check.run()) verdicts.push(verdict);
  };
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((_resolve, reject) => {
    timer = setTimeout(reject, withinMs, new Error(`no answer in ${withinMs / 1000} s`));
  });
  await Promise.race([collect(), late]).catch((error: unknown) => {
    verdicts.push(failure(check, error));
  });
  clearTimeout(timer);
  return { subject: check.subject, verdicts: [...verdicts] };
}
