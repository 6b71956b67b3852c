import { describe, expect, it } from 'vitest';
import { LINE_FORMATS, LONGEST_KIT_LINE } from './formats.js';
import { LineSplitter } from './line-splitter.js';
import type { Reading } from './reading.js';
import * as samples from './samples.fixture.js';

const { firaBlock, framed, pdoaLine, LEC, LEC_RANGES, LEP, LES, LES_RANGES, MAUWB, NOTIFICATION } =
  samples;

function decode(format: string, lines: string | string[], role: 'anchor' | 'watch' = 'anchor') {
  const decoder = LINE_FORMATS.get(format)!.decoder(role);
  return [lines].flat().flatMap((line) => decoder(line));
}
const kinds = (readings: Reading[]) => readings.map(({ kind }) => kind);
const links = (readings: Reading[]) =>
  readings.flatMap((each) => ('links' in each ? each.links : []));

describe('the PDoA line', () => {
  it('has D in cm and P as a phase in whole degrees, and takes no position from X, Y or Xcm', () => {
    expect(decode('pdoa', pdoaLine())).toEqual([
      {
        kind: 'ranges',
        tag: '2E5C',
        counter: 7,
        isTagsCounter: true,
        links: [{ rangeM: 3.43, pdoaRad: -Math.PI / 2 }],
      },
      { kind: 'motion', tag: '2E5C', moving: true },
    ]);
  });

  it('clamps a slightly negative range and rejects an absurd one', () => {
    expect(links(decode('pdoa', pdoaLine({ D: -12 })))[0]!.rangeM).toBe(0);
    for (const D of [-450_000, -101, 10_001]) {
      expect(kinds(decode('pdoa', pdoaLine({ D })))).toEqual(['unreadable', 'motion']);
    }
  });

  it('takes 0xDEAD for no result', () => {
    expect(kinds(decode('pdoa', pdoaLine({ D: 57_005 })))).toEqual(['note']);
    expect(links(decode('pdoa', pdoaLine({ P: 57_005 })))).toEqual([{ rangeM: 3.43 }]);
  });

  it('keeps the range, and says so, when P cannot be degrees', () => {
    const readings = decode('pdoa', pdoaLine({ P: 1695 }));
    expect(links(readings)).toEqual([{ rangeM: 3.43 }]);
    expect(kinds(readings)).toContain('unreadable');
  });

  it('reads the flags for a still tag and an uncalibrated kit', () => {
    expect(decode('pdoa', pdoaLine({ V: 0xc001 })).slice(1)).toMatchObject([
      { moving: false },
      { reason: expect.stringContaining('uncalibrated') },
    ]);
  });

  it("trusts neither the counter nor the motion flag of Makerfabs' kit", () => {
    expect(decode('pdoa', pdoaLine({ O: 0, X: 0, Y: 0, Z: 0 }))).toMatchObject([
      { isTagsCounter: false },
    ]);
  });

  it("steps over other objects and variants' fields, and names the other report modes", () => {
    const others = [
      framed({ NewTag: '10205F4910002E5C' }),
      framed({ TagAdded: {} }),
      framed({ SN: {} }),
    ];
    expect(kinds(decode('pdoa', others))).toEqual(['note', 'note', 'note']);
    expect(links(decode('pdoa', pdoaLine({ Tm: 30, "P'": 4, Pdiffnm: 9 })))).toHaveLength(1);
    expect(decode('pdoa', 'RA2E5C 0007')).toMatchObject([
      { reason: expect.stringContaining('JSON') },
    ]);
  });

  it('refuses a line that lost a digit, and finds the whole one after it', () => {
    const readings = decode('pdoa', pdoaLine().replace('343', '33') + pdoaLine({ D: 100 }));
    expect(kinds(readings)).toEqual(['unreadable', 'ranges', 'motion']);
    expect(links(readings)[0]!.rangeM).toBe(1);
  });
});

