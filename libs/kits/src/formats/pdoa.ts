// The Decawave PDoA kit and the Makerfabs AoA kit: `JS`, the JSON's length in hex, `{"TWR": {…}}`.
import { note, unreadable, type Reading } from '../reading.js';
import {
  addressOf,
  fieldsOf,
  jsonOf,
  leftward,
  numberOf,
  RAD_PER_DEG,
  ranges,
  recordsIn,
  within,
  type Fields,
} from '../values.js';

const HEADER = /^JS([\dA-Fa-f]{4})/;
const NO_RESULT = 0xdead;
const STATIONARY = 1 << 0;
const RANGE_OFFSET_IS_ZERO = 1 << 14;
const PHASE_OFFSET_IS_ZERO = 1 << 15;

function decodeTwr(twr: Fields): Reading[] {
  const tag = addressOf(twr.a16);
  const rangeCm = numberOf(twr.D);
  if (tag === undefined || rangeCm === undefined) return [unreadable('TWR: needs a16 and D')];
  if (rangeCm === NO_RESULT) return [note('a ranging round failed')];

  // P is the raw phase in whole degrees. It is sent on as a phase, and Xcm and Ycm are not, so that
  // the home's channel, spacing, offset and heights decide the bearing.
  const pdoaRad = leftward(within(twr.P, -180, 180), RAD_PER_DEG);
  // X, Y and Z are the tag's accelerometer. Makerfabs zeroes them and O, and counts R in the anchor.
  const hasAccelerometer = [twr.X, twr.Y, twr.Z].some((mg) => (numberOf(mg) ?? 0) !== 0);
  const isTagsCounter = hasAccelerometer || (numberOf(twr.O) ?? 0) !== 0;
  const readings = ranges({ tag, counter: numberOf(twr.R), isTagsCounter }, [
    { rangeM: rangeCm / 100, pdoaRad },
  ]);
  if (pdoaRad === undefined && twr.P !== NO_RESULT) {
    readings.push(unreadable('TWR: P is not a phase from -180 to 180 degrees, and was left out'));
  }
  const flags = numberOf(twr.V);
  if (flags === undefined) return readings;
  if (hasAccelerometer) readings.push({ kind: 'motion', tag, moving: !(flags & STATIONARY) });
  if (flags & (RANGE_OFFSET_IS_ZERO | PHASE_OFFSET_IS_ZERO)) {
    readings.push(note('the kit is uncalibrated; `hearthwatch calibrate` fits its offsets'));
  }
  return readings;
}

function decodeRecord(record: string): Reading[] {
  const [header, lengthHex] = HEADER.exec(record) ?? [];
  if (header === undefined || lengthHex === undefined) {
    const isOtherMode = /^(RA|AR)/.test(record);
    return [
      unreadable(
        isOtherMode
          ? 'the kit is in its RA or AR report mode; set it to JSON'
          : 'does not start with JS and a length of 4 hex digits',
      ),
    ];
  }
  // With a digit lost on the wire it would still be JSON, and only the length would tell.
  const length = parseInt(lengthHex, 16);
  const json = record.slice(header.length, header.length + length);
  const body = json.length === length ? fieldsOf(jsonOf(json)) : undefined;
  if (!body) return [unreadable('is not JSON of the length that it gives')];
  const twr = fieldsOf(body.TWR);
  return twr ? decodeTwr(twr) : [note('the kit printed something other than a range')];
}

export function decodePdoa(line: string): Reading[] {
  return recordsIn(line, /(?=JS[\dA-Fa-f]{4}\{)/).flatMap(decodeRecord);
}
