// Makerfabs MaUWB, in cm: `AT+RANGE=tid:1,mask:0F,seq:7,range:(…)`, and then `rssi:(…)` in old
// firmware or `ancid:(…)` in current.
import { note, unreadable, type Reading } from '../reading.js';
import { numberOf, powerOf, ranges, recordsIn, type RawLink } from '../values.js';

const HEAD = /^AT\+RANGE=tid: ?(\d{1,5}), ?mask: ?([\da-f]{1,2}), ?seq: ?(\d{1,10}),/i;
const SLOTS = 8;

function listIn(record: string, pattern: RegExp): (number | undefined)[] | undefined {
  return pattern.exec(record)?.[1]?.split(',').map(numberOf);
}

function decodeRecord(record: string): Reading[] {
  const [, tid, maskHex = '', seq] = HEAD.exec(record) ?? [];
  if (tid === undefined) {
    const isReply = /^(OK|AT\+(?!RANGE))/.test(record);
    return [
      isReply ? note('the module answered a command') : unreadable('is not an AT+RANGE line'),
    ];
  }
  const rangesCm = listIn(record, /range: ?\(([^()]*)\)/);
  const powersDbm = listIn(record, /rssi: ?\(([^()]*)\)/);
  const anchorIds = listIn(record, /ancid: ?\(([^()]*)\)/);
  // A current line that lost its end must not pass for an old one, whose slots are anchor ids.
  const tail = record.includes('ancid') ? anchorIds : powersDbm;
  if (!rangesCm || rangesCm.length > SLOTS || tail?.length !== rangesCm.length) {
    return [unreadable('AT+RANGE: needs range, and as many values of ancid or rssi')];
  }

  const mask = parseInt(maskHex, 16);
  const links = rangesCm.flatMap((rangeCm, slot): RawLink[] => {
    const id = anchorIds ? anchorIds[slot] : slot;
    if (!(mask & (1 << slot)) || !rangeCm || id === undefined || id < 0) return [];
    return [{ anchor: String(id), rangeM: rangeCm / 100, rxPowerDbm: powerOf(powersDbm?.[slot]) }];
  });
  if (links.length === 0) return [note('no anchor heard the tag')];
  return ranges({ tag: String(Number(tid)), counter: Number(seq), isTagsCounter: true }, links);
}

export function decodeMauwb(line: string): Reading[] {
  return recordsIn(line, /(?=AT\+RANGE=)/).flatMap(decodeRecord);
}