describe('FiRa JSON', () => {
  it("gives an anchor its own bearing, and a watch its peer's", () => {
    expect(decode('fira-json', firaBlock())).toEqual([
      { kind: 'ranges', tag: '00A1', counter: 4e9, links: [{ rangeM: 2.5, aoaDeg: -22.5 }] },
    ]);
    expect(links(decode('fira-json', firaBlock(), 'watch'))).toEqual([
      { anchor: '00A1', rangeM: 2.5, aoaDeg: 10 },
    ]);
  });

  it('has no angle where the figure of merit is 0', () => {
    const line = firaBlock({ LFoM: 0, RAoA_deg: 0 });
    expect(links(decode('fira-json', line))).toEqual([{ rangeM: 2.5 }]);
    expect(links(decode('fira-json', line, 'watch'))).toEqual([{ anchor: '00A1', rangeM: 2.5 }]);
  });

  it('falls back on the phase where there is no bearing', () => {
    const line = firaBlock({ LAoA_deg: undefined, LPDoA_deg: -180 });
    expect(links(decode('fira-json', line))).toEqual([{ rangeM: 2.5, pdoaRad: Math.PI }]);
  });

  it('reads the power from a string that may be "Invalid"', () => {
    const lines = ['-78.5', 'Invalid'].map((RSSI_dBm) => firaBlock({}, { RSSI_dBm, 'NLOS_%': 3 }));
    expect(links(decode('fira-json', lines)).map((link) => link.rxPowerDbm)).toEqual([
      -78.5,
      undefined,
    ]);
  });

  it('takes nothing from failed rounds or session news, even run together', () => {
    const line = `${firaBlock({ Status: 'Err' })}{"Session Stopped":"Stop request"}${firaBlock()}`;
    expect(kinds(decode('fira-json', line))).toEqual(['note', 'note', 'ranges']);
  });
});

describe('FiRa notifications', () => {
  it('are read on one line or several, without their failed rounds', () => {
    for (const lines of [NOTIFICATION, NOTIFICATION.join(' ')]) {
      expect(decode('fira-ntf', lines)).toEqual([
        {
          kind: 'ranges',
          tag: '0001',
          counter: 14,
          links: [{ rangeM: 1.2, aoaDeg: -18.5, rxPowerDbm: -71.5 }],
        },
        { kind: 'ranges', tag: '0003', counter: 14, links: [{ rangeM: 4.8 }] },
        { kind: 'note', reason: 'a ranging round failed' },
      ]);
    }
  });

  it('make one round when the board is the watch', () => {
    expect(decode('fira-ntf', NOTIFICATION, 'watch')[0]).toMatchObject({
      links: [{ anchor: '0001', aoaDeg: 7.25 }, { anchor: '0003' }],
    });
  });

  it('are refused with a line missing, and do not spoil the next', () => {
    for (const damaged of [NOTIFICATION.slice(0, 2), NOTIFICATION.toSpliced(3, 1)]) {
      const readings = decode('fira-ntf', [...damaged, ...NOTIFICATION]);
      expect(kinds(readings)).toEqual(['unreadable', 'ranges', 'ranges', 'note']);
    }
  });

  it('are given up when they never end', () => {
    const readings = decode('fira-ntf', [NOTIFICATION[0]!, 'x'.repeat(5000), 'x'.repeat(5000)]);
    expect(readings).toMatchObject([{ reason: expect.stringContaining('over 8192') }]);
  });

  it('are told from news of the session', () => {
    expect(kinds(decode('fira-ntf', 'SESSION_STATUS_NTF: {state="ACTIVE"}'))).toEqual(['note']);
  });
});

describe.each([
  ['dwm1001-les', LES, LES_RANGES],
  ['dwm1001-lec', LEC, LEC_RANGES],
])('%s', (format, line, withoutFix) => {
  const ranges = {
    kind: 'ranges',
    links: [
      { anchor: '1A01', rangeM: 2.5 },
      { anchor: '1A02', rangeM: 3.25 },
    ],
  };

  it('gives ranges, and a position with no height from anchors on one level', () => {
    expect(decode(format, line)).toEqual([ranges, { kind: 'fix', x: 2.1, y: 1.4 }]);
    expect(decode(format, line.replace('5.00,0.00,0.00', '5.00,0.00,2.00'))[1]).toMatchObject({
      z: -1.9,
    });
  });

  it('keeps the ranges when there is no fix', () => {
    expect(decode(format, withoutFix)).toEqual([ranges]);
    expect(kinds(decode(format, line.replace('2.10,1.40,-1.90', 'nan,nan,nan')))).toEqual([
      'ranges',
      'note',
    ]);
  });

  it('parts lines that ran together', () => {
    expect(decode(format, withoutFix + withoutFix + line + withoutFix)).toMatchObject([
      ranges,
      ranges,
      ranges,
      { kind: 'fix' },
      ranges,
    ]);
  });

  it('takes no range that was cut before its decimals', () => {
    const rangesM = links(decode(format, withoutFix.slice(0, -3))).map(({ rangeM }) => rangeM);
    expect(rangesM).not.toContain(3);
  });
});

