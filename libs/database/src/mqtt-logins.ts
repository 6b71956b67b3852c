import { isId } from '@hearthwatch/validation';
import type { Database } from './database.js';
import { secretMatches } from './secrets.js';

// Keeps a home's login apart from the other users of a shared broker.
const USERNAME_PREFIX = 'home-';

export function mqttUsername(home: string): string {
  return USERNAME_PREFIX + home;
}

/** The home that an MQTT login belongs to, if the password is right. */
export async function homeOfMqttLogin(
  database: Database,
  username: string,
  password: Buffer,
): Promise<string | undefined> {
  const homeId = username.slice(USERNAME_PREFIX.length);
  if (!username.startsWith(USERNAME_PREFIX) || !isId(homeId)) return undefined;
  const [login] = await database.direct<{ hash: string }>`
    SELECT password_hash AS hash FROM mqtt_logins WHERE home_id = ${homeId}`;
  return login && secretMatches(password, login.hash) ? homeId : undefined;
}
