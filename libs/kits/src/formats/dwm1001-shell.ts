// The DWM1001's shell, in metres:
//   les  `<id>[x,y,z]=<range> … le_us=<n> est[x,y,z,quality]`
//   lec  `DIST,<n>,AN0,<id>,x,y,z,<range>,…,POS,x,y,z,quality`
//   lep  `POS,x,y,z,quality`
import { NO_FIX, note, unreadable, type LineDecoder, type Reading } from '../reading.js';
import { addressOf, numberOf, ranges, recordsIn } from '../values.js';
import { Dwm1001Fixes } from './dwm1001-fix.js';

/** Anchors nearer to one level than this cannot tell above from below. */
const LEAST_HEIGHT_SPAN_M = 1;

const NUMBER = String.raw`-?(?:\d{1,6}(?:\.\d{1,6})?|nan)`;
const POSITION = String.raw`(?<x>${NUMBER}),(?<y>${NUMBER}),(?<z>${NUMBER}),(?<quality>\d{1,3})`;
const PLACE = `${NUMBER},${NUMBER},(?<z>${NUMBER})`;
/** Without its decimals, a range was cut short. Lazy, as the next line's id may follow at once. */
const RANGE = String.raw`(?<range>-?\d{1,6}\.\d{1,6}?)`;
const ID = String.raw`[\dA-F]{4}`;

const LES_ITEM = new RegExp(
  String.raw`(?<id>${ID})\[${PLACE}\]=${RANGE}(?=\s|$|${ID}\[)|est\[(?<estimate>[^[\]]{1,64})\]`,
  'gi',
);
const LES_POSITION = new RegExp(`^${POSITION}$`, 'i');
const LEC_LINK = new RegExp(String.raw`AN\d,(?<id>${ID}),${PLACE},${RANGE}(?=[,\s]|$)`, 'gi');
const POS = new RegExp(String.raw`POS,${POSITION}\s*$`, 'i');

type Groups = Partial<Record<string, string>>;

function round(
  links: readonly Groups[],
  position: Groups | undefined,
  fixes: Dwm1001Fixes,
): Reading[] {
  const measured = ranges(
    {},
    links.map(({ id, range }) => ({ anchor: addressOf(id), rangeM: Number(range) })),
  );
  if (!position) return measured.length > 0 ? measured : [NO_FIX];
  const fix = fixes.judge(position);
  const heightsM = links.map(({ z }) => numberOf(z) ?? 0);
  const isLevel = Math.max(...heightsM) - Math.min(...heightsM) < LEAST_HEIGHT_SPAN_M;
  return [...measured, fix.kind === 'fix' && isLevel ? { ...fix, z: undefined } : fix];
}

function otherText(text: string, command: string): Reading {
  return text.startsWith('dwm>')
    ? note('the shell printed its prompt')
    : unreadable(`is not the output of ${command}`);
}

export function lesDecoder(): LineDecoder {
  const fixes = new Dwm1001Fixes();
  return (line) => {
    const readings: Reading[] = [];
    let links: Groups[] = [];
    const close = (position?: Groups): void => {
      readings.push(...round(links, position, fixes));
      links = [];
    };
    for (const { groups = {} } of line.matchAll(LES_ITEM)) {
      if (groups.estimate !== undefined) {
        close(LES_POSITION.exec(groups.estimate)?.groups);
        continue;
      }
      // With no fix there is no `est`, and only an anchor's return shows where the next line began.
      if (links.some(({ id }) => id === groups.id)) close();
      links.push(groups);
    }
    if (links.length > 0) close();
    return readings.length > 0 ? readings : [otherText(line, 'les')];
  };
}

export function lecDecoder(): LineDecoder {
  const fixes = new Dwm1001Fixes();
  return (line) =>
    recordsIn(line, /(?=DIST,)/).flatMap((record) => {
      const count = numberOf(/^DIST,(\d)/.exec(record)?.[1]);
      if (count === undefined) return [otherText(record, 'lec')];
      const links = Array.from(record.matchAll(LEC_LINK), ({ groups = {} }) => groups);
      if (links.length !== count) return [unreadable('DIST: has not as many anchors as it says')];
      return round(links, POS.exec(record)?.groups, fixes);
    });
}

export function lepDecoder(): LineDecoder {
  const fixes = new Dwm1001Fixes();
  return (line) =>
    recordsIn(line, /(?=POS,)/).map((record) => {
      const position = POS.exec(record)?.groups;
      return position ? fixes.judge(position) : otherText(record, 'lep');
    });
}
