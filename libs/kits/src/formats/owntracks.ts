// OwnTracks, on `owntracks/<user>/<device>`. `tid` is only a label, so the topic names the phone.
import {
  NO_FIX,
  note,
  RETAINED,
  unreadable,
  type MessageDecoder,
  type Reading,
} from '../reading.js';
import { Recent } from '../recent.js';
import { fieldsOf, jsonOf, numberOf, within, type Fields } from '../values.js';

/** By `bs`: unknown, unplugged, charging, full. */
const IS_CHARGING = [undefined, false, true, true];

export function ownTracksDecoder(): MessageDecoder {
  const lastTimesS = new Recent<number>();

  const locate = (tag: string, body: Fields): Reading => {
    // A ping carries the last known place under the current time.
    if (body.t === 'p') return note('a ping is no new fix');
    const [lat, lon] = [within(body.lat, -90, 90), within(body.lon, -180, 180)];
    const timeS = within(body.tst, 1, 1e11);
    if (lat === undefined || lon === undefined || timeS === undefined) {
      return unreadable('location: needs lat, lon and tst');
    }
    if (lat === 0 && lon === 0) return NO_FIX;
    if (lastTimesS.repeats(tag, timeS)) return note('a message came twice');
    const accuracyM = within(body.acc, Number.MIN_VALUE, Infinity);
    return { kind: 'gps', tag, timeMs: Math.round(timeS * 1000), lat, lon, accuracyM };
  };

  return (topic, payload, retained) => {
    if (retained) return [RETAINED];
    if (payload === '') return [];
    const body = fieldsOf(jsonOf(payload));
    if (!body) return [unreadable('is not a JSON object')];
    if (body._type === 'encrypted') return [unreadable("is encrypted; clear the app's secret key")];
    // A will's `tst` is when the phone connected, and a transition is the app's own fence.
    if (body._type !== 'location') return [note('the app sent something other than a location')];

    const tag = topic.split('/').slice(-2).join('.');
    const readings = [locate(tag, body)];
    const batteryPercent = within(body.batt, 0, 100);
    if (batteryPercent !== undefined) {
      const charging = IS_CHARGING[numberOf(body.bs) ?? 0];
      readings.push({ kind: 'battery', tag, batteryPercent, charging });
    }
    return readings;
  };
}
