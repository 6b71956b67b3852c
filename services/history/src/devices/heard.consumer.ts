import { Database } from '@hearthwatch/database';
import { topics, type Heard } from '@hearthwatch/events';
import { BatchController, BusEventPattern } from '@hearthwatch/service-kit';

@BatchController()
export class HeardConsumer {
  constructor(private readonly database: Database) {}

  @BusEventPattern('history-tracks', topics.heard)
  async onHeard(digests: readonly Heard[]): Promise<void> {
    const byHome = new Map<string, { anchors: object; watches: object }>();
    for (const { home, timeMs, anchors, watches, residuals } of digests) {
      if (watches.length === 0) continue;
      const stamped = (ids: string[]): object => Object.fromEntries(ids.map((id) => [id, timeMs]));
      const earlier = byHome.get(home);
      const row = {
        home,
        anchors: { ...earlier?.anchors, ...stamped(anchors) },
        watches: { ...earlier?.watches, ...stamped(watches) },
        residuals: residuals.map(({ $typeName, $unknown, ...residual }) => residual),
      };
      byHome.set(home, row);
    }
    if (byHome.size === 0) return;
    await this.database.direct`
      INSERT INTO heard_devices AS old (home_id, anchors, watches, residuals)
      SELECT * FROM json_to_recordset(${JSON.stringify([...byHome.values()])}::json)
        AS given (home text, anchors jsonb, watches jsonb, residuals jsonb)
      ON CONFLICT (home_id) DO UPDATE
        SET anchors = old.anchors || excluded.anchors, watches = old.watches || excluded.watches,
            residuals = excluded.residuals`;
  }
}
