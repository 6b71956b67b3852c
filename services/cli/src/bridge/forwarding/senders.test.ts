import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { jsonMessage, type Message } from '../outlet.js';
import { Tally } from '../tally.js';
import { EventSender } from './event-sender.js';
import { MOST_RANGING_KEPT, RangingSender } from './ranging-sender.js';
import { ReadingSender } from './reading-sender.js';
import { Spool } from './spool.js';
import { StatusSender } from './status-sender.js';
import { UrgentQueue } from './urgent-queue.js';

class HeldLine {
  isUp = true;
  readonly sent: any[] = [];
  private readonly owed: (() => void)[] = [];

  publish({ payload }: Message, onAcknowledged: () => void) {
    this.sent.push(JSON.parse(payload.toString()));
    this.owed.push(onAcknowledged);
  }

  acknowledgeAll() {
    while (this.owed.length > 0) this.owed.shift()!();
  }

  cut() {
    this.owed.length = 0;
  }
}

const event = (type: string, id: string, timeMs = 1) =>
  jsonMessage('hw/v1/h/watches/w1/events', { id, type, timeMs });
const pulse = (heartRateBpm: number) => jsonMessage('hw/v1/h/watches/w1/vitals', { heartRateBpm });

let folder: string;
let said: string[];
let tally: Tally;
let line: HeldLine;
const queues: UrgentQueue[] = [];

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });
  folder = mkdtempSync(path.join(tmpdir(), 'hearthwatch-spool-'));
  said = [];
  tally = new Tally((text) => said.push(text));
  line = new HeldLine();
});
afterEach(async () => {
  await Promise.all(queues.splice(0).map((queue) => queue.flushed()));
  vi.useRealTimers();
  rmSync(folder, { recursive: true, force: true });
});

async function start(mostBytes?: number) {
  const queue = new UrgentQueue(await Spool.open(folder), tally, mostBytes);
  queues.push(queue);
  await queue.flushed();
  const onDisk = () => queue.flushed().then(() => readdirSync(folder));
  return {
    onDisk,
    events: new EventSender(queue, line, tally),
    readings: new ReadingSender(queue, line),
  };
}

