import { MAX_PAYLOAD_BYTES, uplinkTopic } from '@hearthwatch/devices';
import {
  LINE_FORMATS,
  LineSplitter,
  MESSAGE_FORMATS,
  Translator,
  type BlinkJoiner,
  type LineDecoder,
  type MessageDecoder,
  type Reading,
} from '@hearthwatch/kits';
import { Heartbeats } from './heartbeats.js';
import { jsonMessage, type Outlet } from './outlet.js';
import { looksOwn, parseOwnLine, type OwnFormat, type Received } from './own-format.js';
import type { SourceSettings } from './settings.js';
import type { Tally } from './tally.js';

/** Room for the largest message in our own format, with its topic. */
const LONGEST_LINE = MAX_PAYLOAD_BYTES + 1024;

/** What the sources of one bridge share. */
export interface Shared {
  readonly home: string;
  readonly outlet: Outlet;
  readonly tally: Tally;
  readonly joiner: BlinkJoiner;
  readonly ownFormat: OwnFormat;
}

/** Takes what one source gives to the outlet. Its promises resolve once that is safe. */
export class Intake {
  private readonly translator: Translator;
  private readonly heartbeats: Heartbeats;
  private splitter = new LineSplitter(LONGEST_LINE);
  private readonly decodeLine: LineDecoder | undefined;
  private decodeMessage: MessageDecoder | undefined;
  /** A line with both ranges and a position must not give the server two fixes. */
  private readonly unwanted: Reading['kind'] | undefined;

  constructor(
    private readonly name: string,
    private readonly source: SourceSettings,
    private readonly shared: Shared,
  ) {
    const lineFormat = LINE_FORMATS.get(source.format);
    this.decodeLine = lineFormat?.decoder(source.anchor === undefined ? 'watch' : 'anchor');
    this.decodeMessage = MESSAGE_FORMATS.get(source.format)?.decoder();
    if (lineFormat?.hasBoth) this.unwanted = source.positions ? 'ranges' : 'fix';
    this.translator = new Translator(source, shared.joiner);
    this.heartbeats = new Heartbeats(source.anchor, shared.joiner, (anchor, online) => {
      const topic = uplinkTopic(shared.home, 'anchorStatus', anchor);
      void shared.outlet.send(jsonMessage(topic, { online }));
    });
  }

  /** Whether the kit has said anything readable since the source was last lost. */
  get isHeard(): boolean {
    return this.heartbeats.isBeating;
  }

  say(news: string): void {
    this.shared.tally.say(`${this.name}: ${news}`);
  }

  fault(reason: string, example?: string): void {
    this.shared.tally.fault(`${this.name}: ${reason}`, example);
  }

  async onBytes(bytes: Uint8Array): Promise<void> {
    await Promise.all(this.splitter.push(bytes).flatMap((line) => this.takeLine(line)));
  }

  async onEnd(): Promise<void> {
    await Promise.all(this.splitter.end().flatMap((line) => this.takeLine(line)));
  }

  async onMessage(received: Received): Promise<void> {
    const { topic, payload, retained } = received;
    await Promise.all(
      this.decodeMessage && !topic.startsWith('hw/v1/')
        ? this.takeReadings(this.decodeMessage(topic, payload.toString(), retained), !retained)
        : this.takeOwn(received),
    );
  }

  /** Half a line is dropped, and so is what a gateway said before. */
  onLost(): void {
    this.heartbeats.lost();
    this.splitter = new LineSplitter(LONGEST_LINE);
    this.decodeMessage = MESSAGE_FORMATS.get(this.source.format)?.decoder();
  }

  private takeLine(line: string | undefined): Promise<void>[] {
    if (line === undefined) {
      this.fault(`a line is over ${LONGEST_LINE} characters`);
      return [];
    }
    const isOwn = looksOwn(line);
    if (!isOwn && this.decodeLine) return this.takeReadings(this.decodeLine(line), true, line);
    const received = isOwn ? parseOwnLine(line) : undefined;
    if (received && line.includes('\uFFFD'))
      this.fault('a line is not UTF-8, so some of its letters were lost');
    if (received) return this.takeOwn(received);
    this.fault('a line is not a topic of ours and a payload; a kit needs --format');
    return [];
  }

  private takeOwn(received: Received): Promise<void>[] {
    const { message, faults } = this.shared.ownFormat.take(received, Date.now());
    for (const fault of faults) this.fault(fault);
    return message ? [this.shared.outlet.send(message)] : [];
  }

  private takeReadings(readings: Reading[], isLive: boolean, line?: string): Promise<void>[] {
    const { home, outlet, tally } = this.shared;
    if (isLive && readings.some(({ kind }) => kind !== 'unreadable')) this.heartbeats.heard();
    const nowMs = Date.now();
    const sent: Promise<void>[] = [];
    const wanted = readings.filter(({ kind }) => kind !== this.unwanted);
    for (const item of wanted.flatMap((reading) => this.translator.translate(reading, nowMs))) {
      if (item.kind === 'uplink') {
        sent.push(outlet.send(jsonMessage(uplinkTopic(home, item.uplink, item.device), item.body)));
      } else if (item.kind === 'presence') {
        this.heartbeats.told(item.anchor, item.present);
      } else if (item.kind === 'note') {
        tally.note(`${this.name}: ${item.reason}`);
      } else {
        this.fault(`unreadable as ${this.source.format}: ${item.reason}`, line);
      }
    }
    return sent;
  }
}
