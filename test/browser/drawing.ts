import type { Page } from 'playwright-core';
import { choose, fill, press } from './actions.js';

export type Spot = [x: number, y: number];

export async function onScreen(page: Page, [x, y]: Spot): Promise<{ x: number; y: number }> {
  return page.getByRole('img', { name: 'The plan being edited' }).evaluate(
    (svg: any, at) => {
      svg.scrollIntoView({ block: 'center' });
      const { a, d, e, f }: Record<'a' | 'd' | 'e' | 'f', number> = svg.getScreenCTM();
      return { x: a * at.x + e, y: f - d * at.y };
    },
    { x, y },
  );
}

/** With one spot, a tap. */
export async function drag(page: Page, from: Spot, to = from) {
  const [start, end] = [await onScreen(page, from), await onScreen(page, to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 2 });
  await page.mouse.up();
}

export async function drawPlan(page: Page) {
  await drag(page, [0.02, 0.03], [4.98, 4.02]);
  await choose(page, 'Kind', 'Living room');
  await drag(page, [5.12, 0.1], [8, 3.9]);
  await choose(page, 'Kind', 'Bedroom');
  await press(page, 'Door');
  await drag(page, [5, 1]);
  await drag(page, [2, 4]);
  await press(page, 'Undo');
  await press(page, 'Zone');
  for (const corner of [
    [6.5, 2],
    [7.6, 2],
    [7.6, 3.6],
    [6.5, 3.6],
    [6.5, 2],
  ] as Spot[])
    await drag(page, corner);
  await choose(page, 'Kind', 'Bed');
}

export async function placeAnchors(page: Page) {
  await drag(page, [0.2, 0.2]);
  await drag(page, [0.2, 3.8], [1.2, 2.8]);
  await drag(page, [4.8, 3.8]);
  await press(page, 'Add anchor');
  await fill(page, { 'At x': 7.8, 'At y': 0.2, 'Height (m)': 2.3, Facing: 130 });
}
