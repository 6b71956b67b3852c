import type { Admitted } from '@hearthwatch/pipeline';
import { describe, expect, it } from 'vitest';
import { FloodGuard } from './flood-guard.js';

const NOW_MS = Date.UTC(2026, 0, 1);

function message(kind: string, body: object, { watch = 'w1', atMs = NOW_MS } = {}) {
  const arrival = { topicName: `hw/v1/h/watches/${watch}/${kind}`, receivedAtMs: atMs };
  return { arrival, message: { kind, body } } as Admitted;
}

function takenOf(guard: FloodGuard, count: number, make: (index: number) => Admitted) {
  return Array.from({ length: count }, (_, index) => guard.check(make(index))).filter(
    (refused) => !refused,
  ).length;
}

describe('the flood guard', () => {
  it.each([
    ['undated', () => undefined],
    ['of one moment', () => NOW_MS],
    ['a millisecond apart', (index: number) => NOW_MS + index],
  ])('takes 1,000 readings that are %s, and more in the next ten seconds', (_, timeOf) => {
    const guard = new FloodGuard();
    expect(takenOf(guard, 3000, (index) => message('vitals', { timeMs: timeOf(index) }))).toBe(
      1000,
    );
    expect(guard.check(message('vitals', {}))?.code).toBe('too-fast');
    expect(guard.check(message('vitals', {}, { atMs: NOW_MS + 10_000 }))).toBeUndefined();
  });

  it('takes all of a backlog, in whatever order', () => {
    const second = (index: number) => (index * 7919) % 20_000;
    const imu = (index: number) => message('imu', { timeMs: NOW_MS - second(index) * 1000 });
    expect(takenOf(new FloodGuard(), 20_000, imu)).toBe(20_000);
  });

  it("leaves alone another watch, and the same watch's other messages", () => {
    const guard = new FloodGuard();
    expect(takenOf(guard, 2000, () => message('vitals', {}))).toBe(1000);
    expect(guard.check(message('vitals', {}, { watch: 'w2' }))).toBeUndefined();
    expect(guard.check(message('imu', {}))).toBeUndefined();
  });

  it('never refuses an SOS or a fall that it has not seen', () => {
    const guard = new FloodGuard();
    const event = (type: string, id: unknown) => message('events', { type, id: String(id) });
    expect(takenOf(guard, 2000, (index) => event('message', index))).toBe(1000);
    expect(takenOf(guard, 2000, () => event('sos', 'stuck'))).toBe(1000);
    expect(takenOf(guard, 2000, (index) => event('sos', index))).toBe(2000);
    expect(takenOf(guard, 2000, (index) => event('fall', index))).toBe(2000);
  });
});
