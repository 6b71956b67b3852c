import type { ContentCheck } from './postgres-check.js';
import { counted, fix, warn } from './verdict.js';

const SETTING_OF_CHANNEL: Readonly<Record<string, string>> = {
  email: 'SMTP_URL',
  sms: 'TWILIO_ACCOUNT_SID',
  voice: 'TWILIO_ACCOUNT_SID',
};

const CONTACTS_BY_CHANNEL = 'SELECT channel, count(*)::int FROM contacts GROUP BY 1 ORDER BY 1';
const HOMES_WITH_NO_CONTACT = `SELECT count(*)::int FROM homes
  WHERE NOT EXISTS (SELECT FROM contacts WHERE home_id = homes.id)
    AND NOT EXISTS (SELECT FROM contacts WHERE home_id IS NULL)`;

/** Whether alerts would reach anybody. Only the notifier has the settings of the channels. */
export function contactsCheck(notifierEnvironment: NodeJS.ProcessEnv | undefined): ContentCheck {
  return async function* (client) {
    if (!notifierEnvironment) return;
    const used = await client.query<{ channel: string; count: number }>(CONTACTS_BY_CHANNEL);
    for (const { channel, count } of used.rows) {
      const setting = SETTING_OF_CHANNEL[channel];
      if (setting === undefined || notifierEnvironment[setting]) continue;
      yield fix(
        `${counted(count, 'contact')} by ${channel} would never be told of an alert`,
        `Set ${setting} and the settings that go with it.`,
      );
    }
    const alone = (await client.query<{ count: number }>(HOMES_WITH_NO_CONTACT)).rows[0]?.count;
    if (alone) {
      yield warn(
        `The alerts of ${counted(alone, 'home')} show only in the console`,
        'Add a contact, so that somebody is told when nobody is looking.',
      );
    }
  };
}
