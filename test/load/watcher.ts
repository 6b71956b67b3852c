import { get, type ClientRequest } from 'node:http';
import { contentId } from '@hearthwatch/events';
import { createParser } from 'eventsource-parser';
import { WATCH } from './generator/gateway.js';
import { countOf, homeId, plannedMs, type Call, type Plan } from './generator/plan.js';
import type { Rig } from './rigs/rig.js';

export interface Latency {
  readonly plannedMs: number;
  /** Infinite if it was never seen. */
  readonly tookMs: number;
}

/** Caregivers' consoles: live streams that each have one home's plan open. */
export class Watcher {
  private readonly alertsSeenAtMs = new Map<string, number>();
  private readonly locations = new Map<number, { timeMs: number; seenAtMs: number }[]>();
  private readonly requests: ClientRequest[] = [];

  static async open(rig: Rig, homes: readonly number[]): Promise<Watcher> {
    const watcher = new Watcher();
    await Promise.all(homes.map((home, index) => watcher.follow(rig, home, index === 0)));
    return watcher;
  }

  sosLatencies(calls: readonly Call[]): Latency[] {
    return calls.map(({ home, id, plannedMs }) => {
      const seenAtMs = this.alertsSeenAtMs.get(contentId('watch-event', home, WATCH, 'sos', id));
      return { plannedMs, tookMs: (seenAtMs ?? Infinity) - plannedMs };
    });
  }

  /** For every planned round, until the stream showed it or a later one: a lost round counts too. */
  positionLatencies(plan: Plan): Latency[] {
    const latencies: Latency[] = [];
    for (const [home, seen] of this.locations) {
      let next = 0;
      for (let round = home; round < countOf(plan, plan.roundsPerSecond); round += plan.homes) {
        const timeMs = plannedMs(plan, plan.roundsPerSecond, round);
        while ((seen[next]?.timeMs ?? Infinity) < timeMs) next += 1;
        latencies.push({ plannedMs: timeMs, tookMs: (seen[next]?.seenAtMs ?? Infinity) - timeMs });
      }
    }
    return latencies;
  }

  close(): void {
    for (const request of this.requests) request.destroy();
  }

  private follow({ apiUrl, token }: Rig, home: number, timesAlerts: boolean): Promise<void> {
    const seen: { timeMs: number; seenAtMs: number }[] = [];
    this.locations.set(home, seen);
    return new Promise((resolve, reject) => {
      const parser = createParser({
        onEvent: ({ event, data }) => {
          const seenAtMs = Date.now();
          if (event === 'ready') resolve();
          if (event === 'location') {
            const { time } = JSON.parse(data) as { time: string | null };
            if (time) seen.push({ timeMs: Date.parse(time), seenAtMs });
          }
          if (event === 'alert' && timesAlerts) {
            const { id } = JSON.parse(data) as { id: string };
            if (!this.alertsSeenAtMs.has(id)) this.alertsSeenAtMs.set(id, seenAtMs);
          }
        },
      });
      const url = `${apiUrl}/v1/stream?locationsOf=${homeId(home)}`;
      const request = get(url, { headers: { authorization: `Bearer ${token}` } }, (response) => {
        if (response.statusCode !== 200) reject(new Error(`${url}: ${response.statusCode ?? ''}`));
        response.setEncoding('utf8').on('data', (text: string) => {
          parser.feed(text);
        });
      });
      this.requests.push(request.on('error', reject));
    });
  }
}
