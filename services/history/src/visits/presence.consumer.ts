import { Database } from '@hearthwatch/database';
import { dateOf, topics, type Presence } from '@hearthwatch/events';
import { BatchController, BusEventPattern } from '@hearthwatch/service-kit';

@BatchController()
export class PresenceConsumer {
  constructor(private readonly database: Database) {}

  /** Either end of a visit can create it, so neither order nor repeats matter. */
  @BusEventPattern('history-tracks', topics.presence)
  async onPresence(events: readonly Presence[]): Promise<void> {
    const visits = events.map(({ visit, resident, home, place, placeType, ...ends }) => ({
      visit,
      resident,
      home,
      place,
      placeType,
      entered: dateOf(ends.enteredAt),
      left: ends.event === 'left' ? dateOf(ends.time) : null,
    }));
    await this.database.direct`
      INSERT INTO visits AS old (id, resident_id, home_id, place, place_type, entered_at, left_at)
      SELECT DISTINCT ON (visit) * FROM json_to_recordset(${JSON.stringify(visits)}::json) AS given (
        visit uuid, resident text, home text, place text, "placeType" text,
        entered timestamptz, "left" timestamptz)
      ORDER BY visit, "left" NULLS LAST
      ON CONFLICT (resident_id, entered_at, id) DO UPDATE
        SET left_at = excluded.left_at WHERE old.left_at IS NULL`;
  }
}
