import type { Report } from '@hearthwatch/devices';
import { Random, SimulatedHome, simulatedFlat } from '@hearthwatch/simulator';

export const ANCHORS = simulatedFlat('any').anchors.length;

/** Out and back, it is a whole number of laps of `seq`, so a walk can be repeated without a jump. */
const STEPS_OUT = 128;
const SECONDS_IN_A_ROOM = [30, 90] as const;
const ROOMS = ['living', 'kitchen', 'hall', 'bathroom', 'bedroom', 'study'];

/** As firmware prints it. */
function rounded(value: number | undefined, digits: number): number | undefined {
  return value === undefined ? undefined : Number(value.toFixed(digits));
}

/** The rounds, a second apart, of a simulated resident who never rests, and spends a while in each room. */
export function endlessWalk(seed: number): Report[][] {
  const home = new SimulatedHome(simulatedFlat('any'), { seed, noise: { lossScale: 0 } });
  const random = new Random(seed, 'rooms');
  let room = '';
  let leavesAtSecond = 0;
  const out = Array.from({ length: STEPS_OUT }, (_, second) => {
    const { truth, reports } = home.blink(second * 1000);
    if (second >= leavesAtSecond) {
      [room = ''] = random.shuffled(ROOMS);
      leavesAtSecond = second + random.between(...SECONDS_IN_A_ROOM);
    }
    if (!truth.moving) home.goTo(room, 60);
    if (reports.length !== ANCHORS) throw new Error('An anchor missed a simulated blink');
    return reports;
  });
  return [...out, ...out.toReversed()].map((reports, seq) =>
    reports.map((report) => ({
      ...report,
      seq,
      rangeM: rounded(report.rangeM, 3),
      pdoaRad: rounded(report.pdoaRad, 3),
      rxPowerDbm: rounded(report.rxPowerDbm, 1),
      fpPowerDbm: rounded(report.fpPowerDbm, 1),
    })),
  );
}
