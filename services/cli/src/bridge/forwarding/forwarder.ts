import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { commandTopic, laneOf, parseUplinkTopic } from '@hearthwatch/devices';
import { fieldsOf, jsonOf } from '@hearthwatch/kits';
import type { Address } from '../addresses.js';
import { Connection } from '../connection.js';
import type { Message, Outlet } from '../outlet.js';
import type { Tally } from '../tally.js';
import { EventSender } from './event-sender.js';
import { RangingSender } from './ranging-sender.js';
import { ReadingSender } from './reading-sender.js';
import type { Spool } from './spool.js';
import { StatusSender } from './status-sender.js';
import { UrgentQueue } from './urgent-queue.js';

const LAST_WORDS_MS = 1000;

export interface ForwarderPlan {
  readonly home: string;
  readonly address: Address;
  readonly spool: Spool;
  readonly tally: Tally;
  readonly onCommand: (command: Message) => void;
}

/** The way to the server. Ranging has a connection of its own, so that nothing waits behind it. */
export class Forwarder implements Outlet {
  private readonly urgentLine: Connection;
  private readonly rangingLine: Connection;
  private readonly queue: UrgentQueue;
  private readonly events: EventSender;
  private readonly readings: ReadingSender;
  private readonly statuses: StatusSender;
  private readonly ranging: RangingSender;

  constructor(private readonly plan: ForwarderPlan) {
    const { home, address, spool, tally } = plan;
    const name = `bridge-${randomBytes(6).toString('hex')}`;
    this.urgentLine = new Connection({
      address,
      clientId: `${name}-u`,
      subscriptions: { [commandTopic(home, '+')]: { qos: 1 } },
      onMessage: (command) => {
        if (!command.retained) this.onCommand(command);
      },
      onUp: () => {
        this.events.pump();
        this.statuses.onUp();
        this.readings.pump();
      },
      onDown: () => {
        this.events.onDown();
        this.readings.onDown();
      },
      say: (news) => {
        tally.say(`${address.url}: ${news}`);
      },
    });
    this.rangingLine = new Connection({
      address,
      clientId: `${name}-r`,
      onUp: () => {
        this.ranging.pump();
      },
      onDown: () => {
        this.ranging.onDown();
      },
    });
    this.queue = new UrgentQueue(spool, tally);
    this.events = new EventSender(this.queue, this.urgentLine, tally);
    this.readings = new ReadingSender(this.queue, this.urgentLine);
    this.statuses = new StatusSender(this.urgentLine);
    this.ranging = new RangingSender(this.rangingLine, tally);
    this.sayWhatWaits();
  }

  get isDrained(): boolean {
    return this.queue.size + this.ranging.size + this.statuses.size === 0;
  }

  async send(message: Message): Promise<void> {
    const kind = parseUplinkTopic(message.topic)?.kind;
    if (kind === 'events') await this.events.add(message);
    else if (kind === 'anchorStatus') this.statuses.add(message);
    else if (kind && laneOf(kind) === 'ranging') this.ranging.add(message);
    else await this.readings.add(message);
  }

  async close(): Promise<void> {
    const untilMs = performance.now() + LAST_WORDS_MS;
    while (!this.isDrained && this.urgentLine.isUp && performance.now() < untilMs) await sleep(20);
    await Promise.all([this.urgentLine.close(), this.rangingLine.close()]);
    await this.queue.flushed();
    const { size } = this.ranging;
    if (size > 0) this.plan.tally.say(`ranging messages dropped on stopping: ${size}`);
    this.sayWhatWaits();
  }

  private onCommand({ topic, payload }: Message): void {
    const { id, type } = fieldsOf(jsonOf(payload.toString())) ?? {};
    const watch = topic.split('/').at(-2) ?? '';
    if (type === 'received' && typeof id === 'string') this.events.onReceived(watch, id);
    this.plan.onCommand({ topic, payload });
  }

  private sayWhatWaits(): void {
    const { tally, spool } = this.plan;
    if (this.queue.size > 0)
      tally.say(`urgent messages waiting in ${spool.folder}: ${this.queue.size}`);
  }
}