describe('urgent messages', () => {
  it.each(['sos', 'fall'])(
    'repeats a %s until it is received, not just acknowledged',
    async (type) => {
      const { events, onDisk } = await start();
      await events.add(event(type, 'e1'));
      line.acknowledgeAll();
      events.onReceived('w2', 'e1');
      events.onReceived('w1', 'e2');
      vi.advanceTimersByTime(5000);
      line.acknowledgeAll();
      expect([line.sent.length, (await onDisk()).length]).toEqual([2, 1]);
      expect(said).toEqual([expect.stringContaining('has not confirmed a call for help from w1')]);

      events.onReceived('w1', 'e1');
      vi.advanceTimersByTime(600_000);
      expect([line.sent.length, await onDisk()]).toEqual([2, []]);
    },
  );

  it('takes a receipt that overtakes the acknowledgement', async () => {
    const { events, onDisk } = await start();
    await events.add(event('sos', 'e1'));
    events.onReceived('w1', 'e1');
    line.acknowledgeAll();
    expect(await onDisk()).toEqual([]);
  });

  it("keeps them, in order and private, for the next run, with a repeat's first time", async () => {
    line.isUp = false;
    const first = await start();
    for (const message of [event('sos', 'e1'), event('sos', 'e1', 2), event('ok', 'e1', 3)])
      await first.events.add(message);
    await Promise.all([60, 61].map((bpm) => first.readings.add(pulse(bpm))));
    expect(
      readdirSync(folder).map((name) => statSync(path.join(folder, name)).mode & 0o777),
    ).toEqual(Array(4).fill(0o600));

    const { events, readings, onDisk } = await start();
    await readings.add(pulse(62));
    line.isUp = true;
    events.pump();
    readings.pump();
    line.acknowledgeAll();
    expect(line.sent).toMatchObject([
      { type: 'sos', timeMs: 1 },
      { type: 'ok' },
      ...[60, 61, 62].map((heartRateBpm) => ({ heartRateBpm })),
    ]);
    expect(await onDisk()).toHaveLength(1);
  });

  it('sends again what a lost connection left unacknowledged', async () => {
    const { events, readings } = await start();
    await Promise.all([events.add(event('ok', 'e1')), readings.add(pulse(60))]);
    line.cut();
    for (const sender of [events, readings]) {
      sender.onDown();
      sender.pump();
    }
    expect(line.sent.slice(2)).toEqual(line.sent.slice(0, 2));
  });

  it('sends an SOS ahead of a backlog, and past calls that nobody confirms', async () => {
    const { events, readings } = await start();
    for (let n = 0; n < 40; n++) void events.add(event('sos', `unconfirmed-${n}`));
    line.acknowledgeAll();
    for (let n = 0; n < 40; n++) void readings.add(pulse(n));
    void events.add(event('sos', 'new'));
    expect(line.sent.slice(40).findIndex(({ id }) => id === 'new')).toBe(16);
  });

  it('drops the oldest readings from a full spool, and not the SOS before them', async () => {
    line.isUp = false;
    const { events, readings } = await start(3 * 4096);
    await events.add(event('sos', 'e1'));
    for (const bpm of [60, 61, 62, 63]) await readings.add(pulse(bpm));
    line.isUp = true;
    events.pump();
    readings.pump();
    expect(line.sent).toMatchObject([{ type: 'sos' }, { heartRateBpm: 62 }, { heartRateBpm: 63 }]);
    tally.sayTotals('faults');
    expect(said.at(-1)).toMatch(/oldest reading was dropped \(2 times/);
  });

  it('holds up no source when the disk fails, and sends from memory until received', async () => {
    line.isUp = false;
    const { events, readings } = await start();
    rmSync(folder, { recursive: true });
    await readings.add(pulse(60));
    await events.add(event('sos', 'never confirmed'));
    expect(said[0]).toContain('kept only in memory');
    line.isUp = true;
    events.pump();
    readings.pump();
    expect(line.sent).toMatchObject([{ type: 'sos' }, { heartRateBpm: 60 }]);
    for (let repeat = 0; repeat < 5; repeat++) {
      line.acknowledgeAll();
      vi.advanceTimersByTime(15_000);
    }
    expect(line.sent).toHaveLength(7);
  });

  it('starts on a spool that has become read-only, and sends the SOS in it', async () => {
    line.isUp = false;
    await (await start()).events.add(event('sos', 'e1'));
    vi.spyOn(Spool.prototype, 'probe').mockRejectedValueOnce(new Error('EROFS'));
    line.isUp = true;
    (await start()).events.pump();
    expect(line.sent).toMatchObject([{ id: 'e1' }]);
    expect(said).toEqual([expect.stringContaining('cannot be written')]);
  });

  it('sets a damaged file aside, clears an unfinished one, and touches no other', async () => {
    const name = (n: number) => `${String(n).padStart(16, '0')}-00000000.event`;
    const files = {
      [name(1)]: '\0\0\0',
      [`${name(2)}.part`]: 'hw/',
      'notes.part': '',
      [name(3)]: 'hw/v1/h/watches/w1/events\n{"id":"e","type":"ok"}',
    };
    for (const [file, content] of Object.entries(files))
      writeFileSync(path.join(folder, file), content);
    const { events, onDisk } = await start();
    events.pump();
    line.acknowledgeAll();
    expect([line.sent.length, await onDisk()]).toEqual([1, [`${name(1)}.damaged`, 'notes.part']]);
  });
});

it('keeps the newest ranging through an outage, and counts the rest', () => {
  const ranging = new RangingSender(line, tally);
  line.isUp = false;
  for (let x = 0; x < MOST_RANGING_KEPT + 500; x++) ranging.add(jsonMessage('position', { x }));
  line.isUp = true;
  ranging.pump();
  expect(line.sent).toHaveLength(64);
  line.acknowledgeAll();
  tally.sayTotals('faults');
  expect([line.sent[0], line.sent.length, ranging.size]).toEqual([
    { x: 500 },
    MOST_RANGING_KEPT,
    0,
  ]);
  expect(said).toEqual([expect.stringContaining('dropped'), expect.stringContaining('(500 times')]);
});

it("never delivers an old heartbeat, but does deliver an anchor's death", () => {
  const statuses = new StatusSender(line);
  statuses.add(jsonMessage('A1', { online: true }));
  statuses.add(jsonMessage('A2', { online: true }));
  statuses.add(jsonMessage('A2', { online: false }));
  line.cut();
  vi.advanceTimersByTime(61_000);
  vi.setSystemTime(0);
  statuses.onUp();
  expect(line.sent.slice(3)).toEqual([{ online: false }]);
});
