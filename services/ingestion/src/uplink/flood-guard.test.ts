import type { Admitted } from '@hearthwatch/pipeline';
import { describe, expect, it } from 'vitest';
import { FloodGuard } from './flood-guard.js';

const NOW_MS = Date.UTC(2026, 0, 1);

function message(kind: string, body: object, { watch = 'w1', atMs = NOW_MS } = {}) {
  const arrival = { topicName: `hw/v1/h/watches/${watch}/${kind}`, receivedAtMs: atMs };
  return { arrival, message: { kind, body } } as Admitted;
}

const event = (type: string, id: number | string) => message('events', { type, id: String(id) });
const racing = (index: number) => message('vitals', { timeMs: NOW_MS + index });

async function takenOf(guard: FloodGuard, count: number, make: (index: number) => Admitted) {
  let taken = 0;
  const store = () => {
    taken += 1;
    return Promise.resolve();
  };
  for (let index = 0; index < count; index++) await guard.pass(make(index), store);
  return taken;
}

describe('the flood guard', () => {
  it('stops readings that are stamped a millisecond apart, and says why', async () => {
    const guard = new FloodGuard();
    expect(await takenOf(guard, 3000, racing)).toBe(1000);
    expect(await guard.pass(racing(3000), () => Promise.resolve())).toMatchObject({
      code: 'too-fast',
    });
  });

  it.each([
    ['missing', () => undefined],
    ['stuck', () => NOW_MS],
    ['in seconds', (index: number) => NOW_MS / 1000 + index],
  ])('takes 14 hours of readings whose clock is %s, then 100 a second', async (_, timeOf) => {
    const guard = new FloodGuard();
    const at = (atMs: number) => (index: number) =>
      message('vitals', { timeMs: timeOf(index) }, { atMs });
    expect(await takenOf(guard, 51_000, at(NOW_MS))).toBe(50_000);
    expect(await takenOf(guard, 3000, at(NOW_MS + 20_000))).toBe(2000);
  });

  it('takes all of a dated backlog, in whatever order', async () => {
    const second = (index: number) => (index * 7919) % 60_000;
    const imu = (index: number) => message('imu', { timeMs: NOW_MS - second(index) * 1000 });
    expect(await takenOf(new FloodGuard(), 60_000, imu)).toBe(60_000);
  });

  it("leaves alone another watch, the same watch's other messages, and it once it is calm", async () => {
    const guard = new FloodGuard();
    await takenOf(guard, 2000, racing);
    const others = [message('vitals', {}, { watch: 'w2' }), message('imu', {}), racing(5000)];
    expect(await takenOf(guard, 3, (index) => others[index]!)).toBe(3);
  });

  it('never refuses an SOS or a fall that it has not seen', async () => {
    const guard = new FloodGuard();
    expect(await takenOf(guard, 2000, () => event('sos', 'stuck'))).toBe(1000);
    expect(await takenOf(guard, 2000, (index) => event('sos', index))).toBe(2000);
    expect(await takenOf(guard, 2000, (index) => event('fall', index))).toBe(2000);
  });

  it('does not count what comes again because it could not be stored', async () => {
    const guard = new FloodGuard();
    const outage = () => Promise.reject(new Error('an outage'));
    for (let tries = 0; tries < 1100; tries++) {
      await expect(guard.pass(event('sos', 'one'), outage)).rejects.toThrow('an outage');
    }
    expect(await takenOf(guard, 1, () => event('sos', 'one'))).toBe(1);
  });
});
