import { createHash, randomBytes } from 'node:crypto';
import { laneOf, UPLINK_PATHS, uplinkTopic, type UplinkKind } from '@hearthwatch/devices';
import { MESSAGE_FORMATS } from '@hearthwatch/kits';
import type { ISubscriptionMap } from 'mqtt';
import type { Address } from '../addresses.js';
import { Connection } from '../connection.js';
import type { Intake } from '../intake.js';
import type { Message } from '../outlet.js';
import type { SourceSettings } from '../settings.js';
import type { Source } from './source.js';

/** A check-in that reaches the wrist later than this is asking about something long over. */
const COMMAND_KEPT_MS = 60_000;
const MOST_COMMANDS_KEPT = 100;

export interface BrokerPlan {
  readonly home: string;
  readonly address: Address;
  readonly source: SourceSettings;
  /** Of the sources on one broker, only one takes our own format and relays commands. */
  readonly takesOwn: boolean;
  /** A trial must not take, and acknowledge, what the broker keeps for the real bridge. */
  readonly isTrial: boolean;
}

/** QoS 0 for whatever would pass for new after waiting at the broker: ranging and heartbeats. */
function ownSubscriptions(home: string): ISubscriptionMap {
  const subscriptions: ISubscriptionMap = {};
  for (const kind of Object.keys(UPLINK_PATHS) as UplinkKind[]) {
    const filter = uplinkTopic(home, kind, '+');
    const qos = laneOf(kind) === 'urgent' && kind !== 'anchorStatus' ? 1 : 0;
    for (const form of [filter, `${filter}/pb`]) subscriptions[form] = { qos };
  }
  return subscriptions;
}

export function brokerSource(plan: BrokerPlan, intake: Intake): Source {
  const { home, address, source, takesOwn, isTrial } = plan;
  const subscriptions = takesOwn ? ownSubscriptions(home) : {};
  const kit = MESSAGE_FORMATS.get(source.format);
  const filter = kit && (source.topic ?? kit.filter);
  if (kit && filter) subscriptions[filter] = { qos: kit.qos };
  // The session that holds urgent messages keeps its name when the kit's settings change.
  const session = createHash('sha256').update(takesOwn ? home : `${home}/${filter ?? ''}`);
  const name = isTrial ? randomBytes(6).toString('hex') : session.digest('hex').slice(0, 12);

  let commands: (Message & { readonly atMs: number })[] = [];
  const publish = (command: (typeof commands)[number]): void => {
    connection.publish(command, () => {
      commands = commands.filter((other) => other !== command);
    });
  };
  const connection = new Connection({
    address,
    clientId: `hw-bridge-${name}`,
    keepSession: !isTrial,
    subscriptions,
    onMessage: (message) => intake.onMessage(message),
    onUp: () => {
      commands = commands.filter(({ atMs }) => performance.now() - atMs < COMMAND_KEPT_MS);
      commands.forEach(publish);
    },
    onDown: () => {
      intake.onLost();
    },
    say: (news) => {
      intake.say(news);
    },
  });
  return {
    relay: (message) => {
      if (!takesOwn) return;
      const command = { ...message, atMs: performance.now() };
      commands = [...commands.slice(1 - MOST_COMMANDS_KEPT), command];
      publish(command);
    },
    close: () => connection.close(),
  };
}
