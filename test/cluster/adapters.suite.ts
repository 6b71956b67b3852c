import { createHash, randomUUID } from 'node:crypto';
import { create } from '@bufbuild/protobuf';
import { KafkaBus } from '@hearthwatch/bus';
import { busContract, quietPolicy } from '@hearthwatch/bus/contract';
import { RedisCache } from '@hearthwatch/cache';
import { cacheContract } from '@hearthwatch/cache/contract';
import { findProgram, type Cluster } from '@hearthwatch/cluster';
import { CommandSchema, RefusalSchema, topics, type HomeEvent } from '@hearthwatch/events';
import { MosquittoLogins, OutsideLink } from '@hearthwatch/mqtt-link';
import { connectAsync } from 'mqtt';
import { describe, expect, it, onTestFinished } from 'vitest';

export function adapterSuite(cluster: () => Cluster) {
  const openBus = (policy = quietPolicy) =>
    KafkaBus.connect(
      { brokers: [cluster().backEnds.plain.KAFKA_BROKERS!], partitions: 12 },
      policy,
    );

  /** A member of a group, which notes the events of this test's homes. */
  async function join(group: string, fail = () => false) {
    const bus = await openBus();
    onTestFinished(() => bus.close());
    const seen: HomeEvent[] = [];
    const handle = (events: readonly HomeEvent[]) => {
      const ours = events.filter(({ home }) => home.startsWith(group));
      if (ours.length > 0 && fail()) return Promise.reject(new Error('an outage'));
      seen.push(...ours);
      return Promise.resolve();
    };
    const handlers = new Map([topics.commands, topics.refusals].map((topic) => [topic, handle]));
    await bus.subscribe({ group, handlers });
    return { bus, seen, owns: (home: string) => bus.assignment(group).owns(home) };
  }

  describe('the Kafka bus', () => {
    busContract(openBus);

    it('gives each home, on all of its topics, to the one member that owns it', async () => {
      const group = randomUUID();
      const homes = Array.from({ length: 40 }, (_, n) => `${group}-${n}`);
      const [a, b] = [await join(group), await join(group)];
      await expect
        .poll(
          () =>
            homes.every((home) => a.owns(home) !== b.owns(home)) &&
            homes.some(a.owns) &&
            homes.some(b.owns),
        )
        .toBe(true);
      await a.bus.publish(
        topics.commands,
        homes.map((home) => create(CommandSchema, { home })),
      );
      await a.bus.publish(
        topics.refusals,
        homes.map((home) => create(RefusalSchema, { home })),
      );
      await expect.poll(() => a.seen.length + b.seen.length).toBe(80);
      for (const { seen, owns } of [a, b])
        expect(seen.filter(({ home }) => !owns(home))).toEqual([]);

      const { generation } = b.bus.assignment(group);
      await a.bus.close();
      await expect.poll(() => homes.every(b.owns)).toBe(true);
      expect(b.bus.assignment(group).generation).toBeGreaterThan(generation);
    });

    it('commits what was handled, and leaves the rest to the next member', async () => {
      const group = randomUUID();
      let failures = -1;
      const first = await join(group, () => failures >= 0 && ++failures > 0);
      const send = (id: string) =>
        first.bus.publish(topics.commands, [create(CommandSchema, { home: group, id })]);
      await send('handled');
      await expect.poll(() => first.seen).toHaveLength(1);
      failures = 0;
      await send('stuck');
      await expect.poll(() => failures).toBeGreaterThan(2);
      await first.bus.close();
      const second = await join(group);
      await expect.poll(() => second.seen).toMatchObject([{ id: 'stuck' }]);
    });
  });

  it('takes an SOS from Mosquitto while readings fill every other session', async () => {
    const { MQTT_URL, MQTT_USERNAME, MQTT_PASSWORD, ...env } = cluster().backEnds.plain;
    const address = { url: MQTT_URL!, username: MQTT_USERNAME, password: MQTT_PASSWORD };
    const login = { home: 'crowded', username: 'home-crowded', password: randomUUID() };
    const admin = { username: env.MQTT_ADMIN_USERNAME, password: env.MQTT_ADMIN_PASSWORD };
    await new MosquittoLogins({ ...address, ...admin }).replace(login);

    const taken: string[] = [];
    let release = () => undefined as unknown;
    const stored = new Promise<void>((resolve) => (release = resolve));
    // The services' own sessions, which would otherwise be dealt their share.
    const hash = createHash('sha256').update(`sessions/${MQTT_PASSWORD!}`);
    const sessionSecret = hash.digest('hex').slice(0, 32);
    const link = new OutsideLink({
      address,
      sessionSecret,
      owns: () => true,
      onError: console.error,
    });
    await link.listen({
      onUplink: ({ topic }) => (taken.push(topic), stored),
      onRefused: () => undefined,
    });
    const device = await connectAsync(MQTT_URL!, login);
    onTestFinished(async () => {
      await device.endAsync();
      await link.close();
    });

    const send = (kind: string) =>
      device.publishAsync(`hw/v1/crowded/watches/w1/${kind}`, '{}', { qos: 1 });
    const count = (kind: string) =>
      taken.filter((topic) => topic.endsWith(`/crowded/watches/w1/${kind}`)).length;
    try {
      for (let sent = 0; sent < 2000; sent++) await send('vitals');
      await send('events');
      await expect.poll(() => count('events')).toBe(1);
      expect(count('vitals')).toBeLessThan(2000);
    } finally {
      release();
    }
    await expect.poll(() => count('vitals')).toBe(2000);
  });

  describe('the Redis cache', () => {
    cacheContract(() =>
      RedisCache.connect({ url: cluster().backEnds.plain.REDIS_URL!, onError: () => undefined }),
    );
  });

  it('says how to install a program that is missing', () => {
    expect(() => findProgram('mvn', '')).toThrow('sudo apt-get install maven');
  });
}
