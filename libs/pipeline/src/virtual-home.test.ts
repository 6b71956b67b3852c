// Faults of real radios and real homes, from the MQTT message to the alert. The radio is simulated.
import type { Report } from '@hearthwatch/devices';
import type { Home } from '@hearthwatch/home';
import { BURST_RATE_HZ, fallBurst } from '@hearthwatch/rules/testing';
import {
  CONCRETE_SLAB,
  NO_NOISE,
  simulatedFlat,
  simulatedHouse,
  SimulatedRadio,
  storeyedRadio,
  TIMBER_SLAB,
  type RadioOptions,
} from '@hearthwatch/simulator';
import { describe, expect, it } from 'vitest';
import { VirtualHome } from './virtual-home.js';

const START_MS = Date.UTC(2026, 0, 10, 12);
const flat = simulatedFlat('h');
const SOFA = { x: 2, y: 4.2, z: 0.9 };

/** A presence rule on every room, so that each room that the resident is put in shows. */
class Watched {
  readonly refusals: string[] = [];
  readonly findings: ReturnType<VirtualHome['takeFindings']> = [];
  private readonly virtual: VirtualHome;

  constructor(home: Home) {
    const places = [...(home.rooms ?? []), ...(home.zones ?? [])];
    const rules = places.map(({ id }) => ({ id, kind: 'presence' as const, place: id }));
    const residents = [{ id: 'r', watch: 'w1' }];
    this.virtual = new VirtualHome({ ...home, id: 'h', residents, rules }, START_MS);
  }

  get visited() {
    return this.raised('presence').map(({ rule }) => rule);
  }

  raised(kind: string) {
    return this.findings.filter((each) => each.kind === kind && each.event === 'raised');
  }

  send(path: string, payload: unknown) {
    const bytes = Buffer.from(JSON.stringify(payload));
    this.virtual.receive(`hw/v1/h/${path}`, bytes, ({ reason }) => this.refusals.push(reason));
    return this;
  }

  seconds(count: number, blink: (timeMs: number, second: number) => Report[]) {
    for (let second = 0; second < count; second++) {
      this.send('reports', blink(this.virtual.nowMs, second));
      this.virtual.runUntil(this.virtual.nowMs + 1000);
    }
    this.findings.push(...this.virtual.takeFindings());
    return this;
  }
}

function standing(real: Home, spot: typeof SOFA, options: Partial<RadioOptions> = {}) {
  const radio = new SimulatedRadio(real, { seed: 1, ...options });
  return (timeMs: number) => radio.blink(spot, timeMs);
}

/** The home with a zone `here`, which a position enters only if it is this close to the spot. */
function marked(home: Home, { x, y }: typeof SOFA, withinM: number): Home {
  const polygon = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([dx = 0, dy = 0]): [number, number] => [x + dx * withinM, y + dy * withinM]);
  return { ...home, zones: [{ id: 'here', polygon }] };
}

function withAnchors(home: Home, changes: object): Home {
  return { ...home, anchors: home.anchors.map((anchor) => ({ ...anchor, ...changes })) };
}

const openRoom = (anchors: Home['anchors']): Home => ({
  id: 'h',
  timeZone: 'UTC',
  watchHeightM: 0.9,
  anchors,
});
const ONE_ANCHOR = openRoom([{ id: 'A1', x: 0, y: 0, z: 0.9, yawDeg: 0 }]);
const isFound = (
  told: Home,
  spot: typeof SOFA,
  blink: (timeMs: number) => Report[],
  withinM = 0.3,
) => new Watched(marked(told, spot, withinM)).seconds(20, blink).visited.includes('here');

