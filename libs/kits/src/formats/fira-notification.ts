// Qorvo's FiRa command line in the newer SDK. It is not JSON, and may span lines:
// `SESSION_INFO_NTF: {…, n_measurements=1 [mac_address=0x0001, status="SUCCESS", distance[cm]=91]}`
import { note, unreadable, type LineDecoder, type Reading } from '../reading.js';
import { addressOf, numberOf, powerOf, recordsIn } from '../values.js';
import { firaRound, ROUND_FAILED, type BoardRole, type FiraResult } from './fira-round.js';

const HEADER = 'SESSION_INFO_NTF';
export const LONGEST_NOTIFICATION = 8192;
/** The lookahead refuses a value that was cut short. */
const FIELD = /(\w{1,32}(?:\[\w{1,8}\])?)="?([^\s,"\]}]{1,32})"?(?=[\s,\]}])/g;
const CUT_SHORT = unreadable(`a ${HEADER} was cut short`);

function fieldsIn(text: string): Map<string | undefined, string | undefined> {
  return new Map(Array.from(text.matchAll(FIELD), ([, name, value]) => [name, value]));
}

function decodeNotification(text: string, role: BoardRole): Reading[] {
  const [head, ...measurements] = text.split(/(?=\[\s?mac_address)/).map(fieldsIn);
  // With a line lost, one peer's address could stand before another's distance.
  if (numberOf(head?.get('n_measurements')) !== measurements.length) return [CUT_SHORT];

  const results: FiraResult[] = [];
  const remarks: Reading[] = measurements.length === 0 ? [ROUND_FAILED] : [];
  for (const fields of measurements) {
    const status = fields.get('status');
    const peer = addressOf(fields.get('mac_address'));
    const rangeCm = numberOf(fields.get('distance[cm]'));
    if (status !== undefined && status !== 'SUCCESS') {
      remarks.push(ROUND_FAILED);
    } else if (status === undefined || peer === undefined || rangeCm === undefined) {
      remarks.push(unreadable('a measurement needs mac_address, status and distance[cm]'));
    } else {
      results.push({
        peer,
        rangeCm,
        localAoaDeg: fields.get('loc_az'),
        localPdoaDeg: fields.get('loc_az_pdoa'),
        remoteAoaDeg: fields.get('rmt_az'),
        rxPowerDbm: powerOf(fields.get('RSSI[dBm]')),
      });
    }
  }
  const counter = numberOf(head?.get('block_index') ?? head?.get('sequence_number'));
  return [...firaRound(role, counter, results), ...remarks];
}

export function firaNotificationDecoder(role: BoardRole): LineDecoder {
  let held: string | undefined;

  const take = (record: string): Reading[] => {
    const before = held;
    held = undefined;
    const isStart = record.startsWith(HEADER);
    if (!isStart && before === undefined) {
      const isOther = /^[A-Z_]+_NTF/.test(record);
      return [isOther ? note('the FiRa session changed') : unreadable(`is not a ${HEADER}`)];
    }
    const lost = isStart && before !== undefined ? [CUT_SHORT] : [];
    const text = isStart ? record : `${before ?? ''} ${record}`;
    const end = text.indexOf('}');
    if (end >= 0) return [...lost, ...decodeNotification(text.slice(0, end + 1), role)];
    if (text.length > LONGEST_NOTIFICATION) {
      return [unreadable(`a ${HEADER} is over ${LONGEST_NOTIFICATION} characters`)];
    }
    held = text;
    return lost;
  };
  return (line) => recordsIn(line, /(?=SESSION_INFO_NTF)/).flatMap(take);
}
