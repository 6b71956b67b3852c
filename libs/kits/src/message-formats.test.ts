import { describe, expect, it } from 'vitest';
import { LONGEST_KIT_MESSAGE, MESSAGE_FORMATS } from './formats.js';
import { RETAINED, type Reading } from './reading.js';
import { dwmLocation, ownTracks, pozyxTag } from './samples.fixture.js';

function decoder(format: string, usualTopic: string) {
  const decode = MESSAGE_FORMATS.get(format)!.decoder();
  return (payload: string, topic = usualTopic, retained = false) =>
    decode(topic, payload, retained);
}
const kinds = (readings: Reading[]) => readings.map(({ kind }) => kind);

describe('DWM1001 over MQTT', () => {
  const dwm = () => decoder('dwm1001-mqtt', 'dwm/node/4a0b/uplink/location');

  it.each([
    'dwm/node/4a0b/uplink/location',
    'dwm/1234/node/4a0b/uplink/location',
    'dwm/node/1234/4a0b/uplink/location',
    'leaps/node/uplink/location/4a0b',
    'site/leaps/1234/node/uplink/location/0x4A0B',
  ])('finds the tag in %s', (topic) => {
    expect(dwm()(dwmLocation(), topic)).toEqual([
      { kind: 'fix', tag: '4A0B', x: 1.25, y: 2.5, z: 0.8 },
    ]);
  });

  it('never makes a place of no fix', () => {
    const none = [
      dwmLocation({ x: 'NaN', y: 'NaN', z: 'NaN' }),
      dwmLocation().replace('1.25', 'NaN'),
      dwmLocation({ x: null }),
      dwmLocation({ x: 0, y: 0, z: 0 }),
      dwmLocation({ quality: 0 }),
    ];
    for (const payload of none)
      expect(dwm()(payload)).toMatchObject([{ reason: 'the kit has no fix' }]);
  });

  it("drops a tag's repeated last position, but not another tag's in the same place", () => {
    const decode = dwm();
    expect(kinds(decode(dwmLocation()))).toEqual(['fix']);
    expect(kinds(decode(dwmLocation({}, { superFrameNumber: 0 })))).toEqual(['note']);
    expect(kinds(decode(dwmLocation(), 'dwm/node/4a0c/uplink/location'))).toEqual(['fix']);
  });

  it("reads PANS PRO's microseconds, and a battery only as a whole percentage", () => {
    expect(dwm()(dwmLocation({}, { timestamp: '1700000000250000', batt: 80 }))).toMatchObject([
      { timeMs: 1_700_000_000_250 },
      { batteryPercent: 80 },
    ]);
    expect(kinds(dwm()(dwmLocation({}, { batt: 3.7 })))).toEqual(['fix']);
  });

  it("tells of an anchor's presence, and takes no anchor for a resident", () => {
    const decode = dwm();
    const say = (subject: string, body: object) =>
      decode(JSON.stringify(body), `dwm/node/4a0b/uplink/${subject}`, true);
    expect(say('status', { present: true })).toEqual([]);
    const configuration = {
      label: 'DW4A0B',
      nodeType: 'ANCHOR',
      anchor: { position: { x: 1, y: 1 } },
    };
    expect(say('config', { configuration })).toEqual([
      { kind: 'presence', anchor: '4A0B', present: true },
    ]);
    expect(say('status', { present: false })).toMatchObject([{ present: false }]);
    expect(decode(dwmLocation())).toEqual([]);
  });
});

describe('Pozyx', () => {
  const pozyx = (...tags: object[]) => decoder('pozyx', 'tags')(JSON.stringify(tags));

  it('is in seconds, millimetres and mg', () => {
    const head = { tag: '26895', timeMs: 1_700_000_000_250 };
    expect(pozyx(pozyxTag())).toEqual([
      { kind: 'fix', ...head, x: 1.25, y: -2.5, z: 1 },
      { kind: 'acceleration', ...head, samplesG: [[0, -0.5, 1]] },
    ]);
  });

  it('reads every tag of an array, in any version, past a bad one', () => {
    const old = {
      version: '1.4',
      tagId: '7',
      data: { coordinates: { x: 1, y: 1 }, extras: { zones: [] } },
    };
    expect(kinds(pozyx({}, old, pozyxTag()))).toEqual(['unreadable', 'fix', 'fix', 'acceleration']);
  });

  it('never makes a place of no fix', () => {
    expect(kinds(pozyx(pozyxTag({ success: false, errorCode: 'NO_POSITION', data: {} })))).toEqual([
      'note',
    ]);
    expect(kinds(pozyx(pozyxTag({ success: false })))).toEqual(['note', 'acceleration']);
    expect(kinds(pozyx(pozyxTag({ data: { coordinates: { x: 0, y: 0, z: 1000 } } })))).toEqual([
      'note',
    ]);
  });

  it('takes a repeated message once', () => {
    expect(kinds(pozyx(pozyxTag(), pozyxTag()))).toEqual(['fix', 'acceleration', 'note']);
  });
});

describe('OwnTracks', () => {
  const phone = () => decoder('owntracks', 'owntracks/resident/phone');

  it('names the phone by its topic, and keeps the time of the fix', () => {
    expect(phone()(ownTracks())).toEqual([
      { kind: 'gps', tag: 'resident.phone', timeMs: 1.7e12, lat: 51.5, lon: -0.12, accuracyM: 15 },
    ]);
  });

  it('takes a missing or zero accuracy for unknown', () => {
    for (const acc of [undefined, 0])
      expect(phone()(ownTracks({ acc }))[0]).toHaveProperty('accuracyM', undefined);
  });

  it('takes no fix from a ping, a will, a transition or 0,0', () => {
    for (const changes of [
      { t: 'p' },
      { _type: 'lwt' },
      { _type: 'transition' },
      { lat: 0, lon: 0 },
    ]) {
      expect(kinds(phone()(ownTracks(changes)))).toEqual(['note']);
    }
  });

  it('takes a repeated fix once', () => {
    const decode = phone();
    expect(
      kinds([...decode(ownTracks()), ...decode(ownTracks({ created_at: 1_700_000_900 }))]),
    ).toEqual(['gps', 'note']);
  });

  it.each([
    [0, undefined],
    [1, false],
    [2, true],
    [3, true],
  ])('reads battery status %i, even in a ping', (bs, charging) => {
    expect(phone()(ownTracks({ t: 'p', batt: 40, bs }))[1]).toEqual({
      kind: 'battery',
      tag: 'resident.phone',
      batteryPercent: 40,
      charging,
    });
  });

  it('says why it cannot read a message', () => {
    expect(phone()(ownTracks({ lat: 91 }))).toMatchObject([
      { reason: 'location: needs lat, lon and tst' },
    ]);
    expect(phone()('{"_type":"encrypted"}')).toMatchObject([
      { reason: expect.stringContaining('secret key') },
    ]);
  });
});

describe.each([
  ['dwm1001-mqtt', 'dwm/node/4a0b/uplink/location', dwmLocation()],
  ['pozyx', 'tags', JSON.stringify([pozyxTag()])],
  ['owntracks', 'owntracks/resident/phone', ownTracks({ batt: 50 })],
])('%s', (format, topic, payload) => {
  it('does not take a retained position as new', () => {
    expect(decoder(format, topic)(payload, topic, true)).toEqual([RETAINED]);
  });

  it('refuses a message over the limit', () => {
    expect(kinds(decoder(format, topic)(payload.padEnd(LONGEST_KIT_MESSAGE + 1)))).toEqual([
      'unreadable',
    ]);
  });
});
