import { setImmediate as nextTurn } from 'node:timers/promises';
import { Database, type rows } from '@hearthwatch/database';
import { Clock } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import { outdoorFixes } from '../tracks/outdoor-fixes.js';
import { locationView } from '../tracks/track-views.js';
import type { LocationView } from '../tracks/track.schemas.js';

export type ResidentLocation = LocationView & { readonly home: string; readonly resident: string };

type Row = { home: string; resident: string } & (rows.Location | { time: null });

/** Where the residents of watched homes are. Streams that ask together share one query. */
@Injectable()
export class LocationFeed {
  private asked: { homes: Set<string>; answer: Promise<ResidentLocation[]> } | undefined;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async of(home: string): Promise<ResidentLocation[]> {
    if (!this.asked) {
      const homes = new Set<string>();
      const answer = nextTurn().then(() => {
        this.asked = undefined;
        return this.read([...homes]);
      });
      this.asked = { homes, answer };
    }
    this.asked.homes.add(home);
    return (await this.asked.answer).filter((location) => location.home === home);
  }

  private async read(homes: string[]): Promise<ResidentLocation[]> {
    const found = await this.database.direct<Row>`
      SELECT r.home_id AS home, r.id AS resident, l.home_id AS "homeId", l.time, l.x, l.y, l.z,
        l.room, l.floor, l.accuracy_m AS "accuracyM"
      FROM residents r LEFT JOIN locations l ON l.resident_id = r.id
      WHERE r.home_id = ANY(${homes})`;
    const nowMs = this.clock.nowMs();
    const indoors = (row: Row): rows.Location | null => row.time && row;
    const unseen = found.filter(
      (row) => locationView(indoors(row), row.home, nowMs).state !== 'live',
    );
    const fixes = await outdoorFixes(
      this.database,
      unseen.map(({ resident }) => resident),
      nowMs,
    );
    return found.map((row) => {
      const { home, resident } = row;
      return { home, resident, ...locationView(indoors(row), home, nowMs, fixes.get(resident)) };
    });
  }
}