describe('dwm1001-lep', () => {
  it('parts lines that ran together, and skips one cut short', () => {
    expect(decode('dwm1001-lep', `dwm> ${LEP}POS,3.0POS,3.00,1.00,0.50,60`)).toMatchObject([
      { kind: 'note' },
      { x: 2.1, y: 1.4, z: -1.9 },
      { kind: 'unreadable' },
      { x: 3, y: 1 },
    ]);
  });

  it('never makes a place of no fix', () => {
    const none = [
      'POS,nan,nan,nan,0',
      'POS,-nan,-nan,-nan,50',
      'POS,0.00,0.00,0.00,50',
      'POS,1.00,1.00,1.00,0',
    ];
    expect(kinds(decode('dwm1001-lep', [LEP, LEP, ...none, LEP]))).toEqual([
      'fix',
      ...Array<string>(6).fill('note'),
    ]);
  });
});

describe('MaUWB', () => {
  it("takes old firmware's slots for anchors", () => {
    expect(links(decode('mauwb', samples.MAUWB_OLD))).toEqual([
      { anchor: '0', rangeM: 1.5, rxPowerDbm: -70.5 },
      { anchor: '2', rangeM: 3.2, rxPowerDbm: -81.25 },
    ]);
  });

  it("does not take current firmware's slots for anchors", () => {
    expect(decode('mauwb', MAUWB)).toEqual([
      {
        kind: 'ranges',
        tag: '3',
        counter: 200,
        isTagsCounter: true,
        links: [
          { anchor: '16', rangeM: 1.5 },
          { anchor: '0', rangeM: 3.2 },
        ],
      },
    ]);
  });

  it('skips a slot that the mask, a zero or -1 calls empty', () => {
    const line =
      'AT+RANGE=tid:0,mask:0E,seq:1,range:(100,0,300,400,0,0,0,0),ancid:(0,1,-1,3,-1,-1,-1,-1)';
    expect(links(decode('mauwb', line))).toEqual([{ anchor: '3', rangeM: 4 }]);
    expect(kinds(decode('mauwb', line.replace('0E', '00')))).toEqual(['note']);
  });

  it('does not take a current line that was cut short for an old one', () => {
    for (let length = 1; length < MAUWB.length; length++) {
      expect(links(decode('mauwb', MAUWB.slice(0, length)))).toEqual([]);
    }
  });

  it('parts lines that ran together, and loses only the absurd range', () => {
    const readings = decode('mauwb', ['OK', MAUWB + MAUWB.replace('150', '-450000')]);
    expect(kinds(readings)).toEqual(['note', 'ranges', 'ranges', 'unreadable']);
    expect(links(readings)).toHaveLength(3);
  });
});

it.each([...LINE_FORMATS.keys()])('%s refuses a line over the limit', (format) => {
  expect(decode(format, '1'.repeat(LONGEST_KIT_LINE + 1))).toMatchObject([
    { kind: 'unreadable', reason: 'a line is over 8192 characters' },
  ]);
});

it('splits lines at any ending and across reads, and skips one that is too long', () => {
  const splitter = new LineSplitter(8);
  const pieces = ['\uFEFFo', 'ne\r', '\n\0two\rfar too', ' long', ' and longer\nthree\nfour'];
  const lines = pieces.flatMap((piece) => splitter.push(Buffer.from(piece)));
  expect([...lines, ...splitter.end()]).toEqual(['one', 'two', undefined, 'three', 'four']);
});
