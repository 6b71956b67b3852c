import { describe, expect, it } from 'vitest';
import { AT, FlatScene } from '../testing/flat-scene.js';
import { sensorFaults } from './signs.js';

const atNoon = (changes = {}) => new FlatScene('2026-01-10T12:00Z', changes);
const pulse = (heartRateBpm: number) => (scene: FlatScene) => scene.vitals({ heartRateBpm });

describe('one reading', () => {
  it.each([
    [
      'heartRateBpm',
      {
        40: 'critical',
        41: 'medium',
        54: 'medium',
        55: '',
        100: '',
        101: 'medium',
        130: 'medium',
        131: 'critical',
      },
    ],
    [
      'systolicMmHg',
      { 90: 'critical', 91: '', 190: '', 191: 'medium', 219: 'medium', 220: 'critical' },
    ],
    ['diastolicMmHg', { 49: 'medium', 50: '', 110: '', 111: 'medium' }],
    ['spo2Percent', { 91: 'critical', 92: '', 100: '' }],
    ['temperatureC', { 35: 'critical', 35.1: '', 37.6: '', 37.7: 'medium' }],
  ])('of %s is judged at the edges of its bands', (sign, expected) => {
    const severityAt = (value: string) =>
      atNoon().vitals({ [sign]: Number(value) }).outcome.findings[0]?.severity ?? '';
    expect(
      Object.fromEntries(Object.keys(expected).map((value) => [value, severityAt(value)])),
    ).toEqual(expected);
  });

  it('of both pressures is one alert', () => {
    const scene = atNoon().seconds(5, AT.sofa).vitals({ systolicMmHg: 200, diastolicMmHg: 115 });
    expect(scene.outcome.findings).toMatchObject([{ subject: 'blood-pressure', place: 'living' }]);
    expect(scene.messages[0]).toBe(
      'Systolic pressure measured 200 mmHg, above the limit of 190 mmHg. Diastolic pressure measured 115 mmHg, above the limit of 110 mmHg. The watch is in "Living room".',
    );
  });

  it('that is impossible is a sensor fault, and costs nothing else', () => {
    const readings = {
      heartRateBpm: 0,
      temperatureC: 98.6,
      systolicMmHg: 70,
      diastolicMmHg: 120,
      spo2Percent: 85,
    };
    expect(sensorFaults(readings)).toEqual([
      'heartRateBpm',
      'systolicMmHg',
      'diastolicMmHg',
      'temperatureC',
    ]);
    expect(atNoon().vitals(readings).outcome.findings).toMatchObject([{ subject: 'blood-oxygen' }]);
  });

  it('is judged by a personal limit even inside a default red band', () => {
    const copd = () =>
      atNoon({ residents: [{ id: 'r', watch: 'w', alerts: { spo2Percent: { low: 88 } } }] });
    expect(copd().vitals({ spo2Percent: 89 }).found()).toEqual([]);
    expect(copd().vitals({ spo2Percent: 87 }).found()).toEqual(['12:00 raised vitals critical']);
  });

  it.each(['2003-01-01', '2026-01-08', '2035-01-01'])(
    'that is critical alerts, though dated %s',
    (date) => {
      const scene = atNoon()
        .vitals({ heartRateBpm: 70 })
        .vitals({ heartRateBpm: 35 }, Date.parse(date));
      expect(scene.found()).toEqual(['12:00 raised vitals critical']);
    },
  );
});

describe('a stream of readings', () => {
  it('forgives a short spike, but not a lasting one', () => {
    const scene = atNoon().minutes(9, AT.sofa, pulse(70)).minutes(2, AT.sofa, pulse(110));
    scene.minutes(9, AT.sofa, pulse(70)).minutes(9, AT.sofa, pulse(110));
    expect(scene.found()).toEqual(['12:26 raised vitals medium']);
  });

  it('raises a doubtful reading that nothing contradicts, across a restart', () => {
    const scene = atNoon().minutes(2, AT.sofa, pulse(70)).vitals({ heartRateBpm: 48 });
    expect(scene.outcome.mustSave).toBe(true);
    expect(scene.restart(10).minutes(9, AT.sofa).found()).toEqual(['12:08 raised vitals medium']);
  });

  it('keeps to one alert, which worsens at once, is repeated hourly and then clears', () => {
    const scene = atNoon().minutes(10, AT.sofa, pulse(120)).minutes(70, AT.sofa, pulse(140));
    expect(scene.vitals({ heartRateBpm: 80 }).found()).toEqual([
      '12:00 raised vitals medium',
      '12:10 updated vitals critical',
      '13:10 updated vitals critical',
      '13:20 cleared vitals',
    ]);
    expect(new Set(scene.outcome.findings.map(({ id }) => id)).size).toBe(1);
  });

  it('does not flap about a limit', () => {
    const scene = atNoon();
    for (let turn = 0; turn < 5; turn++)
      scene.minutes(5, AT.sofa, pulse(54)).minutes(5, AT.sofa, pulse(56));
    expect(scene.found()).toEqual(['12:00 raised vitals medium']);
  });

  it('is not cleared by an older good reading from a backlog', () => {
    const scene = atNoon().vitals({ heartRateBpm: 140 });
    expect(scene.vitals({ heartRateBpm: 70 }, scene.nowMs - 600_000).found()).toHaveLength(1);
  });

  it('allows a faster pulse on the move, but not for long afterwards', () => {
    const scene = atNoon().minutes(5, AT.sofa, pulse(80));
    for (let turn = 0; turn < 20; turn++)
      scene.minutes(1, AT.kitchen, pulse(110)).minutes(1, AT.sofa, pulse(110));
    expect(scene.minutes(15, AT.sofa, pulse(110)).found()).toEqual(['12:53 raised vitals medium']);
  });

  it('allows a slower pulse in bed', () => {
    const scene = new FlatScene('2026-01-10T01:00Z')
      .minutes(1, AT.bed)
      .minutes(60, AT.bed, pulse(50));
    expect(scene.minutes(9, AT.bed, pulse(43)).found()).toEqual(['02:07 raised vitals medium']);
  });
});

describe('a sensor that gives only impossible values', () => {
  it('is raised after an hour, across a restart, and clears with a possible one', () => {
    const scene = atNoon()
      .minutes(40, AT.sofa, pulse(0))
      .restart(10)
      .minutes(30, AT.sofa, pulse(0));
    expect(scene.vitals({ heartRateBpm: 70 }).found()).toEqual([
      '13:00 raised vitals low',
      '13:10 cleared vitals',
    ]);
    expect(scene.outcome.findings[0]?.subject).toBe('pulse-sensor');
  });

  it('is let be while it works now and then', () => {
    const scene = atNoon().minutes(50, AT.sofa, pulse(0)).vitals({ heartRateBpm: 70 });
    expect(scene.minutes(50, AT.sofa, pulse(0)).found()).toEqual([]);
  });

  it('is let be on the charger', () => {
    const scene = atNoon().status({ worn: false, charging: true }).minutes(70, AT.sofa, pulse(0));
    expect(scene.found()).toEqual([]);
  });
});
