import { create } from '@bufbuild/protobuf';
import { startAlerting } from '@hearthwatch/alerting';
import { InProcessBus } from '@hearthwatch/bus';
import { quietPolicy } from '@hearthwatch/bus/contract';
import { Database, migrate } from '@hearthwatch/database';
import { HomeConfigSchema, PositionSchema, topics, type Presence } from '@hearthwatch/events';
import { Health, Logger, Metrics, StopList } from '@hearthwatch/service-kit';
import { expect, it, onTestFinished, vi } from 'vitest';
import { query, usePostgres } from '../support/postgres.js';

const postgres = usePostgres();
const square = (x: number) => [
  [x, 0],
  [x + 4, 0],
  [x + 4, 4],
  [x, 4],
];
const HOME = {
  id: 'h',
  timeZone: 'UTC',
  anchors: [],
  rooms: ['hall', 'study'].map((id, index) => ({ id, polygon: square(4 * index) })),
  residents: [{ id: 'r', watch: 'w1' }],
};

/** Alerting alone, with no tick, so that a coming or going is saved only by what a test does. */
async function startWithoutTicks() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const url = await postgres.emptyDatabase();
  await migrate(url);
  const [database, bus, running] = [
    new Database(url),
    new InProcessBus(quietPolicy),
    new StopList(),
  ];
  onTestFinished(async () => {
    await running.close();
    await database.$disconnect();
    vi.useRealTimers();
  });
  const group = { generation: 0, current: true, owns: () => true };
  bus.assignment = () => group;
  const moves: string[] = [];
  const onPresence = (events: readonly any[]) => {
    moves.push(...events.map(({ event, place }: Presence) => `${event} ${place}`));
    return Promise.resolve();
  };
  await bus.subscribe({ group: 'test', handlers: new Map([[topics.presence, onPresence]]) });

  let nowMs = Date.now();
  const announce = (deleted = false) => {
    const config = { home: 'h', updatedAtMs: ++nowMs, documentJson: JSON.stringify(HOME), deleted };
    return bus.publish(topics.homes, [create(HomeConfigSchema, config)]);
  };
  await announce();
  const basics = { health: new Health(), logger: new Logger('error'), metrics: new Metrics() };
  await startAlerting({ ...basics, bus, clock: { nowMs: () => nowMs } }, { database }, running);
  const standAt = async (x: number) => {
    for (let count = 0; count < 3; count++) {
      const times = { timeMs: (nowMs += 1000), receivedAtMs: nowMs };
      const position = { home: 'h', resident: 'r', x, y: 2, accuracyM: 0.3, ...times };
      await bus.publish(topics.positions, [create(PositionSchema, position)]);
    }
  };
  return { url, group, moves, running, announce, standAt };
}

it('saves comings and goings before a rebalance and before a stop, each once', async () => {
  const { group, moves, running, standAt } = await startWithoutTicks();
  await standAt(2);
  expect(moves).toEqual([]);
  group.generation += 1;
  await standAt(6);
  expect(moves).toEqual(['entered hall']);
  await running.close();
  expect(moves).toEqual(['entered hall', 'left hall', 'entered study']);
});

it('gives way to the state that another instance saved meanwhile', async () => {
  const { url, group, moves, running, standAt } = await startWithoutTicks();
  await standAt(2);
  group.generation += 1;
  await standAt(6);
  await query(url, 'UPDATE rule_states SET revision = revision + 1');
  group.generation += 1;
  await standAt(2);
  await running.close();
  expect(moves).toEqual(['entered hall']);
});

it('saves nothing of a home that has been deleted', async () => {
  const { url, moves, running, announce, standAt } = await startWithoutTicks();
  await standAt(2);
  await announce(true);
  await running.close();
  expect([moves, await query(url, 'SELECT * FROM rule_states')]).toEqual([[], []]);
});
