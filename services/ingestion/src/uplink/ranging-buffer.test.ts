import type { Arrival } from '@hearthwatch/pipeline';
import { describe, expect, it } from 'vitest';
import { RANGING_LIMITS, RangingBuffer } from './ranging-buffer.js';

/** With its overhead, each message counts as 1,000 bytes. */
function fill(limits: Record<string, number>, names: string) {
  const shed: string[] = [];
  const buffer = new RangingBuffer(({ topicName }) => shed.push(topicName), {
    ...{ totalBytes: 1e6, homeBytes: 1e6, turnBytes: 1e6, batchBytes: 1e6 },
    ...limits,
  });
  for (const topicName of names.split(' ')) {
    const topic = { home: topicName[0] };
    buffer.add({ topicName, topic, payload: new Uint8Array(744) } as Arrival);
  }
  const batches: string[] = [];
  while (!buffer.isEmpty)
    batches.push(
      buffer
        .takeBatch()
        .arrivals.map(({ topicName }) => topicName)
        .join(' '),
    );
  return { shed: shed.join(' '), batches };
}

describe('the ranging buffer', () => {
  it('lets homes take turns, each in its own order', () => {
    expect(fill({ turnBytes: 2000 }, 'a1 a2 a3 a4 a5 b1 c1')).toEqual({
      shed: '',
      batches: ['a1 a2 b1 c1', 'a3 a4', 'a5'],
    });
  });

  it('shortens the turn of a home with a backlog while others have to wait', () => {
    expect(fill({ turnBytes: 2000, batchBytes: 3000 }, 'a1 a2 a3 a4 a5 b1 c1').batches).toEqual([
      'a1 a2 b1',
      'c1 a3',
      'a4 a5',
    ]);
  });

  it('keeps the newest of a long flood, in order', () => {
    const names = Array.from({ length: 5000 }, (_, index) => `a${index}`);
    expect(fill({ homeBytes: 3000 }, names.join(' '))).toEqual({
      shed: names.slice(0, -3).join(' '),
      batches: [names.slice(-3).join(' ')],
    });
  });

  it("sheds a flooding home's oldest, and nobody else's", () => {
    expect(fill({ homeBytes: 2000 }, 'b1 a1 a2 a3 a4 b2')).toEqual({
      shed: 'a1 a2',
      batches: ['b1 b2 a3 a4'],
    });
  });

  it('gives a home one turn a batch, and says that it has more', () => {
    const buffer = new RangingBuffer(() => undefined, { ...RANGING_LIMITS, turnBytes: 1 });
    for (const home of 'aab')
      buffer.add({ topic: { home }, payload: Buffer.of() } as unknown as Arrival);
    const { arrivals, ...rest } = buffer.takeBatch();
    expect(arrivals.map(({ topic }) => topic.home)).toEqual(['a', 'b']);
    expect(rest).toEqual({ unfinished: new Set('a'), isFull: false });
  });

  it('gives a large home a longer turn', () => {
    const buffer = new RangingBuffer(() => undefined, { ...RANGING_LIMITS, turnBytes: 1000 });
    const payload = new Uint8Array(744);
    for (const home of 'aaabbb') buffer.add({ topic: { home }, payload } as unknown as Arrival);
    const { arrivals } = buffer.takeBatch((home) => (home === 'b' ? 2 : 1));
    expect(arrivals.map(({ topic }) => topic.home)).toEqual(['a', 'b', 'b']);
  });

  it('makes the home over its share pay when the whole is full', () => {
    expect(fill({ totalBytes: 6000 }, 'a1 a2 a3 a4 a5 b1 b2 a6').shed).toBe('a1 a2');
  });
});
