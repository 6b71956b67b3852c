import type { Database } from '@hearthwatch/database';
import type { Home } from '@hearthwatch/home';
import { ALL_TIME, readTrack } from '../tracks/store/read-track.js';
import { holdingsOf, rowsOf, type Holding } from './resident-rows.js';

/** Packed bytes would tell a person nothing, so every position is given as a row of its own. */
async function* positionLines(database: Database, resident: string): AsyncGenerator<string[]> {
  for await (const positions of readTrack(database, resident, ALL_TIME)) {
    yield positions.map(({ timeMs, seq, home, receivedAtMs, deviceTimeMs, accuracyM, ...place }) =>
      JSON.stringify({
        resident_id: resident,
        time: new Date(timeMs),
        seq,
        home_id: home,
        received_at: new Date(receivedAtMs),
        device_time_ms: deviceTimeMs,
        ...place,
        accuracy_m: accuracyM,
      }),
    );
  }
}

async function* rowLines(database: Database, holding: Holding): AsyncGenerator<string[]> {
  for await (const batch of rowsOf(database, holding)) yield batch.map(({ json }) => json);
}

/** All that is stored about a resident as one JSON document, with a row to a line. */
export async function* residentFile(
  database: Database,
  id: string,
  nowMs: number,
): AsyncGenerator<string> {
  const holdings = (await holdingsOf(database, id)).filter(({ table }) => table !== 'track_pieces');
  const home = await database.home.findFirst({ where: { residents: { some: { id } } } });
  // Only their own entry: the rest of the home's document is also about other people.
  const resident = (home?.document as Home | undefined)?.residents?.find((one) => one.id === id);
  const exportedAt = new Date(nowMs).toISOString();
  yield `{"exportedAt":"${exportedAt}","resident":${JSON.stringify(resident ?? { id })},"tables":{`;
  for (const [index, holding] of holdings.entries()) {
    yield `${index === 0 ? '' : ','}\n${JSON.stringify(holding.table)}:[`;
    let separator = '\n';
    const batches =
      holding.table === 'positions' ? positionLines(database, id) : rowLines(database, holding);
    for await (const lines of batches) {
      yield separator + lines.join(',\n');
      separator = ',\n';
    }
    yield ']';
  }
  yield '}}\n';
}