describe('a range', () => {
  it('of -4500 m from two anchors moves nobody, and costs the other reports nothing', () => {
    const blink = standing(flat, SOFA);
    const home = new Watched(marked(flat, SOFA, 0.5)).seconds(120, (timeMs) =>
      blink(timeMs).map((report, index) => (index < 2 ? { ...report, rangeM: -4500 } : report)),
    );
    expect([home.visited.sort(), home.refusals]).toEqual([['here', 'living'], []]);
  });

  it('that is slightly negative puts the watch at its anchor', () => {
    const room = openRoom(
      [
        [0, 0],
        [5, 0],
        [0, 5],
      ].map(([x = 0, y = 0], id) => ({ id: `A${id}`, x, y, z: 0.9 })),
    );
    const spot = { x: 0.05, y: 0.05, z: 0.9 };
    const reading = (rangeM: number) => {
      const blink = standing(room, spot, { noise: NO_NOISE });
      return (timeMs: number) =>
        blink(timeMs).map((report) => (report.anchor === 'A0' ? { ...report, rangeM } : report));
    };
    // The other two ranges alone fit two places.
    expect([-0.2, -4500].map((rangeM) => isFound(room, spot, reading(rangeM)))).toEqual([
      true,
      false,
    ]);
  });

  it('that antenna delay makes 75 cm long is put right by the offset of its anchor', () => {
    const [real, spot] = [
      withAnchors(ONE_ANCHOR, { rangeOffsetM: 0.75 }),
      { x: 3, y: 0.5, z: 0.9 },
    ];
    const found = (told: Home) => isFound(told, spot, standing(real, spot, { noise: NO_NOISE }));
    expect([found(real), found(ONE_ANCHOR)]).toEqual([true, false]);
  });

  it.each([1, 2, 3])(
    'with a bias that nobody calibrated leaves a sitter in one room (seed %i)',
    (seed) => {
      const blink = standing(flat, SOFA, { seed, noise: { uncalibrated: true, biasM: 0.15 } });
      expect(new Watched(flat).seconds(300, blink).visited).toEqual(['living']);
    },
  );
});

describe('an angle', () => {
  it('whose sign flips beyond 45° off the axis does not move the resident', () => {
    const spot = { x: 0.6, y: 3, z: 0.9 };
    const blink = standing(flat, spot);
    let flips = 0;
    const flipped = (report: Report) => {
      if (Math.abs(report.pdoaRad!) < 2) return report;
      flips += 1;
      return { ...report, pdoaRad: -report.pdoaRad! };
    };
    const home = new Watched(marked(flat, spot, 0.4)).seconds(120, (timeMs, second) =>
      second % 20 < 10 ? blink(timeMs).map(flipped) : blink(timeMs),
    );
    expect(flips).toBeGreaterThan(50);
    expect(home.visited.sort()).toEqual(['here', 'living']);
    expect(home.findings.filter(({ event }) => event === 'cleared')).toEqual([]);
  });

  it.each([
    { channel: 9, antennaSpacingM: 0.0169, told: { channel: 5 } },
    { channel: 9, antennaSpacingM: 0.0169, told: { antennaSpacingM: 0.0208 } },
  ])('needs the channel and spacing of its own anchor, not $told', ({ told, ...made }) => {
    const [real, spot] = [withAnchors(ONE_ANCHOR, made), { x: 4, y: 3, z: 0.9 }];
    const found = (home: Home) => isFound(home, spot, standing(real, spot, { noise: NO_NOISE }));
    expect([found(real), found(withAnchors(real, told))]).toEqual([true, false]);
  });

  it('is read for each anchor apart, where a home mixes two channels', () => {
    const mixed = openRoom([
      { id: 'A1', x: 0, y: 0, z: 0.9, yawDeg: 0, channel: 5, antennaSpacingM: 0.0208 },
      { id: 'A2', x: 8, y: 0, z: 0.9, yawDeg: 180, channel: 9, antennaSpacingM: 0.012 },
    ]);
    const spot = { x: 4, y: 3, z: 0.9 };
    const heardBy = (id: string) => {
      const blink = standing(mixed, spot, { noise: NO_NOISE });
      return isFound(mixed, spot, (timeMs) => blink(timeMs).filter(({ anchor }) => anchor === id));
    };
    expect(['A1', 'A2'].map(heardBy)).toEqual([true, true]);
  });
});

