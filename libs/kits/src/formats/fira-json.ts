// Qorvo's FiRa command line in the older SDK: `{"Block": n, "results": [{"Addr", "Status", …}]}`.
import { note, unreadable, type LineDecoder, type Reading } from '../reading.js';
import { addressOf, fieldsOf, jsonOf, listOf, numberOf, powerOf, recordsIn } from '../values.js';
import { firaRound, ROUND_FAILED, type BoardRole, type FiraResult } from './fira-round.js';

function decodeBlock(record: string, role: BoardRole): Reading[] {
  if (record.startsWith('{"Session')) return [note('the FiRa session stopped or changed')];
  const block = fieldsOf(jsonOf(record));
  const items = listOf(block?.results);
  if (!block || !items) return [unreadable('is not JSON with Block and results')];

  // The one power in a block cannot be put down to any of several peers.
  const rxPowerDbm = items.length === 1 ? powerOf(block.RSSI_dBm) : undefined;
  const results: FiraResult[] = [];
  const remarks: Reading[] = items.length === 0 ? [ROUND_FAILED] : [];
  for (const item of items) {
    const result = fieldsOf(item) ?? {};
    const peer = addressOf(result.Addr);
    const rangeCm = numberOf(result.D_cm);
    if (typeof result.Status === 'string' && result.Status !== 'Ok') {
      remarks.push(ROUND_FAILED);
    } else if (result.Status !== 'Ok' || peer === undefined || rangeCm === undefined) {
      remarks.push(unreadable('results: each needs Addr, Status and D_cm'));
    } else {
      // Angles are printed even by a board with one antenna. The peer's has no figure of merit,
      // so there an exact zero is all that gives it away.
      const hasAngle = (numberOf(result.LFoM) ?? 0) > 0;
      results.push({
        peer,
        rangeCm,
        rxPowerDbm,
        ...(hasAngle && { localAoaDeg: result.LAoA_deg, localPdoaDeg: result.LPDoA_deg }),
        ...(numberOf(result.RAoA_deg) !== 0 && { remoteAoaDeg: result.RAoA_deg }),
      });
    }
  }
  return [...firaRound(role, numberOf(block.Block), results), ...remarks];
}

export function firaJsonDecoder(role: BoardRole): LineDecoder {
  return (line) =>
    recordsIn(line, /(?=\{"(?:Block|Session))/).flatMap((record) => decodeBlock(record, role));
}
