const STEP = 1.5;
/** The search ends when what holds and what does not are this close. */
const CLOSE_ENOUGH = 1.125;
const MOST_TRIES = 10;

/** The highest rate that was tried and held, or 0. */
export async function findCeiling(
  firstRate: number,
  holdsAt: (rate: number) => Promise<boolean>,
): Promise<number> {
  let [held, failed, rate] = [0, Infinity, firstRate];
  for (let tries = 0; tries < MOST_TRIES && failed > held * CLOSE_ENOUGH; tries++) {
    if (await holdsAt(rate)) held = rate;
    else failed = rate;
    const next = held === 0 ? rate / STEP : Math.min(held * STEP, Math.sqrt(held * failed));
    rate = Math.round(next / 10) * 10;
  }
  return held;
}