it('makes no place of rounds with no fix: neither the origin nor the last one again', () => {
  const blink = standing(flat, SOFA);
  const home = new Watched(flat).seconds(20, blink);
  home.seconds(900, (timeMs) =>
    blink(timeMs).map(({ anchor, watch, seq }) => ({ anchor, watch, seq, rangeM: -4500 })),
  );
  home.send('watches/w1/events', { id: 's', type: 'sos' }).seconds(1, () => []);
  expect(home.visited).toEqual(['living']);
  expect(home.findings.findLast(({ kind }) => kind === 'sos')?.message).toMatch(/last .*15 min/);
});

it('raises nothing for either mirror image, when the anchors are on one line', () => {
  const line = openRoom([0, 3, 6, 9].map((x) => ({ id: `A${x}`, x, y: 0, z: 2 })));
  const spot = { x: 4, y: 3, z: 0.9 };
  const found = (y: number) => isFound(line, { ...spot, y }, standing(line, spot), 1);
  expect([found(3), found(-3)]).toEqual([false, false]);
});

it.each(Object.entries({ concrete: CONCRETE_SLAB, timber: TIMBER_SLAB }))(
  'follows a resident up the stairs to the room above and back, under %s',
  (_, slab) => {
    const house = simulatedHouse('h');
    const radio = storeyedRadio(house, slab, { seed: 1 });
    const route = [
      [5, 0.6, 0],
      [7.5, 0.6, 0],
      [7.5, 1.2, 0],
      [7.5, 4.8, 2.8],
      [7.5, 5.4, 2.8],
      [5, 5.4, 2.8],
      [5, 0.6, 2.8],
    ] as const;
    const legs = [...route, ...route.toReversed()];
    const home = new Watched(house);
    legs.forEach((to, index) => {
      const from = legs[index - 1] ?? to;
      home.seconds(16, (timeMs, second) => {
        const [x = 0, y = 0, riseM = 0] = to.map(
          (end, axis) => from[axis]! + ((end - from[axis]!) * second) / 16,
        );
        return radio(riseM > 1.4 ? 'upper' : 'ground', { x, y, z: 0.9 + riseM }, timeMs);
      });
    });
    const up = ['ground-east', 'ground-stairs', 'upper-stairs'];
    expect(home.visited).toEqual([...up, 'upper-east', ...up.toReversed()]);
  },
);

describe('a movement that looks like a fall', () => {
  const burst = fallBurst(6);
  const samples = Array.from({ length: burst.length / 3 }, (_, at) =>
    burst.slice(3 * at, 3 * at + 3),
  );

  it.each([
    ['is only recorded if the wearer cancels it', true, 'low'],
    ['is critical if nobody does', false, 'critical'],
  ])('%s', (_, cancels, severity) => {
    const blink = standing(flat, SOFA);
    const home = new Watched(flat).seconds(20, blink);
    home.send('watches/w1/imu', { timeMs: START_MS + 14_000, rateHz: BURST_RATE_HZ, samples });
    home.seconds(8, blink);
    if (cancels) home.send('watches/w1/events', { id: 'o', type: 'ok' });
    expect(home.seconds(60, blink).raised('fall')).toMatchObject([{ severity, place: 'living' }]);
  });
});

it('solves the last round of a capture, even if its reports came one by one', () => {
  const home = new VirtualHome(flat, START_MS);
  const send = (path: string, payload: object) => {
    home.receive(`hw/v1/h/${path}`, Buffer.from(JSON.stringify(payload)), () => undefined);
  };
  const reports = new SimulatedRadio(flat, { seed: 1, noise: NO_NOISE }).blink(SOFA, START_MS);
  for (const report of reports.slice(1)) send('reports', report);
  home.closeRounds();
  send('watches/w1/events', { id: '1', type: 'sos' });
  expect(home.takeFindings().at(-1)?.message).toContain('The watch is');
});
