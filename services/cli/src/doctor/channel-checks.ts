import type { ChannelSettings } from '@hearthwatch/notifier';
import { createTransport } from 'nodemailer';
import { z } from 'zod';
import { serverCertificateVerdicts } from './certificates.js';
import { UNTRUSTED, type Check } from './check.js';
import { fix, ok, warn, type Verdict } from './verdict.js';

export const NAME_THE_AUTHORITY = [
  UNTRUSTED,
  'Name its authority in NODE_EXTRA_CA_CERTS.',
] as const;

const twilioAccount = z.object({ status: z.string(), type: z.string() }).partial().catch({});

/** Logs in, and sends nothing. */
async function* mailVerdicts(smtp: ChannelSettings['smtp']): AsyncIterable<Verdict> {
  if (!smtp) {
    yield warn('Nobody can be told by e-mail', 'If you want that, set SMTP_URL and SMTP_FROM.');
    return;
  }
  if (!/\S@\S/.test(smtp.from)) {
    yield fix('SMTP_FROM holds no address', 'Give one, such as alerts@example.org.');
  }
  const url = new URL(smtp.url);
  await createTransport({ url: smtp.url }).verify();
  yield ok(`The mail server at ${url.host} accepts us`);
  if (url.protocol === 'smtps:' && url.search === '') yield* serverCertificateVerdicts(url, 465);
}

/** Reads the account, which costs nothing and rings nobody. */
async function* phoneVerdicts(twilio: ChannelSettings['twilio']): AsyncIterable<Verdict> {
  if (!twilio) {
    yield warn(
      'Nobody can be told by SMS or a call',
      'If you want that, set TWILIO_ACCOUNT_SID, TWILIO_AUTH_TOKEN and TWILIO_FROM.',
    );
    return;
  }
  const { url, accountSid, authToken, from } = twilio;
  if (!/^\+\d{7,15}$/.test(from)) {
    yield warn('TWILIO_FROM is not in international form', 'For calls, write it as +447700900000.');
  }
  const account = `${url.replace(/\/$/, '')}/2010-04-01/Accounts/${encodeURIComponent(accountSid)}`;
  const authorization = `Basic ${Buffer.from(`${accountSid}:${authToken}`).toString('base64')}`;
  const answer = await fetch(`${account}.json`, { headers: { authorization }, redirect: 'manual' });
  const { status = 'active', type } = twilioAccount.parse(await answer.json().catch(() => ({})));
  if (answer.status === 401 || answer.status === 403) {
    yield fix('The login is refused', 'Correct TWILIO_ACCOUNT_SID and TWILIO_AUTH_TOKEN.');
  } else if (!answer.ok) {
    yield warn(
      `Asked for the account, the service answered ${answer.status}`,
      'Check TWILIO_URL, and send a contact a test message.',
    );
  } else if (status !== 'active') {
    yield fix('The account is suspended or closed', 'Take it up with the phone service.');
  } else if (type === 'Trial') {
    yield warn('A trial account reaches only the numbers verified in it', 'Upgrade the account.');
  } else yield ok(`The phone service at ${new URL(url).host} accepts us`);
}

export function mailCheck({ smtp }: ChannelSettings): Check {
  return {
    subject: 'E-mail',
    target: smtp && new URL(smtp.url).host,
    remedies: [[/login|credentials/i, 'Correct the login in SMTP_URL.'], NAME_THE_AUTHORITY],
    run: () => mailVerdicts(smtp),
  };
}

export function phoneCheck({ twilio }: ChannelSettings): Check {
  return {
    subject: 'Phone',
    target: twilio && new URL(twilio.url).host,
    remedies: [NAME_THE_AUTHORITY],
    run: () => phoneVerdicts(twilio),
  };
}
