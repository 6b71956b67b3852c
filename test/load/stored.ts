import { homeId, type Plan } from './generator/plan.js';
import { callApi, type Rig } from './rigs/rig.js';

/** How many positions the tracks of these homes have from the start of a plan. */
export async function storedPositions(
  rig: Rig,
  homes: readonly number[],
  plan: Plan,
): Promise<number> {
  let count = 0;
  for (const home of homes) {
    const query = new URLSearchParams({ from: new Date(plan.startMs).toISOString() });
    for (let cursor: string | null = ''; cursor !== null;) {
      if (cursor) query.set('cursor', cursor);
      const path = `/v1/residents/${homeId(home)}-resident/track?${query.toString()}`;
      const response = await callApi(rig, 'GET', path);
      const page = (await response.json()) as { items: unknown[]; nextCursor: string | null };
      count += page.items.length;
      cursor = page.nextCursor;
    }
  }
  return count;
}
