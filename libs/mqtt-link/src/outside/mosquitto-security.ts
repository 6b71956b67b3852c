import { pbkdf2Sync, randomBytes } from 'node:crypto';
import { commandTopic, homePrefix } from '@hearthwatch/devices';

export const CONTROL_TOPIC = '$CONTROL/dynamic-security/v1';

type AclType = 'publishClientSend' | 'publishClientReceive' | 'subscribePattern';

export interface Role {
  readonly rolename: string;
  readonly acls: { acltype: AclType; topic: string; allow: boolean; priority: number }[];
}

export interface Account {
  readonly username: string;
  readonly password: string;
}

function allow(topic: string, ...types: AclType[]): Role['acls'] {
  return types.map((acltype) => ({ acltype, topic, allow: true, priority: 0 }));
}

/** Mosquitto 2.0 has no username patterns here, so every home gets a role. */
export function homeRole(rolename: string, home: string): Role {
  const all = `${homePrefix(home)}#`;
  const commands = commandTopic(home, '+');
  return {
    rolename,
    acls: [
      { acltype: 'publishClientSend', topic: commands, allow: false, priority: 1 },
      ...allow(all, 'publishClientSend', 'publishClientReceive', 'subscribePattern'),
    ],
  };
}

const INGESTION_ROLE: Role = {
  rolename: 'hearthwatch-ingestion',
  acls: [
    ...allow('$share/#', 'subscribePattern'),
    ...allow(`${homePrefix('+')}#`, 'subscribePattern', 'publishClientReceive'),
    ...allow(commandTopic('+', '+'), 'publishClientSend'),
  ],
};

const ADMIN_ROLE: Role = {
  rolename: 'hearthwatch-admin',
  acls: allow(
    `${CONTROL_TOPIC}/#`,
    'publishClientSend',
    'publishClientReceive',
    'subscribePattern',
  ),
};

export function clientEntry({ username, password }: Account, { rolename }: Role): object {
  // The sizes are the only ones that Mosquitto 2.0 reads.
  const salt = randomBytes(12);
  const iterations = 1000;
  const hash = pbkdf2Sync(password, salt, iterations, 64, 'sha512');
  const secrets = { password: hash.toString('base64'), salt: salt.toString('base64'), iterations };
  return { username, ...secrets, roles: [{ rolename }] };
}

/** The first state of the dynamic security plugin: our two logins, and all else denied. */
export function initialMosquittoSecurity(ingestion: Account, admin: Account): object {
  return {
    defaultACLAccess: {
      publishClientSend: false,
      publishClientReceive: false,
      subscribe: false,
      unsubscribe: true,
    },
    clients: [clientEntry(ingestion, INGESTION_ROLE), clientEntry(admin, ADMIN_ROLE)],
    groups: [],
    roles: [INGESTION_ROLE, ADMIN_ROLE],
  };
}
