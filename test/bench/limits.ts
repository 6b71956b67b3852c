// CPU time of input at the limits in docs/limits.md, and just past them. The radio is simulated.
import { decodeUplink, parseUplinkTopic } from '@hearthwatch/devices';
import { parseNewHome, type Home } from '@hearthwatch/home';
import { VirtualHome } from '@hearthwatch/pipeline';
import { SimulatedRadio } from '@hearthwatch/simulator';

const ROOM_M = 4;
const COLUMNS = 20;
const ROUNDS = 50;

function times<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}

function centreOf(index: number): [number, number] {
  return [ROOM_M * (index % COLUMNS), ROOM_M * Math.floor((index % 200) / COLUMNS)];
}

function ring(index: number, corners: number, radiusM: number): [number, number][] {
  const [x, y] = centreOf(index);
  return times(corners, (corner) => {
    const rad = (2 * Math.PI * corner) / corners;
    return [+(x + radiusM * Math.cos(rad)).toFixed(2), +(y + radiusM * Math.sin(rad)).toFixed(2)];
  });
}

/** 200 round rooms, each with 10 walls and a door. */
function largestHome(floorCount: number): Home {
  const floorOf = (index: number): string => `f${(index % 200) % floorCount}`;
  return {
    id: 'h',
    timeZone: 'UTC',
    floors: times(floorCount, (index) => ({ id: `f${index}`, elevationM: 3 * index })),
    anchors: times(256, (index) => {
      const [x, y] = centreOf(index);
      return {
        id: `A${index}`,
        floor: floorOf(index),
        x: x + (index < 200 ? -1 : 1),
        y,
        z: 2,
        yawDeg: 0,
      };
    }),
    walls: times(200, (index) => {
      const corners = ring(index, 11, 1.9);
      return corners
        .slice(1)
        .map((to, at) => ({ floor: floorOf(index), from: corners[at] ?? to, to }));
    }).flat(),
    rooms: times(200, (index) => ({
      id: `r${index}`,
      floor: floorOf(index),
      polygon: ring(index, 100, 1.9),
    })),
    zones: times(200, (index) => ({
      id: `z${index}`,
      floor: floorOf(index),
      polygon: ring(index, 100, 1),
    })),
    residents: times(1000, (index) => ({ id: `p${index}`, watch: `w${index}` })),
    rules: times(200, (index) => ({ id: `rule${index}`, kind: 'presence', place: `r${index}` })),
  };
}

function timed<T>(what: string, work: () => T, repeats = 1): T {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  console.log(`${what}: ${((user + system) / 1000 / repeats).toFixed(1)} ms`);
  return result;
}

function run(floorCount: number): void {
  const home = largestHome(floorCount);
  console.log(`A home of ${JSON.stringify(home).length} bytes; floors: ${floorCount}`);
  if (!timed('  checking it', () => parseNewHome(home)).ok) throw new Error('The home is refused');
  const virtual = timed('  building its tables', () => new VirtualHome(home, 0));
  const radio = new SimulatedRadio(home, { seed: 1, noise: { lossScale: 0 } });
  const spot = { x: 40.5, y: 20.5, z: 0.9 };
  const all = radio.blink(spot, 0).sort((a, b) => (a.rangeM ?? 0) - (b.rangeM ?? 0));
  for (const heardBy of [12, all.length]) {
    const rounds = (): void => {
      for (let seq = 0; seq < ROUNDS; seq++) {
        const reports = all
          .slice(0, heardBy)
          .map((report) => ({ ...report, seq, timeMs: undefined }));
        virtual.receive('hw/v1/h/reports', Buffer.from(JSON.stringify(reports)), ({ reason }) => {
          throw new Error(reason);
        });
        virtual.runUntil(virtual.nowMs + 250);
      }
    };
    timed(`  a round of ${heardBy} anchors, with the rules`, rounds, ROUNDS);
  }
  const minute = (): void => {
    virtual.runUntil(virtual.nowMs + 60_000);
  };
  timed('  a second of the rules’ clock', minute, 60);
}

run(1);
run(16);
timed('Refusing 300,000 walls', () => parseNewHome({ walls: times(300_000, () => ({})) }));
for (const [path, payload] of [
  ['reports', times(80_000, () => ({}))],
  ['watches/w/imu', { rateHz: 50, samples: times(20_000, () => []) }],
] as const) {
  const [topic, bytes] = [
    parseUplinkTopic(`hw/v1/h/${path}`),
    Buffer.from(JSON.stringify(payload)),
  ];
  if (topic) timed(`Refusing ${bytes.length} bytes on ${path}`, () => decodeUplink(topic, bytes));
}
